import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { Schemas } from '../../worker/registry.ts';
import { Checker } from '../../worker/request/check/checker.ts';
import { compiled, gives, object, ref, takes } from '../compile/support.ts';
import { api, compare, MIXES, taking } from './support.ts';

const some = (model, requiredKeys: any[] = ['type']) => fc.record(model, { requiredKeys });
const is = fc.constant;
const [small, low, high] = [fc.nat(2), fc.integer({ min: -2, max: 0 }), fc.integer({ min: 1, max: 3 })];

const scalar = fc.oneof(
  some({ type: fc.constantFrom('integer', 'number'), minimum: low, exclusiveMaximum: high, nullable: is(true) }),
  some({ type: is('string'), minLength: small, maxLength: fc.integer({ min: 2, max: 3 }), nullable: is(true) }),
  some({ type: is('string'), pattern: fc.constantFrom('a', '^a', '^[ab]*$', '^a+$', 'b$') }),
  fc.subarray(['a', 'b', 'ab', 0, 1, true], { minLength: 1 }).map((values) => ({ enum: values })),
  is({ type: 'boolean' }),
);

// Every object names both fields, so that none is lost in a way that only the API would notice.
const { schema } = fc.letrec<any>((tie) => ({
  schema: fc.oneof(
    { maxDepth: 2 },
    scalar,
    is(ref('Node')),
    some({ type: is('array'), items: tie('schema'), minItems: small, maxItems: small, uniqueItems: is(true) }, [
      'type',
      'items',
    ]),
    some(
      {
        type: is('object'),
        properties: fc.record({ a: tie('schema'), b: tie('schema') }),
        required: fc.subarray(['a', 'b']),
        additionalProperties: is(false),
      },
      ['type', 'properties'],
    ),
    fc.record({ anyOf: fc.array(tie('schema'), { minLength: 2, maxLength: 3 }) }),
  ),
}));
const nodeOf = (leaf) => ({ Node: object({ a: leaf, b: ref('Node') }) });

const TEXTS = ['', 'a', 'b', 'c'].flatMap((a) => ['', 'a', 'b', 'c', 'ab', 'aaa', 'cab'].map((b) => a + b));
const SCALARS = [null, true, false, ...[-3, -2, -1, 0, 1, 2, 3].flatMap((n) => [n, n + 0.5]), ...new Set(TEXTS)];
const FEW = [null, true, -3, 0, 0.5, 1, 3, '', 'a', 'b', 'ab', 'cccc', [], [0], ['a'], {}, { a: 0 }, { a: 'a' }];
const SAMPLES = [
  ...SCALARS,
  ...FEW.flatMap((a) => [a, [a], [a, a, a], { a }, { b: a }, { c: a }, { b: { b: { a } } }]),
  ...FEW.flatMap((a) => FEW.flatMap((b) => [[a, b], { a, b }])),
];

/** The samples that the runtime takes as they stand. */
function taken(document, samples) {
  const { catalog, tools } = compiled(document);
  const schemas = new Schemas(catalog.schemas);
  return new Set(samples.filter((v) => new Checker(schemas).fits({ v }, tools[0].plan.input)));
}

function refused(before, after, samples) {
  const had = [...taken(before, samples)];
  const still = taken(after, had);
  return had.filter((sample) => !still.has(sample));
}

test('a description has no changes against itself, in any mix', () =>
  fc.assert(
    fc.property(schema, schema, fc.constantFrom(...MIXES), (body, leaf, mix) => {
      const document = api({ requestBody: takes(body), responses: gives(body) }, { schemas: nodeOf(leaf) });
      expect(compare(document, document, mix)).toEqual({ breaking: false, added: [], removed: [], changed: [] });
    }),
  ));

test('for plain values, there is a break exactly where the runtime refuses a sample that it took', () =>
  fc.assert(
    fc.property(scalar, scalar, (one, other) => {
      // A pattern can imply a length, which is not worked out.
      fc.pre(!(one.pattern && (other.minLength || other.maxLength)));
      const [before, after] = [taking(one), taking(other)];
      expect(compare(before, after).breaking).toBe(refused(before, after, SCALARS).length > 0);
    }),
    { numRuns: 200 },
  ));

/** The schema with its `n`th plain value replaced, or else `other` as a whole: near pairs tell more than far ones. */
function edited(original, n, other) {
  let count = 0;
  const isPlain = (value) => value?.enum || ['integer', 'number', 'string', 'boolean'].includes(value?.type);
  const copy = JSON.parse(JSON.stringify(original), (_, value) => (isPlain(value) && count++ === n ? other : value));
  return count > n ? copy : other;
}

test('at any depth, without a break the runtime takes every sample that it took', () =>
  fc.assert(
    fc.property(schema, scalar, fc.nat(2), schema, fc.boolean(), (one, leaf, n, other, widens) => {
      const before = taking(one, nodeOf(leaf));
      const part = edited([one, leaf], n, other);
      const [two, next] = Array.isArray(part) ? part : [other, leaf];
      const after = taking(widens ? { anyOf: [two, other] } : two, nodeOf(next));
      if (refused(before, after, SAMPLES).length > 0) expect(compare(before, after).breaking).toBe(true);
    }),
    { numRuns: 100 },
  ));

test('one more branch is never a break', () =>
  fc.assert(
    fc.property(schema, schema, scalar, (one, other, leaf) => {
      expect(compare(taking(one, nodeOf(leaf)), taking({ anyOf: [other, one] }, nodeOf(leaf))).breaking).toBe(false);
    }),
  ));
