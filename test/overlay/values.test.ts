import { join } from 'node:path';
import { expect, test } from 'vitest';
import { prepare } from '../../cli/template/prepare.ts';
import { folder, gatewright, root } from '../support/processes.ts';
import { template } from '../template/support.ts';
import { api, compiled, operation, overlay, ref, refusal } from './support.ts';

const shop = (name) => api({ paths: { [`/${name}`]: { get: operation('list'), post: operation('add') } } });
const rename = (name, path = '*') => overlay({ target: `$.paths[${path}].get.operationId`, update: name });
const TWO = { 'a.json': shop('a'), 'b.json': shop('b'), 'values.json': { specs: { a: 'a.json', b: 'b.json' } } };

test('an overlay is for every API, and warns only of a target that matches in none', async () => {
  const { names, warnings } = await compiled({ ...TWO, one: rename('x', "'/b'"), two: rename('y', "'/c'") }, [
    'one',
    'two',
  ]);
  expect(names).toEqual(['a_add', 'a_list', 'b_add', 'b_x']);
  expect(warnings).toEqual([expect.stringMatching(/^two:.*'\/c'/)]);
});

test('extends picks one of several, supplies a missing description, and yields to a named one', async () => {
  const files = {
    ...TWO,
    'in/o': { ...rename('x'), extends: '../b.json' },
    other: { ...rename('x'), extends: 'c.json' },
  };
  expect((await compiled(files, ['in/o'])).names).toEqual(['a_add', 'a_list', 'b_add', 'b_x']);
  expect(await refusal(compiled(files, ['other']))).toMatch(/c\.json, which is none of the descriptions/);
  const alone = { ...files, 'values.json': {} };
  expect((await compiled(alone, ['read-only', 'in/o'])).project.values.spec).toHaveProperty(['paths', '/b']);
  expect(await refusal(compiled(alone, ['in/o', 'other']))).toMatch(/extends another description/);
  expect((await compiled({ ...files, 'values.json': { spec: 'a.json' } }, ['other'])).names).toEqual(['add', 'x']);
});

test("the value's overlays come first, then the flag's, then the API's own", async () => {
  const values = { ...TWO['values.json'], overlays: ['one', 'read-only'], apis: { b: { overlays: ['three'] } } };
  const files = { ...TWO, 'values.json': values, one: rename('one'), two: rename('two'), three: rename('three') };
  expect((await compiled(files, ['two'])).names).toEqual(['a_two', 'b_three']);
});

test("a template's default overlays are beside its manifest", async () => {
  const path = template({ values: { overlays: { default: ['team.json'] } } }, { 'team.json': rename('team') });
  const settings = [{ values: { spec: join(folder(TWO), 'a.json') } }];
  const { compilation } = await prepare({ template: path, settings, overlays: ['read-only'], warn() {} });
  expect(compilation.tools.map(({ listing }) => listing.name)).toEqual(['team']);
});

test("the compiler's errors name the overlay", async () => {
  const edits = 'overlay: 1.1.0\nactions:\n- target: $.paths.*.get\n  update:\n    x-mcp:\n      nmae: a\n';
  expect(await refusal(compiled({ ...TWO, edits }, ['edits']))).toMatch(/edits:6 .*no key "nmae"/);
});

test('a file wins over a built-in name, and a folder does not', async () => {
  const values = { spec: 'a.json', overlays: ['read-only'] };
  expect((await compiled({ ...TWO, 'values.json': values, 'read-only': rename('x') })).names).toEqual(['add', 'x']);
  expect((await compiled({ ...TWO, 'values.json': values, 'read-only/a': '' })).names).toEqual(['list']);
  expect(await refusal(compiled(TWO, ['readonly']))).toMatch(/did you mean "read-only"/);
});

const only = (document, name) => compiled({ api: document, 'values.json': { spec: 'api' } }, [name]);
const own = (name) => ({ 'x-mcp': { name } });

test.each([
  ['nothing to hide', api({ paths: { '/a': { get: operation('read') } } })],
  ['Swagger', { swagger: '2.0', info: {}, paths: { '/a': { get: operation('read'), put: operation('a', own('a')) } } }],
  [
    'every way to write',
    api({
      paths: {
        '/a': { 'x-mcp': true, get: operation('read'), POST: operation('a', own('a')), delete: ref('#/x-operation') },
        '/b': { ...ref('#/components/pathItems/B'), put: operation('b', { 'x-mcp': true }) },
        '/c': { additionalOperations: { PURGE: operation('c', own('c')) } },
      },
      components: { pathItems: { B: ref('#/x-item') } },
      'x-item': { patch: operation('d', own('d')) },
      'x-operation': operation('e', own('e')),
    }),
  ],
])('read-only: %s', async (_, document) => {
  expect(await only(document, 'read-only')).toMatchObject({ names: ['read'], warnings: [] });
});

test('hide-internal', async () => {
  const internal = { 'x-internal': true };
  const paths = {
    '/a': { get: operation('open', { 'x-internal': false }), put: operation('a', { ...internal, ...own('a') }) },
    '/b': {
      ...internal,
      parameters: [],
      get: operation('b', own('b')),
      additionalOperations: { PURGE: operation('c') },
    },
    '/c': { get: operation('d', { tags: ['Internal'] }), additionalOperations: { PURGE: operation('e', internal) } },
    '/d': ref('#/components/pathItems/D'),
  };
  const components = { pathItems: { D: { ...internal, get: operation('f') } } };
  expect(await only(api({ paths, components }), 'hide-internal')).toMatchObject({ names: ['open'], warnings: [] });
});

test('the examples fit the example API', async () => {
  const values = { spec: join(root, 'examples/birds/openapi.yaml') };
  const { project, names, warnings } = await compiled({ 'values.json': values }, ['birds', 'load-balancer']);
  const { listing } = project.compilation.tools.find((tool) => tool.listing.name === 'list_garden_birds');
  expect(listing.description).toContain('Call this first');
  expect(listing.inputSchema.properties).not.toHaveProperty('habitat');
  expect(names).not.toContain('deleteSighting');
  expect(project.values.spec).toHaveProperty('x-target.LoadBalancer.Server.length', 3);
  expect(warnings.filter((warning) => warning.includes('matches nothing'))).toEqual([]);
});

test('the commands take --overlay, and pipe', async () => {
  const cwd = folder({ ...TWO, o: rename('x'), miss: rename('x', "'/c'") });
  const transform = (...args) => gatewright(['transform', 'oas-overlay', '-s', 'a.json', ...args], { cwd });
  const [{ stdout: input }, strict] = await Promise.all([
    transform('--overlay', 'o'),
    transform('--overlay', 'miss', '--strict'),
  ]);
  const { stdout } = await gatewright(['tools', '-', '--overlay', 'read-only', '--json'], { cwd, input });
  expect(JSON.parse(stdout).tools).toMatchObject([{ name: 'x' }]);
  expect(strict).toMatchObject({ code: 1, stdout: '' });
});
