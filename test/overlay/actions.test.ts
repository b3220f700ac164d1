import { expect, test } from 'vitest';
import { api, overlaid, overlay, ref, refusal } from './support.ts';

const apply = (data, ...actions) => overlaid({ 'api.json': api({ data }), 'overlay.json': overlay(...actions) });

test.each([
  [
    'merges maps',
    { a: { b: 1, c: 2 } },
    { target: '$.data', update: { a: { c: 3 }, d: 4 } },
    { a: { b: 1, c: 3 }, d: 4 },
  ],
  ['joins lists', { a: [1] }, { target: '$.data', update: { a: [1, 2] } }, { a: [1, 1, 2] }],
  ['appends an item', [1], { target: '$.data', update: { a: 1 } }, [1, { a: 1 }]],
  ['replaces plain values', ['a', 1], { target: '$.data.*', update: false }, [false, false]],
  ['sets null', { a: 1 }, { target: '$.data.a', update: null }, { a: null }],
  ['fills an empty value', { a: null }, { target: '$.data', update: { a: [1] } }, { a: [1] }],
  ['leaves a map under an empty update', { a: { b: 1 } }, { target: '$.data', update: { a: null } }, { a: { b: 1 } }],
  ['changes a node once', { a: [] }, { target: "$.data['a','a']", update: 1 }, { a: [1] }],
  ['removes several items', [1, 2, 3, 4], { target: '$.data[0,-2,0]', remove: true }, [2, 4]],
  ['removes at several depths', [1, [2, 1, [1]], 1], { target: '$.data..[?@ == 1]', remove: true }, [[2, []]]],
  ['prefers remove to update', { a: 1 }, { target: '$.data.a', remove: true, update: 2 }, {}],
  [
    'copies by merging',
    { a: { x: [1] }, b: { x: [2] } },
    { target: '$.data.*', copy: '$.data.a' },
    { a: { x: [1, 1] }, b: { x: [2, 1] } },
  ],
  ['copies a map into itself', { a: {} }, { target: '$.data.a', copy: '$.data' }, { a: { a: {} } }],
])('%s', async (_, before, action, after) => {
  const { document, warnings } = await apply(before, action);
  expect([document.data, warnings]).toEqual([after, []]);
});

test('each target gets a value of its own', async () => {
  const actions = [
    { target: '$.data.*', update: { n: { v: 1 } } },
    { target: '$.data.a.n.v', update: 2 },
  ];
  expect((await apply({ a: {}, b: {} }, ...actions)).document.data).toEqual({ a: { n: { v: 2 } }, b: { n: { v: 1 } } });
});

test('__proto__ and constructor are keys like any other', async () => {
  const update = JSON.parse('{"__proto__":{"a":1},"constructor":{"b":2}}');
  const { document, warnings } = await apply({}, { target: '$.data', update }, { target: '$.info.__proto__', update });
  expect(JSON.stringify(document.data)).toBe(JSON.stringify(update));
  expect(warnings).toHaveLength(1);
});

test.each([
  [
    { target: '$.data', update: { a: { b: 1 } } },
    /overlay\.json:\d+ \(#\/actions\/0\/update\/a\).*a map into a plain value at #\/data\/a/,
  ],
  [{ target: '$.data.*', update: 1 }, /both a plain value at #\/data\/a and a list/],
  [{ target: '$', remove: true }, /whole description/],
  [{ target: '$.data.a', copy: '$.data.*' }, /selects 2/],
  [{ target: '$.data.a', copy: '$.data.lisst' }, /selects none\n.*did you mean "list"/],
])('refuses %j', async (action, message) => {
  expect(await refusal(apply({ a: 1, list: [] }, action))).toMatch(message);
});

test('copies cannot nest without end', async () => {
  const actions = Array.from({ length: 9 }, (_, n) => ({ target: `$.data${'.a'.repeat(2 ** n)}`, copy: '$.data' }));
  expect(await refusal(apply({ a: {} }, ...actions))).toMatch(/deeper than the limit/);
});

test.each([
  ['$.data.pest', /overlay\.json:\d+ .*\$\.data\.pest matches nothing\n.*did you mean "pets"/],
  ['$.data.pets.title', /#\/data\/pets refers to #\/info/],
])('says why %s matches nothing', async (target, message) => {
  expect((await apply({ pets: ref('#/info') }, { target, remove: true })).warnings).toEqual([
    expect.stringMatching(message),
  ]);
});

test('Swagger is edited before it is converted', async () => {
  const { document, warnings } = await overlaid({
    'api.json': { swagger: '2.0', info: {}, paths: {}, definitions: { Pet: {} } },
    overlay: overlay({ target: '$.definitions.Pet', update: { title: 'A' } }, { target: '$.components', remove: true }),
  });
  expect(document.components.schemas.Pet).toEqual({ title: 'A' });
  expect(warnings).toEqual([expect.stringContaining('before Swagger 2.0 is converted')]);
});

test('places stay right through removals, updates and copies', async () => {
  const { where, description } = await overlaid({
    api: 'openapi: 3.1.0\na:\n  - one\n  - two\n  - - three\n    - four\nb: []\nc: 1\n',
    overlay: `overlay: 1.1.0
actions:
  - { target: $.a, update: 1.10 }
  - { target: "$..[?@ == 'one' || @ == 'three']", remove: true }
  - { target: $.b, copy: $.a }
  - { target: "$.a[0]", remove: true }
  - { target: $.c, update: 2 }`,
  });
  expect([where('a', 0, 0), where('a', 1), where('c')]).toEqual(['api:6', 'overlay:3', 'overlay:7']);
  expect([where('b', 0), where('b', 1, 0), where('b', 2)]).toEqual(['api:4', 'api:6', 'overlay:3']);
  expect(description.spelling(['b', 2])).toBe('1.10');
});
