import { isDeepStrictEqual } from 'node:util';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { Applier } from '../../cli/overlay/apply.ts';
import { rewrite } from '../../cli/overlay/rewrite/index.ts';
import { parseQuery } from '../../cli/overlay/syntax.ts';
import { openText } from '../../cli/source/index.ts';
import { transformed } from './support.ts';

const HEAD = 'openapi: 3.0 # as typed\n';
const set = (target, update) => ({ target, update });
const drop = (target) => ({ target, remove: true });

test.each([
  [
    'nothing else moves',
    "a:   'x'  # why\nb: [ 0x1F,1.10 ]\n\nc:\n- 007\n",
    [set('$.a', 'no')],
    'a: "no"  # why\nb: [ 0x1F,1.10 ]\n\nc:\n- 007\n',
  ],
  [
    'numeric keys keep their order',
    'a:\n  404: x\n  200: x # ok\n',
    [set('$.a', { 100: 'z' })],
    'a:\n  404: x\n  200: x # ok\n  "100": z\n',
  ],
  [
    'comments go with their entry',
    'a:\n  # one\n  - 1\n  # two\n  - 2 # 2\n  # three\n  - 3\n',
    [drop('$.a[1]')],
    'a:\n  # one\n  - 1\n  # three\n  - 3\n',
  ],
  ['a new list inherits no comments', 'a:\n  - x # old\n', [drop('$.a'), set('$', { a: ['z'] })], 'a:\n  - z\n'],
  ['the first key of an item', 'a:\n  - b: 1\n    c: 2\n', [drop('$.a[0].b')], 'a:\n  - c: 2\n'],
  ['the last entry', 'a:\n  b: 1\nc: 2', [drop('$.a.b')], 'a: {}\nc: 2'],
  [
    'text of several lines',
    'a: x # why\r\nb: 1\r\n',
    [set('$.a', 'p\n\nq')],
    'a: |- # why\r\n  p\r\n\r\n  q\r\nb: 1\r\n',
  ],
  [
    'flow style',
    'a: { b: 1, c: [1, 2] }\n',
    [drop('$.a.b'), set('$.a', { c: [3], d: 'x, y' })],
    'a: { c: [1, 2, 3], d: "x, y" }\n',
  ],
  ['an untouched anchor', 'a: &s\n  k: 1\nb: *s\nc: *s\n', [set('$.c.k', 2)], 'a: &s\n  k: 1\nb: *s\nc:\n  k: 2\n'],
  ['an edited anchor', 'a: &s { k: 1.10 }\nb: *s\n', [set('$.a.k', 2)], 'a: &s { k: 2 }\nb:\n  k: 1.10\n'],
  ['a removed anchor', 'a: &s 1\nb: [*s]\n', [drop('$.a')], 'b: [1]\n'],
  [
    'an override of a merge key',
    'a: &s { k: 1, l: 2 }\nb:\n  <<: *s\n',
    [set('$.b.k', 3)],
    'a: &s { k: 1, l: 2 }\nb:\n  <<: *s\n  k: 3\n',
  ],
  [
    'a removal from a merge key',
    'a: &s { k: 1, l: 2 }\nb:\n  <<: *s\n  m: 3\n',
    [drop('$.b.k')],
    'a: &s { k: 1, l: 2 }\nb:\n  m: 3\n  l: 2\n',
  ],
  [
    'quoted text that is indented too little',
    'a:\n  b: "x\n  z"\n  c: 1\n',
    [set('$.a.c', 2)],
    'a:\n  b: "x\n  z"\n  c: 2\n',
  ],
])('YAML: %s', async (_, before, actions, after) => {
  const head = before.includes('\r') ? HEAD.replace('\n', '\r\n') : HEAD;
  expect(await transformed(head + before, actions)).toEqual({ text: head + after, warnings: [] });
});

test("an overlay's numbers keep their digits", async () => {
  const edits = 'overlay: 1.0.0\nactions: [{ target: $, update: { a: 9223372036854775807, b: [1.10] } }]';
  const { text } = await transformed(`${HEAD}a: 9223372036854775806\n`, edits);
  expect(text).toBe(`${HEAD}a: 9223372036854775807\nb:\n  - 1.10\n`);
});

test('JSON keeps its order, comments and layout', async () => {
  const before = '{\n  "openapi": "3.1.0",\n  "404": 1.0, // why\n  "200": 2, // stays\n  "a": 3 // goes\n}\n';
  const { text } = await transformed(before, [drop('$.a'), set('$', { b: [1] })]);
  expect(text).toBe('{\n  "openapi": "3.1.0",\n  "404": 1.0, // why\n  "200": 2, // stays\n  "b": [\n    1\n  ]\n}\n');
});

test('other files are folded in, and the main file keeps its comments', async () => {
  const before = `${HEAD}paths:\n  # Pets\n  /pets:\n    $ref: pets.yaml\n`;
  const { text } = await transformed(before, [set('$.paths.*.get.summary', 'New')], {
    files: { 'pets.yaml': 'get: { summary: Old }' },
  });
  expect(text).toBe(`${HEAD}paths:\n  # Pets\n  /pets:\n    get:\n      summary: New\n`);
});

test("the output's extension sets the format", async () => {
  const { text } = await transformed(`${HEAD}a: 1.10\n`, [set('$', { b: 1 })], { output: 'a.json' });
  expect(text).toBe('{\n  "openapi": 3.0,\n  "a": 1.10,\n  "b": 1\n}\n');
});

test('text that cannot be edited in place is written anew, with a warning', async () => {
  const { text, warnings } = await transformed(`${HEAD}? a\n: 1\n`, [set('$', { b: 2 })]);
  expect([text, warnings]).toEqual(['openapi: 3.0\na: 1\nb: 2\n', [expect.stringContaining('written anew')]]);
});

function skipRefused(error): never {
  fc.pre(error.name !== 'GatewrightError');
  throw error;
}

test('any edit of any common layout is made in place', () => {
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(
        1,
        2.5,
        true,
        null,
        '',
        'no',
        'a: b',
        'x # y',
        'p\nq\n',
        ' lead\n\ntwo',
        'long '.repeat(30).trim(),
      ),
      fc.array(tie('value'), { maxLength: 3 }),
      fc.dictionary(fc.constantFrom('a', 'b', '200', '/c{d}'), tie('value'), { noNullPrototype: true }),
    ),
  }));
  const writers: ['json' | 'yaml', (data) => string][] = [
    ['json', (data) => JSON.stringify(data)],
    ['json', (data) => JSON.stringify(data, null, '\t').replaceAll('\n', ' // c\n')],
    ['yaml', (data) => stringify(data, { nullStr: '' })],
    ['yaml', (data) => stringify(data).replaceAll('\n', '\r')],
    ['yaml', (data) => stringify(data, { indent: 4, indentSeq: false }).replaceAll('\n', '\r\n')],
    [
      'yaml',
      (data) =>
        stringify(data, { lineWidth: 0, blockQuote: false, doubleQuotedAsJSON: true }).replaceAll('\n', ' # c\n# d\n'),
    ],
    ['yaml', (data) => stringify(data, { collectionStyle: 'flow', lineWidth: 30 })],
  ];
  const target = fc
    .array(fc.constantFrom('.a', '.*', '[0]', '[-1]', '..b'), { maxLength: 3 })
    .map((steps) => `$['a','b']${steps.join('')}`);
  const action = fc.record({ target, remove: fc.boolean(), value });
  const file = {
    value: null,
    url: new URL('file:///overlay'),
    locate: () => ({ file: '' }),
    spelling: () => undefined,
  };
  return fc.assert(
    fc.asyncProperty(
      value,
      value,
      fc.constantFrom(...writers),
      fc.array(action, { minLength: 1, maxLength: 4 }),
      async (a, b, [format, write], actions) => {
        // Using `a` twice gives the YAML an anchor and an alias.
        const data = { openapi: '3.1.0', a, b: { a, b } };
        const text = write(data);
        const bundle = await openText({ text, name: 'api', url: new URL('file:///api') }, { warn() {} }).catch(
          skipRefused,
        );
        // js-yaml misreads an empty item at the end of a list in a list.
        fc.pre(isDeepStrictEqual(bundle.document, data));
        const parsed = actions.map(({ target, remove, value }) => ({
          target: parseQuery(target, file.locate),
          remove,
          update: { value: value as any, source: file, path: [] },
          text: { target },
          locate: file.locate,
        }));
        const survivors = await new Applier()
          .apply([{ file, generic: true, actions: parsed }], bundle)
          .catch(skipRefused);
        // `rewrite` gives text only if it reads back as the edited document.
        expect(
          rewrite(text, format, bundle.description, survivors),
          `${text}\n${JSON.stringify(bundle.document)}`,
        ).toBeDefined();
      },
    ),
    { numRuns: 500 },
  );
});
