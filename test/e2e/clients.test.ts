// The example, rendered by the CLI and run in workerd, as the official clients see it.
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { birdsApi } from '../../examples/birds/api.ts';
import { CLIENTS } from '../support/clients.ts';
import { inspector, root } from '../support/processes.ts';
import { listenFetch, render, startWorker } from '../support/servers.ts';

let url: string;
beforeAll(async () => {
  const target_url = await listenFetch(birdsApi().fetch);
  url = `${await startWorker(await render(join(root, 'examples/birds/openapi.yaml'), { target_url }))}/mcp`;
});

const magic = (base64: string, length: number) => Buffer.from(base64, 'base64').toString('latin1', 0, length);

describe.each(Object.entries(CLIENTS))('%s', (_, connect) => {
  let call: (name: string, args?: object) => Promise<any>;
  beforeAll(async () => {
    const client = await connect(url);
    // A client checks results against the output schemas that it has listed.
    expect((await client.listTools()).tools).toHaveLength(9);
    call = (name, args) => client.callTool({ name, arguments: args });
  });

  test('JSON and XML are structured', async () => {
    expect((await call('listBirds', { habitat: 'river' })).structuredContent).toEqual({
      result: [{ id: 'kingfisher', name: 'Common kingfisher', habitat: 'river' }],
    });
    expect((await call('getCensus')).structuredContent.birds[0]).toEqual({ id: 'robin', seen: 2 });
  });

  test('an image, a sound and a document keep their bytes', async () => {
    const [image] = (await call('getPlumage', { id: 'robin' })).content;
    const [audio] = (await call('getSong', { id: 'cuckoo' })).content;
    const { resource } = (await call('getChecklist')).content.find(({ type }) => type === 'resource');
    expect([image.type, image.mimeType, magic(image.data, 4)]).toEqual(['image', 'image/png', '\x89PNG']);
    expect([audio.type, audio.mimeType, magic(audio.data, 4)]).toEqual(['audio', 'audio/wav', 'RIFF']);
    expect([resource.mimeType, magic(resource.blob, 4)]).toEqual(['application/pdf', '%PDF']);
  });

  test('writes change the API, and its errors are told', async () => {
    const { id } = (await call('addSighting', { bird: 'cuckoo', place: 'Łąka' })).structuredContent;
    expect((await call('listSightings')).structuredContent.result).toContainEqual({
      id,
      bird: 'cuckoo',
      place: 'Łąka',
      count: 1,
    });
    expect((await call('deleteSighting', { id })).isError).toBeFalsy();
    const again = await call('deleteSighting', { id });
    expect(again.isError).toBe(true);
    expect(again.content[0].text).toMatch(/404[\s\S]*No such sighting/);
  });
});

test.each(['legacy', 'modern'])('the Inspector lists strictly and calls (%s)', async (era) => {
  const inspect = (...args) => inspector(['--cli', url, '--protocol-era', era, '--format', 'json', ...args]);
  const [listed, called] = await Promise.all([
    inspect('--method', 'tools/list', '--strict'),
    inspect('--method', 'tools/call', '--tool-name', 'getBird', '--tool-arg', 'id=robin'),
  ]);
  expect(listed).toMatchObject({ code: 0, stdout: expect.stringContaining('addSighting') });
  expect(called).toMatchObject({ code: 0, stdout: expect.stringContaining('European robin') });
});
