import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ToolError } from '../../worker/outcome.ts';
import { Schemas } from '../../worker/registry.ts';
import { checkArguments } from '../../worker/request/index.ts';

const [string, integer, number, boolean] = ['string', 'integer', 'number', 'boolean'].map((type) => ({ type }));
const int64 = { ...integer, 'x-format': 'int64' };
const array = (items, more = {}) => ({ type: 'array', items, ...more });
const object = (properties, more = {}) => ({ type: 'object', properties, ...more });
const van = object({ kind: { const: 'van' }, doors: integer }, { required: ['kind', 'doors'] });
const bike = object({ kind: { const: 'bike' }, gears: integer, bell: boolean }, { required: ['kind', 'gears'] });

const checkAll = (input, given, shared = []) =>
  checkArguments({ name: 'act', input, schemas: new Schemas(shared.map((each) => JSON.stringify(each))) }, given);
const check = (schema, v, shared?) => checkAll(object({ v: schema }), { v }, shared).v;
const nested = (depth, wrap = (inner): any => [inner]) => Array.from({ length: depth }).reduce(wrap, 1);

function faults(run) {
  try {
    run();
  } catch (error) {
    expect(error).toBeInstanceOf(ToolError);
    return error.message.split('\n').slice(1).join('\n');
  }
  throw new Error('It was accepted.');
}

describe('what is accepted', () => {
  test.each([
    ['an integer as text', integer, ' 12 ', 12],
    ['a number as text', number, '-1.5e3', -1500],
    ['a boolean as text', boolean, 'False', false],
    ['an object as text', object({ w: integer }), '{"w":"1"}', { w: 1 }],
    ['a list as text', array(int64), '[1, 9007199254740993]', [1, 9007199254740993n]],
    ['text that looks like JSON', string, '{"w":1}', '{"w":1}'],
    ['text where text is one of the types', { type: ['integer', 'string'] }, '1', '1'],
    ['text where a later branch takes text', { anyOf: [integer, string] }, '1', '1'],
    ['text in a branch', { anyOf: [{ enum: ['auto'] }, array(integer)] }, ['1'], [1]],
    ['text for a choice with no type', { enum: [1, 2] }, '2', 2],
    ['an integer for text', string, 12, '12'],
    ['a long integer for text', string, 9007199254740993n, '9007199254740993'],
    ['a boolean for a choice of texts', { ...string, enum: ['true', 'false'] }, true, 'true'],
    ['null for an optional value', string, null, undefined],
    ['null for an optional field', array(object({ a: string })), [{ a: null }], [{}]],
    [
      'null for an optional field of a branch',
      { anyOf: [van, bike] },
      { kind: 'bike', gears: 1, bell: null },
      { kind: 'bike', gears: 1 },
    ],
    ['null where it is allowed', { anyOf: [string, { type: 'null' }] }, null, null],
    ['the largest int64', int64, '9223372036854775807', 2n ** 63n - 1n],
    ['the largest uint64', { ...integer, 'x-format': 'uint64' }, 2n ** 64n - 1n, 2n ** 64n - 1n],
    ['a long integer just under its bound', { ...integer, exclusiveMaximum: 2 ** 63 }, 2n ** 63n - 1n, 2n ** 63n - 1n],
    [
      'long integers that differ in the last digit',
      array(int64, { uniqueItems: true }),
      [2n ** 62n, 2n ** 62n + 1n],
      [2n ** 62n, 2n ** 62n + 1n],
    ],
    ['a huge quantity', number, 1e21, 1e21],
    ['a round quantity', number, 1e18, 1e18],
    ['a decimal multiple', { ...number, multipleOf: 0.01 }, 19.99, 19.99],
    ['overlapping branches', { oneOf: [object({ a: string }), object({ b: string })] }, { a: 'x' }, { a: 'x' }],
    [
      'text for the branch that declares it',
      { anyOf: [object({ a: string }), object({ b: integer })] },
      { b: '1' },
      { b: 1 },
    ],
    [
      'text for a map of texts',
      { anyOf: [object({ b: integer }), { additionalProperties: string }] },
      { b: '1' },
      { b: '1' },
    ],
    ['a boolean subschema', object({ a: true }, { additionalProperties: true }), { a: 1, b: 2 }, { a: 1, b: 2 }],
    ['a key that is no whole character', { type: 'object' }, { '\ud800': 1 }, { '\ud800': 1 }],
    ['64 levels', {}, nested(64), nested(64)],
  ])('%s', (_, schema, given, expected) => {
    expect(check(schema, given)).toStrictEqual(expected);
  });

  test('no arguments, and arguments as text', () => {
    expect(checkAll(object({}), undefined)).toEqual({});
    expect(checkAll(object({ a: integer }), '{"a":1}')).toEqual({ a: 1 });
  });

  test('__proto__ and constructor are keys like any other', () => {
    const input = JSON.parse('{"properties":{"__proto__":{"type":"integer"},"constructor":{"type":"string"}}}');
    expect(JSON.stringify(checkAll(input, JSON.parse('{"__proto__":"1"}')))).toBe('{"__proto__":1}');
    expect(faults(() => checkAll(object({}), { toString: 1 }))).toContain('toString: is not a known argument');
    expect(faults(() => checkAll({ ...input, required: ['constructor'] }, {}))).toContain('constructor: is required');
  });
});

describe('what is refused', () => {
  const rounded = 'v: is too large to have kept its digits as a JSON number: give it as text, in quotes';
  test.each([
    [integer, 'many', 'v: is "many", but must be an integer'],
    [integer, '', 'v: is "", but must be an integer'],
    [integer, '007', 'v: is "007", but must be an integer'],
    [integer, 1.5, 'v: is 1.5, but must be an integer'],
    [string, 1.1, 'v: is 1.1, but must be text'],
    [boolean, 1, 'v: is 1, but must be true or false'],
    [array(string), 'a', 'v: is "a", but must be a list'],
    [array(string), [null], 'v[0]: is null, but must be text'],
    [
      { enum: ['small', 'large'] },
      'Large',
      'v: is "Large" (did you mean "large"?), but must be one of "small", "large"',
    ],
    [{ ...integer, minimum: 1 }, '0', 'v: must be at least 1'],
    [{ ...string, pattern: '^a$' }, 'b', 'v: must match the pattern ^a$'],
    [array(string, { minItems: 1 }), [], 'v: must have at least 1 item'],
    [
      array({}, { uniqueItems: true }),
      [
        { a: 1, b: 2 },
        { b: 2, a: 1 },
      ],
      'v[1]: repeats item 0: items must differ',
    ],
    [number, '1e999', 'v: must be a finite number'],
    [int64, 2 ** 60, rounded],
    [string, 2 ** 60, rounded],
    [number, 2 ** 60, rounded],
    [{}, 2 ** 60, rounded],
    [{ anyOf: [string, integer] }, 2 ** 60, rounded],
    [int64, '9223372036854775808', 'v: must be from -9223372036854775808 to 9223372036854775807 (int64)'],
    [{ ...integer, 'x-format': 'uint64' }, -1, 'v: must be from 0 to 18446744073709551615 (uint64)'],
    [{ ...integer, multipleOf: 2 }, 2n ** 62n + 1n, 'v: must be a multiple of 2'],
    [object({ a: string }, { required: ['a'] }), { a: null }, 'v.a: is null, but must be text'],
    [object({ a: string }, { required: ['a'] }), {}, 'v.a: is required, and must be text'],
    [object({ size: string }, { additionalProperties: false }), { size: [] }, 'v.size: is a list, but must be text'],
    [
      object({ size: string }, { additionalProperties: false }),
      { sise: 1 },
      'v.sise: is not a known field (did you mean "size"?)',
    ],
    [{ patternProperties: { '^x': integer } }, { 'x y': 'a' }, 'v["x y"]: is "a", but must be an integer'],
    [{ dependentRequired: { a: ['b'] } }, { a: 1 }, 'v.b: is required when a is given'],
    [{ propertyNames: { maxLength: 1 } }, { ab: 1 }, 'v.ab: must have a name that matches {"maxLength":1}'],
    [{ not: { const: 1 } }, 1, 'v: must not match {"const":1}'],
    [{ contains: integer }, ['1'], 'v: must have an item that matches {"type":"integer"}'],
    [{ if: { required: ['a'] }, else: { required: ['b'] } }, {}, 'v.b: is required'],
    [{ allOf: [integer, { maximum: 1 }] }, '2', 'v: must be at most 1'],
    [{ anyOf: [van, bike] }, { kind: 'bike', doors: 1, gears: 'x' }, 'v.gears: is "x", but must be an integer'],
    [{ anyOf: [van, bike] }, { kind: 'tram', doors: 1 }, 'v.kind: is "tram", but must be one of "van", "bike"'],
    [{ anyOf: [van, { enum: [''] }] }, 'x', 'v: is "x", but must be an object or ""'],
    [{ anyOf: [{ required: ['a'] }, { required: ['b'] }] }, {}, 'v.a: is required, unless you give v.b'],
  ])('case %#', (schema, given, expected) => {
    expect(faults(() => check(schema, given))).toBe(`- ${expected}`);
  });

  test('every faulty argument is named, whatever the schema says of unknown ones', () => {
    const input = object(
      { ids: array(integer), status: string, id: integer },
      { required: ['id'], additionalProperties: {} },
    );
    const text = faults(() => checkAll(input, { ids: Array(200_000).fill('x'), statuss: 'a', zzz: null }));
    expect(text).toContain('ids[0]: is "x"');
    expect(text).toContain('statuss: is not a known argument (did you mean "status"?)');
    expect(text).toContain('zzz: is not a known argument (known: ids, status, id)');
    expect(text).toContain('id: is required, and must be an integer');
    expect(text).toContain('There are more faults in: ids.');
  });

  test('a refusal is short, however much is wrong', () => {
    const given = Object.fromEntries(Array.from({ length: 2000 }, (_, n) => [`${n}`.padEnd(2000, 'x'), 1]));
    expect(faults(() => checkAll(object({ a: string }), given)).length).toBeLessThan(8000);
  });

  test.each([
    ['65 levels', nested(65)],
    ['100,000 levels', nested(100_000)],
    ['levels inside text', JSON.stringify(nested(65))],
    ['levels around a long integer, inside text', `${'['.repeat(50_000)}9007199254740993${']'.repeat(50_000)}`],
  ])('%s', (_, given) => {
    expect(() => check(array({}), given)).toThrow('the limit is 64 levels');
  });
});

test('a recursive union is walked once for each value, not once for each way down', () => {
  const tree = { anyOf: ['a', 'b', 'c'].map((kind) => object({ next: { $ref: '0' }, kind: { const: kind } })) };
  const given = nested(60, (next) => ({ next, kind: 'c' }));
  expect(faults(() => check({ $ref: '0' }, given, [tree]))).toMatch(
    /^- v(\.next)+…(\.next)+: is 1, but must be an object$/,
  );
});

test('any JSON is refused, or accepted in a form that needs no more coercion, and is never changed', () => {
  const schema = {
    anyOf: [integer, array({ $ref: '0' }), object({ a: boolean }, { additionalProperties: { $ref: '0' } })],
  };
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { depthSize: 'small' },
      fc.constantFrom(1, '2', 'true', null, '[3]', '{"a":null}'),
      fc.jsonValue(),
      fc.array(tie('value'), { maxLength: 2 }),
      fc.dictionary(fc.constantFrom('a', 'b', '__proto__'), tie('value')),
    ),
  }));
  fc.assert(
    fc.property(value, (given) => {
      const before = JSON.stringify(given);
      let result;
      try {
        result = check(schema, given, [schema]);
      } catch (error) {
        expect(error).toBeInstanceOf(ToolError);
      }
      expect(check(schema, result, [schema])).toBe(result);
      expect(JSON.stringify(given)).toBe(before);
    }),
  );
});
