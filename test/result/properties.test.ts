import { Validator } from '@cfworker/json-schema';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { shapeValue, toResult } from '../../worker/result/index.ts';
import { bytesOf, opened, replyOf, toolFor } from './support.ts';

// Few names, so that values and schemas meet.
const key = fc.constantFrom('a', 'b', 'next', 'result', 'é "', '_truncated', '_unexpected', '_links', '_table');
const text = fc
  .tuple(fc.string({ unit: 'binary', maxLength: 4 }), fc.constantFrom(1, 1, 30, 400))
  .map(([s, n]) => s.repeat(n));
const scalar = fc.oneof(
  text,
  fc.integer(),
  fc.boolean(),
  fc.constantFrom(null, 1.5, '', '1', 'true', '"\t\n\\', '\ud800'),
);
const fields = (of) => fc.dictionary(key, of, { maxKeys: 5, noNullPrototype: true });
const repeated = (of) =>
  fc.tuple(fc.array(of, { maxLength: 3 }), fc.constantFrom(1, 1, 12)).map(([list, n]) => Array(n).fill(list).flat());

const { value, schema } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 3 }, scalar, repeated(tie('value')), fields(tie('value'))),
  schema: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom('string', 'integer', 'number', 'boolean').map((type) => ({ type: [type, 'null'] })),
    tie('schema').map((items) => ({ type: ['array', 'null'], items })),
    fc.record(
      { type: fc.constant(['object', 'null']), properties: fields(tie('schema')), additionalProperties: tie('schema') },
      { requiredKeys: ['type'] },
    ),
  ),
}));
const outputSchema: any = fields(schema).map((properties) => ({ type: 'object', properties }));
const records = repeated(fields(fc.oneof(scalar, fields(scalar), fc.array(scalar, { maxLength: 2 }))));
const satisfies = (data, against) => new Validator(structuredClone(against), '2020-12').validate(data).errors;
const tool = toolFor();

test('any JSON satisfies any output schema, and arrives whole', () =>
  fc.assert(
    fc.asyncProperty(value, outputSchema, async (sent: any, outputSchema) => {
      const body = JSON.stringify(sent);
      const { texts, data } = opened(await toResult(replyOf({ body }), tool, { maxBytes: 1e9, outputSchema }));
      const plain = sent?.constructor === Object ? sent : { result: sent };
      expect(texts).toEqual([body]);
      expect(satisfies(data, outputSchema)).toEqual([]);
      if (satisfies(plain, outputSchema).length === 0) expect(data).toEqual(plain);
      else expect(Object.entries(data)).toEqual([[expect.stringMatching(/^_+unexpected$/), sent]]);
    }),
  ));

test('any reply, however shaped, is within the bound and satisfies the schema', () => {
  const long = fc.constantFrom(1, 200, 2000).map((length) => 'u'.repeat(length));
  const reply = fc.record({
    status: fc.constantFrom(200, 200, 200, 200, 302, 500),
    type: fc.constantFrom('application/json', 'application/json', 'application/json', 'text/csv', 'image/png'),
    headers: fc.record({ location: long, link: long.map((url) => `<${url}>; rel=next`) }, { requiredKeys: [] }),
    body: fc
      .oneof(value, records, fc.record({ a: records, b: value }))
      .map((each) => JSON.stringify(each).replaceAll('1.5', '9223372036854775807')),
  });
  const shaping = fc.record(
    {
      maxBytes: fc.integer({ min: 256, max: 4000 }),
      outputSchema,
      format: fc.constant('table'),
      select: fc.constantFrom('a', '[@, @]', 'abs(@)'),
    },
    { requiredKeys: ['maxBytes'] },
  );
  return fc.assert(
    fc.asyncProperty(reply, shaping, async (reply, shaping: any) => {
      const { texts, data, isError } = opened(await toResult(replyOf(reply), tool, shaping));
      expect(bytesOf(texts.join('\n'))).toBeLessThanOrEqual(shaping.maxBytes);
      expect(bytesOf(data ?? '')).toBeLessThanOrEqual(shaping.maxBytes);
      expect(texts.join('').isWellFormed()).toBe(true);
      if (shaping.outputSchema && !isError) expect(satisfies(data, shaping.outputSchema)).toEqual([]);
    }),
    { numRuns: 500 },
  );
});

function isPartOf(part, whole) {
  if (typeof part === 'string') return whole.startsWith(part);
  if (typeof part !== 'object' || part === null) return part === whole;
  return Object.keys(part).every((name) => name in whole && isPartOf(part[name], whole[name]));
}

test('what is cut is valid JSON, part of the whole, and says so', () =>
  fc.assert(
    fc.asyncProperty(value, fc.integer({ min: 256, max: 2000 }), async (a, maxBytes) => {
      const { texts, data } = opened(await shapeValue({ a }, { maxBytes }));
      const { _truncated, ...part } = JSON.parse(texts[0]);
      expect({ ...part, _truncated }).toEqual(data);
      expect(isPartOf(part, { a })).toBe(true);
      expect(Boolean(_truncated)).toBe(bytesOf({ a }) > maxBytes);
    }),
  ));

/** Reads a table by the rules in docs/results.md. */
function readTable(table: string) {
  const [header, ...rows] = table.split('\n').map((line) => line.split('\t'));
  const parse = (cell) => {
    try {
      return JSON.parse(cell);
    } catch {
      return cell;
    }
  };
  return rows.map((cells) => {
    const record = {};
    for (const [at, cell] of cells.entries()) {
      if (cell === '') continue;
      const path = header[at]
        .match(/"(?:[^"\\]|\\.)*"|[^.]+/g)
        .map((step) => (step[0] === '"' ? JSON.parse(step) : step));
      const last = path.pop();
      path.reduce((parent, step) => (parent[step] ??= {}), record)[last] = parse(cell);
    }
    return record;
  });
}

test('a table reads back as its records', () =>
  fc.assert(
    fc.asyncProperty(records, async (list) => {
      const { texts, data } = opened(await shapeValue(list, { maxBytes: 1e9, format: 'table' }));
      fc.pre(data === undefined);
      expect(readTable(texts[0])).toEqual(list);
    }),
  ));
