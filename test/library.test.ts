import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import * as library from '../cli/index.ts';
import { createGateway } from '../worker/index.ts';
import { repository, templateAt } from './git/support.ts';
import { notes, read, rpc } from './support/gateway.ts';
import { folder } from './support/processes.ts';

const { compile, render, GatewrightError } = library;
const files = folder({
  'api.json': notes({ servers: [] }),
  'overlay.json': {
    overlay: '1.0.0',
    info: { title: 'Rename', version: '1' },
    actions: [{ target: "$.paths['/notes'].get", update: { operationId: 'allNotes' } }],
  },
});
const source = join(files, 'api.json');
const fresh = () => join(folder(), 'out');

test('these are all the exports', () => {
  expect(Object.keys(library).sort()).toEqual(['GatewrightError', 'compile', 'render']);
});

test('compile gives what a gateway serves, and what it leaves out', async () => {
  const values = { include: { methods: ['get'] }, name: undefined };
  const { tools, skipped, warnings, catalog } = await compile({
    source,
    values,
    overlays: [join(files, 'overlay.json')],
  });
  expect(tools.map(({ name }) => name)).toEqual(['allNotes', 'getNote']);
  expect(skipped[0]).toEqual({ method: 'POST', path: '/notes', reason: expect.stringContaining('include') });
  expect(warnings).toHaveLength(1);
  const response = await createGateway(catalog).fetch(new Request('https://gateway.example/mcp', rpc('tools/list')));
  expect((await read(response)).result.tools).toEqual(tools);
});

test('render reports its changes and warnings, and prints nothing', async () => {
  const write = vi.spyOn(process.stderr, 'write');
  onTestFinished(() => write.mockRestore());
  const output = fresh();
  const planned = await render({ source, output, dryRun: true });
  expect(planned.changes).toContainEqual({ path: 'wrangler.toml', action: 'create' });
  expect([planned.tools.length, planned.warnings.length, existsSync(output)]).toEqual([4, 1, false]);
  expect(await render({ source, output })).toEqual(planned);

  writeFileSync(join(output, 'README.md'), 'mine');
  await expect(render({ source, output })).rejects.toMatchObject({ code: 'conflict' });
  expect((await render({ source, output, force: true })).changes).toContainEqual({
    path: 'README.md',
    action: 'update',
  });
  expect(write).not.toHaveBeenCalled();
});

test('render names the commit and the hooks that it skipped, and leaves no listener', async () => {
  const { url, first } = repository(templateAt('t', '', { hooks: { after: ['exit 1'] } }));
  const listeners = process.listenerCount('SIGINT');
  expect(await render({ template: `${url}/-/main/t`, output: fresh() })).toMatchObject({
    fetched: [{ repository: url, ref: 'main', commit: first }],
    skippedHooks: ['exit 1'],
    tools: [],
  });
  expect(process.listenerCount('SIGINT')).toBe(listeners);
});

test.each([
  [{ strict: true }, 'input', /"strict" allows no warnings:\n.*no absolute server/],
  [{ dryrun: true }, 'usage', /unknown option "dryrun"\ndid you mean "dryRun"/],
  [{ output: undefined }, 'usage', /"output" is missing/],
  [{ source: notes() }, 'usage', /"source" must be text\ngive a path or a URL/],
  [{ overlays: 'one.yaml' }, 'usage', /"overlays" must be a list/],
  [{ values: { name: 1n } }, 'usage', /must hold JSON data/],
  [{ values: { base_pth: '/x' } }, 'input', /did you mean "base_path"/],
  [{ source: undefined }, 'usage', /no description is named/],
])('%# is refused before anything is written', async (options, code, words) => {
  const output = fresh();
  const error = await render({ source, output, ...options }).catch((thrown) => thrown);
  expect([error instanceof GatewrightError, error.code, existsSync(output)]).toEqual([true, code, false]);
  expect([error.message, error.hint, error.place].join('\n')).toMatch(words);
});
