import { join } from 'node:path';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { prepare } from '../../cli/template/prepare.ts';
import { formatName, parseName } from '../../cli/template/values/name.ts';
import { notes } from '../support/gateway.ts';
import { folder } from '../support/processes.ts';
import { refusal, set, spec, template } from './support.ts';

const declared = template({
  values: {
    version: { type: 'string' },
    port: { type: 'integer', min: 1, max: 65535 },
    ratio: { type: 'number' },
    debug: { type: 'boolean' },
    tier: { type: 'string', enum: ['gold', 'silver'] },
    code: { type: 'string', pattern: '^[A-Z]+$', max: 3 },
    tags: { type: 'list', items: 'string' },
    servers: { type: 'list' },
    labels: { type: 'map', default: { team: 'depot' } },
    'products.*.tools': { type: 'list', items: 'string' },
    'products.*.limit': { type: 'integer', default: 10 },
  },
});
const valuesOf = async (settings: any[], path = declared): Promise<any> =>
  (await prepare({ template: path, settings, warn() {} })).values;
const file = (text: string) => ({ file: join(folder({ 'values.yaml': text }), 'values.yaml') });
const flag = (name: string, target: string, text: string) => ({ flag: name, name: target, text });

test.each(['', '\ufeff \r\n', '# port: 1\n', '---\n  # nothing yet\n...\n'])(
  'the values file %j sets nothing',
  async (text) => {
    expect(await valuesOf([...set('port=8'), file(text)])).toEqual(await valuesOf(set('port=8')));
  },
);

describe('a value is read by its declared type', () => {
  test.each([
    [set('version=1.10'), 'version', '1.10'],
    [[file('version: 1.10')], 'version', '1.10'],
    [[file('version: 12345678901234567890')], 'version', '12345678901234567890'],
    [set('version=a=b,c'), 'version', 'a=b,c'],
    [set('port=080'), 'port', 80],
    [[file('port: "80"')], 'port', 80],
    [set('ratio=1e-2'), 'ratio', 0.01],
    [set('debug=false'), 'debug', false],
    [set('tags=a, b,,1'), 'tags', ['a', 'b', '1']],
    [set('tags='), 'tags', []],
    [[file('tags: [1.10, true]')], 'tags', ['1.10', 'true']],
    [[file('tags: a, b')], 'tags', ['a', 'b']],
    [set('tags=a,b', 'tags[2]=c,d', 'tags[0]=z'), 'tags', ['z', 'b', 'c,d']],
    [set('servers[0].host=a', 'servers[0].port=8'), 'servers', [{ host: 'a', port: 8 }]],
    [set('labels.v=1.10', 'labels.on=true'), 'labels', { team: 'depot', v: '1.10', on: true }],
    [[flag('set-string', 'labels.n', '8')], 'labels', { team: 'depot', n: '8' }],
    [set('labels.a\\.b=x'), 'labels', { team: 'depot', 'a.b': 'x' }],
    [[flag('set-json', 'labels', '{"team":null,"a":[1]}')], 'labels', { a: [1] }],
    [[flag('set-file', 'version', join(folder({ v: 'one\n' }), 'v'))], 'version', 'one\n'],
    [set('products.free.tools=a,b'), 'products', { free: { tools: ['a', 'b'], limit: 10 } }],
    [[file('products.free.limit: 3')], 'products', { free: { limit: 3 } }],
    [[file('products:')], 'products', {}],
  ])('%j', async (settings, name, expected) => expect((await valuesOf(settings))[name]).toEqual(expected));
});

test('settings apply left to right: maps merge, lists are replaced, null takes a value back', async () => {
  const values = await valuesOf([
    ...set('version=1', 'port=0', 'debug=true'),
    file('version: 2\ntags: [a, b]\nlabels: { a: { x: 1 } }\ndebug: null'),
    { values: { tags: ['c'], labels: { a: { y: 2 } } } },
    ...set('port=1'),
  ]);
  expect(values).toMatchObject({ version: '2', port: 1, tags: ['c'], labels: { team: 'depot', a: { x: 1, y: 2 } } });
  expect(values.debug).toBeUndefined();
});

test('__proto__ and constructor are keys like any other', async () => {
  const values = await valuesOf(
    set('labels.__proto__.x=1', 'products.__proto__.limit=2', 'products.constructor.limit=3'),
  );
  expect(JSON.stringify(values.labels)).toBe('{"team":"depot","__proto__":{"x":1}}');
  expect(JSON.stringify(values.products)).toBe('{"__proto__":{"limit":2},"constructor":{"limit":3}}');
  expect(Object.prototype).not.toHaveProperty('x');
});

test.each([
  [set('verson=1'), /unknown value "verson"\ndid you mean "version"/],
  [set('inclde.tags=a'), /did you mean "include.tags"/],
  [set('products.free.limt=1'), /did you mean "products.free.limit"/],
  [set('constructor=1'), /unknown value "constructor"/],
  [[file('port: 1\nverson: 1')], /values\.yaml:2 .*unknown value "verson"/],
  [[file('debug: true\nport: 70000')], /values\.yaml:2 .*port must be at most 65535/],
  [[file('- a')], /must be a map/],
  [[file('version: [1]')], /version must be text, not a list/],
  [set('port=1.5'), /port must be a whole number, not "1.5"/],
  [set('port='), /whole number/],
  [set('debug=yes'), /true or false/],
  [set('tier=golf'), /one of gold, silver.*\ndid you mean "gold"/],
  [set('code=ab'), /must match/],
  [set('code=ABCD'), /at most 3 characters/],
  [set('tags[1]=a'), /leaves a gap\nset tags\[0\] first/],
  [set('tags.a=1'), /has the type list/],
  [set('labels=a'), /--set labels.KEY=VALUE/],
  [set('include=a'), /group of values\n.*include\.tags/],
  [set('a..b=1'), /not the name of a value/],
  [set('target_url=https://me:hunter2@api.example'), /must match.*\/\/\*\*\*@api/],
  [[flag('set-json', 'tags', '[a]')], /is not JSON/],
  [[flag('set-oas', 'version', 'a.yaml')], /no description/],
  [[spec(), spec(notes(), 'specs.b')], /both "spec" and "specs"/],
  [[spec(notes(), 'specs.users'), ...set('apis.user.tool_names=snake')], /did you mean "users"/],
])('refuses %j', async (settings, message) => expect(await refusal(valuesOf(settings))).toMatch(message));

test('a required value must be set', async () => {
  const path = template({ values: { owner: { type: 'string', required: true } } });
  expect(await refusal(valuesOf([], path))).toMatch(/owner is required\npass --set owner=/);
  expect((await valuesOf(set('owner=me'), path)).owner).toBe('me');
});

test('a path in a values file starts from that file', async () => {
  const path = folder({ 'env/values.yaml': 'spec: ../api.json', 'api.json': notes() });
  expect((await valuesOf([{ file: join(path, 'env/values.yaml') }])).spec.info.title).toBe('Notes');
});

test("an API's own setting lies over the shared one", async () => {
  const own = set('include.methods=get', 'apis.b.exclude.tools=b_getNote', 'apis.a.tool_names=snake');
  const { compilation } = await prepare({
    settings: [spec(notes(), 'specs.a'), spec(notes(), 'specs.b'), ...own],
    warn() {},
  });
  expect(compilation.catalog.tools.map(([name]) => name).sort()).toEqual(['a_get_note', 'a_list_notes', 'b_listNotes']);
});

describe('computed defaults', () => {
  const computed = (values: object, settings = [spec()]) => valuesOf(settings, template({ values }));

  test('use each other in any order, the description and the derived name', async () => {
    const values = {
      a: { type: 'string', default: '{{ values.name }}-{{ values.b }}' },
      b: { type: 'integer', default: '{{ spec.info.title | length }}' },
    };
    expect(await computed(values)).toMatchObject({ a: expect.stringMatching(/^notes.*-5$/), b: 5 });
    expect((await computed(values, [spec(), ...set('b=7', 'name=x')])).a).toBe('x-7');
  });

  test('reach the compiler', async () => {
    const path = template({ values: { target_url: { default: 'https://{{ spec.info.title | slug }}.test' } } });
    const { compilation } = await prepare({ template: path, settings: [spec()], warn() {} });
    expect(compilation.catalog.apis[0].url).toBe('https://notes.test');
  });

  test.each([
    [
      { a: { type: 'string', default: '{{ values.b }}' }, b: { type: 'string', default: '{{ values.a }}' } },
      /depends on itself/,
    ],
    [{ a: { type: 'string', default: '{{ values.nope }}' } }, /template\.yaml:\d+ .*values\.nope is not defined/],
    [{ a: { type: 'integer', max: 1, default: '{{ 1 + 1 }}' } }, /a must be at most 1/],
  ])('refuse %j', async (values, message) => expect(await refusal(computed(values))).toMatch(message));
});

test('any path survives being written as a name', () => {
  const key = fc.string({ minLength: 1 });
  fc.assert(
    fc.property(key, fc.array(fc.oneof(key, fc.nat())), (first, rest) => {
      expect(parseName(formatName([first, ...rest]))).toEqual([first, ...rest]);
    }),
  );
});
