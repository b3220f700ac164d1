import { expect, test } from 'vitest';
import { patternWithin } from '../../cli/diff/patterns.ts';
import { array, integer, object, parameter, ref, string, takes } from '../compile/support.ts';
import { api, compare, taking, told } from './support.ts';

const tagged = (kind, more = {}) => object({ kind: { const: kind }, ...more }, { required: ['kind'] });
const needs = (...required) => ({ required });

// Each row narrows. Read from right to left, it widens.
test.each<[any, any, string]>([
  [{ type: 'number' }, integer, 'v: type was number, and is now integer'],
  [
    object({ a: string, b: string }, { additionalProperties: true }),
    object({ a: string }, { additionalProperties: true }),
    'v.b: was removed',
  ],
  [{}, string, 'v: type was any, and is now string'],
  [{ type: ['string', 'null'] }, string, 'v: type was string or null, and is now string'],
  [{ enum: ['a', 'b'] }, { enum: ['a'] }, 'v: no longer takes "b"'],
  [string, { enum: ['a', 'b'] }, 'v: must now be one of "a", "b"'],
  [{ type: 'boolean' }, { const: true }, 'v: no longer takes false'],
  [
    { ...integer, minimum: 1, maximum: 99 },
    { ...integer, minimum: 1, maximum: 50 },
    'v: maximum was 99, and is now 50',
  ],
  [
    { type: 'number', minimum: 0 },
    { type: 'number', exclusiveMinimum: 0 },
    'v: minimum was 0, and is now 0 (exclusive)',
  ],
  [{ ...integer, multipleOf: 2 }, { ...integer, multipleOf: 4 }, 'v: multipleOf was 2, and is now 4'],
  [string, { ...string, maxLength: 5 }, 'v: maxLength was not set, and is now 5'],
  [{ pattern: '^\\w+$' }, { pattern: '^\\d+$' }, 'v: pattern was ^\\w+$, and is now ^\\d+$'],
  [array(string), array(string, { uniqueItems: true }), 'v: must now have items that all differ'],
  [array(string), array(string, { contains: { const: 'a' } }), 'v: must now contain a certain item'],
  [array(object({ a: string })), array(object({ a: string }, needs('a'))), 'v[].a: must now be given'],
  [object({ a: string, 'b c': string }), object({ a: string }), 'v["b c"]: was removed'],
  [
    object({ a: string }),
    object({ a: string }, { additionalProperties: false }),
    'v: no longer takes fields that it does not name',
  ],
  [
    { additionalProperties: string },
    { additionalProperties: { ...string, minLength: 1 } },
    'v.*: minLength was not set, and is now 1',
  ],
  [{ oneOf: [tagged('a'), tagged('b')] }, tagged('a'), 'v: no longer takes the object whose kind is "b"'],
  [
    { oneOf: [tagged('a'), tagged('b', { n: { type: 'number' } })] },
    { oneOf: [tagged('b', { n: integer }), tagged('a')] },
    'v.n: type was number, and is now integer',
  ],
  [string, { ...string, not: { const: 'a' } }, 'v: must now meet {"not":{"const":"a"}}'],
])('%j to %j', (wide, narrow, line) => {
  expect(told(taking(wide), taking(narrow))).toEqual([`! argument ${line}`]);
  expect(compare(taking(narrow), taking(wide))).toMatchObject({ breaking: false, changed: [{ tool: 'x' }] });
});

test.each<[any, any]>([
  [{ enum: ['a', 'b'] }, { oneOf: [{ const: 'b' }, { const: 'a' }] }],
  [{ ...integer, minimum: 1, maximum: 3 }, { enum: [1, 2, 3] }],
  [
    { ...integer, minimum: 1 },
    { ...integer, exclusiveMinimum: 0 },
  ],
  [{ pattern: '^[0-9]+$' }, { pattern: '^\\d\\d*$' }],
  [{ type: ['string', 'integer'] }, { anyOf: [integer, string] }],
  [object({ a: string, b: string }), { allOf: [ref('A'), object({ b: string })] }],
])('%j says the same as %j', (one, other) => {
  expect(told(taking(one), taking(other, { A: object({ a: string }) }))).toEqual([]);
});

test('arguments come and go', () => {
  const query = (...parameters) => api({ parameters });
  const [a, b] = [parameter('query', 'a'), parameter('query', 'constructor')];
  expect(told(query(a), query(a, b))).toEqual(['argument constructor: was added']);
  expect(told(query(a), query(a, { ...b, required: true }))).toEqual([
    '! argument constructor: was added, and is required',
  ]);
  expect(told(query({ ...a, required: true }), query(b))).toEqual([
    '! argument a: was removed',
    'argument constructor: was added',
  ]);
  expect(told(query({ ...a, required: true }), query(a))).toEqual(['argument a: need no longer be given']);
  expect(told(query({ ...a, schema: { type: ['string', 'null'] } }), query(a))).toEqual([]);
});

test('a change that loses and gains is told once, and a format breaks nothing', () => {
  expect(told(taking(string), taking(integer))).toEqual(['! argument v: type was string, and is now integer']);
  expect(told(taking(string), taking({ ...string, format: 'date' }))).toEqual([
    'argument v: format was not set, and is now date',
  ]);
});

test('the rules of a body whose fields are arguments', () => {
  const body = (more, required = false) =>
    api({ requestBody: { ...takes(object({ a: string, b: string }, more)), required } });
  expect(told(body({}), body(needs('a')))).toContain('! argument a: must now be given');
  expect(compare(body(needs('a'), true), body(needs('a'))).breaking).toBe(false);
  expect(compare(body({}), body({ minProperties: 1 })).breaking).toBe(false);
  expect(compare(body({}, true), body({ oneOf: [needs('a'), needs('b')] }, true)).breaking).toBe(true);
  expect(told(body({}), body({ dependentRequired: { a: ['b'] } }))).toEqual(['! argument b: must now be given with a']);
  expect(compare(api({}), body(needs('a'))).breaking).toBe(false);
});

test('a change within a cycle reaches each tool that can meet it', () => {
  const cycle = (leaf) => ({
    paths: Object.fromEntries(
      ['A', 'B'].map((name) => [`/${name}`, { post: { requestBody: takes(object({ v: ref(name) })) } }]),
    ),
    components: { schemas: { A: object({ b: ref('B'), leaf }), B: object({ as: array(ref('A')) }) } },
  });
  expect(told(cycle(string), cycle({ ...string, minLength: 1 }))).toEqual([
    '! changed post_A',
    '! argument v.leaf: minLength was not set, and is now 1',
    '! changed post_B',
    '! argument v.as[].leaf: minLength was not set, and is now 1',
  ]);
});

test('a change far below what is advertised', () => {
  const chain = (last) =>
    Object.fromEntries(
      Array.from({ length: 1500 }, (_, n) => [`S${n}`, n < 1499 ? object({ n: ref(`S${n + 1}`) }) : last]),
    );
  expect(compare(taking(ref('S0'), chain(string)), taking(ref('S0'), chain(integer))).breaking).toBe(true);
});

test('unions that are too many to multiply out', () => {
  const union = (name, last) => ({
    anyOf: [...Array.from({ length: 20 }, (_, n) => object({ [name + n]: string })), last],
  });
  const both = (last) => taking({ allOf: [union('a', object({ a: string })), union('b', object({ b: last }))] });
  expect(told(both(string), both(string))).toEqual([]);
  expect(compare(both(string), both(integer)).breaking).toBe(true);
});

test.each([
  ['^a+$', 'a', true],
  ['a', '^a', false],
  ['^a|b$', 'a|b', true],
  ['', '^[^]*$', true],
  ['', '^.*$', false],
  ['^\\p{Lu}{2}$', '^\\p{L}+$', true],
  ['^(?=a)\\w$', '^(?=a)\\w$', true],
  ['^a$', '^(?=a)\\w$', false],
  ['^a{40}$', '^[ab]*a[ab]{30}$', false],
])('%s within %s: %s', (inner, outer, verdict) => {
  expect(patternWithin(inner, outer)).toBe(verdict);
});
