// The client template's output, compiled by tsc and run against gateways.
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { load } from 'js-yaml';
import { beforeAll, describe, expect, test } from 'vitest';
import { birdsApi } from '../../examples/birds/api.ts';
import { fakeIssuer, keyStore, SIGN_IN } from '../support/access.ts';
import { gatewayFor } from '../support/gateway.ts';
import { folder, root, run } from '../support/processes.ts';
import { listenFetch, render, startWorker } from '../support/servers.ts';

const BIRDS = join(root, 'examples/birds/openapi.yaml');
const birds = load(readFileSync(BIRDS, 'utf8')) as any;

const HOSTILE = '*/ \' " ` ${x} \\ \u2028\n process.exit(9); /*';
const odd = (operationId: string) => ({
  operationId,
  summary: HOSTILE,
  parameters: [{ name: 'page[size]', in: 'query', description: HOSTILE, schema: { enum: [HOSTILE] } }],
  responses: {
    200: { description: '', content: { 'application/json': { schema: { $ref: '#/components/schemas/Promise' } } } },
  },
});
const withOddNames = {
  ...birds,
  paths: {
    ...birds.paths,
    '/odd': {
      get: odd('new'),
      put: odd('constructor'),
      post: odd('__proto__'),
      patch: odd('a-b'),
      delete: odd('call'),
    },
  },
  components: {
    ...birds.components,
    schemas: {
      ...birds.components.schemas,
      Promise: { description: HOSTILE, properties: { [HOSTILE]: { type: 'string' } } },
      Object: { enum: [HOSTILE, 1, null] },
    },
  },
};

const USAGE = `
import { createClient, models } from './index.js';
const { tools } = createClient();
export const all: models.Bird[] = await tools.listBirds();
export const habitat: models.Habitat = models.Habitat[0];
export const { content } = await tools.getSong({ id: 'robin' });
// @ts-expect-error
await tools.getBird();
// @ts-expect-error
await tools.listBirds({ habitat: 'moon' });
// @ts-expect-error
await tools.listBirds({ habitta: 'river' });
// @ts-expect-error
(await tools.getBird({ id: 'robin' })).wings;
`;

let url: string;
let project: string;
let library: any;

beforeAll(async () => {
  const target_url = await listenFetch(birdsApi().fetch);
  url = `${await startWorker(await render(BIRDS, { target_url }))}/mcp`;
  project = await render(withOddNames, { gateway_url: url }, ['--template', 'client']);
  writeFileSync(join(project, 'src/usage.ts'), USAGE);
  symlinkSync(join(root, 'node_modules'), join(project, 'node_modules'), 'junction');
  const tsc = await run(process.execPath, [join(root, 'node_modules/typescript/bin/tsc')], { cwd: project });
  expect(tsc).toEqual({ code: 0, stdout: '', stderr: '' });
  library = await import(pathToFileURL(join(project, 'dist/index.js')).href);
});

const failure = (call: Promise<unknown>) =>
  call.then(
    () => expect.unreachable(),
    (error) => (error instanceof library.GatewayError ? error : Promise.reject(error)),
  );

describe('against a Worker', () => {
  test('JSON and XML are data, with nothing of the gateway in it', async () => {
    const { tools } = library.createClient();
    const kingfisher = { id: 'kingfisher', name: 'Common kingfisher', habitat: 'river' };
    expect(await tools.listBirds({ habitat: 'river' })).toEqual([kingfisher]);
    expect((await tools.getCensus()).birds[0]).toEqual({ id: 'robin', seen: 2 });
    const sighting = { bird: 'cuckoo', place: 'Wood', count: 1 };
    expect(await tools.addSighting(sighting)).toEqual({ ...sighting, id: 2 });
  });

  test('other replies are whole results', async () => {
    const client = library.createClient({ url });
    expect((await client.tools.getSong({ id: 'robin' })).content).toMatchObject([{ mimeType: 'audio/wav' }]);
    expect((await client.call('getBird', { id: 'robin' })).structuredContent.id).toBe('robin');
    expect(await client.list()).toHaveLength(9);
  });

  test('failures say whose they are', async () => {
    const client = library.createClient();
    const fromApi = await failure(client.tools.getBird({ id: 'dodo' }));
    expect([fromApi.message, fromApi.result.isError]).toEqual([expect.stringContaining('No such bird'), true]);
    expect(await failure(client.call('getBrid'))).toMatchObject({
      code: -32602,
      message: expect.stringContaining('getBird'),
    });
    expect((await failure(library.createClient({ url: `${url}x` }).list())).status).toBe(404);
    await expect(client.list({ signal: AbortSignal.abort() })).rejects.toMatchObject({ name: 'AbortError' });
  });
});

test('text from the description stays text, and any name is a tool', () => {
  expect(library.models.Object).toEqual([HOSTILE, 1, null]);
  expect(Object.keys(library.createClient().tools)).toEqual(expect.arrayContaining(['new', 'constructor', 'a-b']));
});

describe('what the API sends', () => {
  function answering(response: Response) {
    const gateway = gatewayFor(birds, { max_result_bytes: 2000 });
    gateway.api.reply = () => response;
    return library.createClient({ url: '/mcp', fetch: gateway.request }).tools.listSightings();
  }
  const json = (text: string) => new Response(text, { headers: { 'content-type': 'application/json' } });

  test.each([
    [
      '[{"id":9007199254740993,"place":"1234567890123456789"}]',
      [{ id: '9007199254740993', place: '1234567890123456789' }],
    ],
    ['{"result":1,"_truncated":false}', { result: 1, _truncated: false }],
    ['null', null],
    ['', undefined],
  ])('%j', async (text, data) => expect(await answering(json(text))).toEqual(data));

  test('a part, or a page in place of data, is an error', async () => {
    const long = Response.json(Array.from({ length: 500 }, (_, id) => ({ id })));
    expect((await failure(answering(long))).message).toContain('only a part');
    expect((await failure(answering(new Response('<p>Down</p>')))).result.content[0].text).toContain('Down');
  });
});

describe('credentials', () => {
  test('an API key, with its product', async () => {
    const keys = keyStore();
    const products = { basic: { mcp_tools: ['listBirds'] } };
    const gateway = gatewayFor(birds, { check_app_authorization: true, products }, keys.env);
    const address = `${await listenFetch((request) => gateway.request('/mcp', request))}/mcp`;
    const apiKey = await keys.add('basic');
    const client = library.createClient({ url: address, apiKey });
    expect(await client.tools.listBirds()).toEqual({ ok: true });
    expect((await failure(client.tools.getCensus())).status).toBe(403);
    expect((await failure(library.createClient({ url: address }).list())).status).toBe(401);
    expect((await repl('.tools', [address], { GATEWAY_API_KEY: apiKey })).stdout).toMatch(/^listBirds .*\n$/);
    expect(await repl('', [address])).toMatchObject({ code: 1, stderr: expect.stringContaining('GATEWAY_API_KEY') });
  });

  test('a bearer token, fixed or fresh', async () => {
    const issuer = await fakeIssuer();
    const components = { ...birds.components, securitySchemes: { signIn: SIGN_IN } };
    const gateway = gatewayFor({ ...birds, components, security: [{ signIn: [] }] });
    gateway.api.reply = (request) => issuer.answer(request) ?? Response.json([]);
    const list = (token) => library.createClient({ url: '/mcp', fetch: gateway.request, token }).tools.listBirds();
    expect([await list(await issuer.token()), await list(() => issuer.token())]).toEqual([[], []]);
    expect((await failure(list(await issuer.token({ exp: 1 })))).status).toBe(401);
    await expect(list('sec\nret')).rejects.toThrow(/^The token has a space/);
  });

  test('follow no redirect', async () => {
    const moved = await listenFetch(() => Response.redirect(url, 307));
    expect((await failure(library.createClient({ url: moved, apiKey: 'key' }).list())).status).toBe(307);
  });
});

function repl(input: string, args: string[] = [], env = {}) {
  return run(process.execPath, [join(project, 'dist/repl.js'), ...args], { cwd: folder(), input, env });
}

test('the REPL answers each line, and goes on after a failure', async () => {
  const lines = ['getBird {id}', 'nope', '', '.help getBird', 'getBird {"id":"robin"}', 'getSong {"id":"robin"}'];
  const { code, stdout, stderr } = await repl([...lines, '.exit', 'listBirds'].join('\n'));
  expect(stderr).toMatch(/^error: Write the arguments as one JSON object.*\nerror: .*nope/);
  expect(stdout).toMatch(/"required": \[.*\n {2}"name": "European robin",.*\n\[audio\/wav, \d+ bytes\]\n$/s);
  expect(code).toBe(1);
});
