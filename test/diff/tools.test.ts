import { describe, expect, test } from 'vitest';
import { array, gives, integer, object, parameter, ref, string } from '../compile/support.ts';
import { api, compare, MIXES, told } from './support.ts';

const giving = (schema, schemas = {}) => api({ responses: gives(schema) }, { schemas });
const many = Object.fromEntries(Array.from({ length: 200 }, (_, n) => [`field${n}`, string]));

describe.each(MIXES)('replies, from a %s to a %s', (...mix) => {
  test.each<[any, any, string[]]>([
    [object({ a: string, b: string }), object({ a: string }), ['! reply b: was removed']],
    [object({ a: string }), object({ a: string, b: string }), ['reply b: was added']],
    [
      array(object({ a: string })),
      array(object({ a: integer })),
      ['! reply result[].a: type was string, and is now integer'],
    ],
    [
      object({ a: { ...integer, format: 'int64' } }),
      object({ a: string }),
      ['! reply a: type was integer, and is now string'],
    ],
    [object({ a: integer }), object({ a: { ...integer, format: 'int64' } }), []],
    [object({ a: { type: 'number' } }), object({ a: integer }), ['reply a: type was number, and is now integer']],
    [object({ a: object({ b: string }) }), object({ a: { type: 'object' } }), ['! reply a.b: was removed']],
    [object({ a: string }), array(string), ['! reply a: was removed', 'reply result: was added']],
    [object(many), object({ ...many, field3: undefined }), expect.arrayContaining(['! reply field3: was removed'])],
  ])('case %#', (before, after, lines) => {
    expect(told(giving(before), giving(after), mix)).toEqual(lines);
  });

  test('a field that is only crowded out of the listing is not removed', () => {
    const crowded = [
      { first: string, second: string, ...many },
      { ...many, inner: object(many) },
    ];
    for (const fields of crowded)
      expect(compare(giving(object(many)), giving(object(fields)), mix).breaking).toBe(false);
    const nested = (more) =>
      giving(object({ ...more, inner: object(Object.fromEntries(Object.entries(many).slice(0, 20))) }));
    expect(compare(nested({}), nested(Object.fromEntries(Object.entries(many).slice(0, 32))), mix).breaking).toBe(
      false,
    );
  });

  test('a reply that is a cycle or a mix of types equals itself', () => {
    const node = giving(
      { oneOf: [ref('N'), array(ref('N'))] },
      { N: object({ next: ref('N'), all: array(ref('N')) }) },
    );
    expect(told(node, node, mix)).toEqual([]);
  });
});

test('descriptions are compared beyond what is advertised', () => {
  expect(told(giving(object(many)), giving(object({ ...many, field199: undefined })))).toEqual([
    '! reply field199: was removed',
  ]);
});

test.each<[any, any, string[]]>([
  [api({}), api({ operationId: 'y' }), ['! removed x: renamed to y', 'added y']],
  [api({}, { path: '/{a}' }), api({ operationId: 'y' }, { path: '/{b}' }), ['! removed x: renamed to y', 'added y']],
  [
    { ...api({}), paths: { ...api({ operationId: 'y' }).paths, ...api({}, { path: '/x#2' }).paths } },
    api({}),
    ['! removed y'],
  ],
  [
    api({ parameters: [parameter('query', 'a', { schema: string })] }),
    api({ parameters: [parameter('query', 'a', { schema: integer })] }),
    ['! argument a: type was string, and is now integer'],
  ],
  [api({}), api({ deprecated: true }), [expect.stringMatching(/^! removed x: .*deprecated/)]],
  [api({}), api({ description: 'More.' }), ['wording: its description changed']],
  [api({}), api({}, { path: '/y' }), ['route: the request was POST /x, and is now POST /y']],
  [
    api({}, { method: 'get' }),
    api({}),
    ['! annotations: it was a read, and is now a write', expect.stringMatching(/^route/)],
  ],
  [api({}), api({ 'x-mcp': { select: 'a' } }), ['! settings: select was not set, and is now a']],
  [api({}), api({ 'x-mcp': { cache_ttl: 5 } }), ['settings: cache_ttl was not set, and is now 5']],
  [
    api({ parameters: [parameter('query', 'a')] }),
    api({ parameters: [parameter('header', 'a', { description: 'An a.' })] }),
    [
      expect.stringMatching(/^route: the place of a was the query .* now the header/),
      'wording a: its description changed',
    ],
  ],
])('tools, case %#', (before, after, lines) => {
  expect(told(before, after)).toEqual(lines);
});

test.each<[any, any, boolean]>([
  [[], [{ key: [] }], true],
  [[], [{ key: [] }, {}], false],
  [[{ key: [] }], [], false],
  [[{ key: [] }, {}], [{ key: [] }], true],
  [[{ key: [] }], [{ key: [], user: [] }], true],
  [[{ key: [] }], [{ user: [] }, { key: [] }], false],
  [[{ user: ['read'] }], [{ user: ['read', 'write'] }], true],
  [[{ user: ['read', 'write'] }], [{ user: ['read'] }], false],
])('security %j to %j breaks: %s', (before, after, breaking) => {
  const securitySchemes = { key: { type: 'apiKey', in: 'header', name: 'key' }, user: { type: 'oauth2', flows: {} } };
  const [old, next] = [before, after].map((security) => api({ security }, { components: { securitySchemes } }));
  expect(compare(old, next).changed).toMatchObject([{ breaking, changes: [{ part: 'access' }] }]);
});

test('the text stops at 20 changes of a tool, breaks first', () => {
  const lines = told(giving(object({ gone: string })), giving(object(many)));
  expect([lines[0], ...lines.slice(20)]).toEqual(['! reply gone: was removed', 'and 181 more; --json lists them all']);
});
