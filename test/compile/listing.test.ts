import { describe, expect, test } from 'vitest';
import { array, compiled, field, gives, integer, object, parameter, ref, string, takes, tool } from './support.ts';

const bytes = (value) => Buffer.byteLength(JSON.stringify(value));
const many = (count, schema) => Object.fromEntries(Array.from({ length: count }, (_, n) => [`field${n}`, schema]));

describe('the input schema', () => {
  test.each([
    [{ ...string, nullable: true }, { anyOf: [string, { type: 'null' }] }],
    [{ type: ['string', 'integer'], minimum: 1 }, { anyOf: [string, { ...integer, minimum: 1 }] }],
    [{ type: 'array' }, array({})],
    [{ const: 'a' }, { ...string, enum: ['a'] }],
    [
      { ...integer, format: 'int32', default: '5', example: 'x' },
      { ...integer, default: 5 },
    ],
    [
      { ...string, pattern: '^a\\:' },
      { ...string, pattern: '^a:' },
    ],
    [{ ...string, pattern: '^(?!a)' }, string],
    [
      { ...string, description: '<p>A &amp; B</p>', example: 'e' },
      { ...string, description: 'A & B', examples: ['e'] },
    ],
    [object({ a: true, b: false }), object({ a: {} })],
  ])('%j', (schema, shown) => expect(field(schema).shown).toEqual(shown));

  test.each(['Words go here. ', '説明です。'])('descriptions give way before depth: %s', (words) => {
    const inner = object(many(4, { ...string, description: words.repeat(40) }));
    const { listing, args } = tool({ requestBody: takes(object(many(4, inner))) });
    expect(bytes(listing.inputSchema)).toBeLessThanOrEqual(5000);
    expect(args.field3.properties.field3.description.length).toBeLessThan(130);
  });

  test('a required argument overdraws to show its required fields', () => {
    const kinds = Array.from({ length: 70 }, (_, n) =>
      object({ [`kind${n}`]: string, note: string }, { required: [`kind${n}`] }),
    );
    const { listing, args } = tool({ requestBody: takes(object({ v: { oneOf: kinds } }, { required: ['v'] })) });
    expect(args.v.anyOf[69]).toEqual(object({ kind69: string }, { required: ['kind69'] }));
    expect(bytes(listing.inputSchema)).toBeGreaterThan(5000);
  });

  test('then depth does, and what is required opens first', () => {
    const { listing, args } = tool({
      requestBody: takes(object(many(20, object(many(30, string))), { required: ['field19'] })),
    });
    expect(bytes(listing.inputSchema)).toBeLessThanOrEqual(5000);
    expect([Object.keys(args).length, Object.keys(args.field19.properties).length, args.field18]).toEqual([
      20,
      30,
      { type: 'object' },
    ]);
  });

  test('no argument is dropped', () => {
    expect(Object.keys(tool({ requestBody: takes(object(many(400, string))) }).args)).toHaveLength(400);
  });

  test('a whole body may overdraw for its first level', () => {
    const { args } = tool({ requestBody: takes(array(object(many(250, string)))) });
    expect(Object.keys(args.body.items.properties)).toHaveLength(250);
  });

  test('a huge enum is told in words and still checked', () => {
    const { shown, accepts } = field({ enum: Object.keys(many(2000, 0)) });
    expect(shown).toEqual({ ...string, description: expect.stringMatching(/^One of 2000 values, such as "field0"/) });
    expect([accepts('field1999'), accepts('other')]).toEqual([true, false]);
  });
});

describe('the output schema', () => {
  const orNull = (...types) => ({ type: [...types, 'null'] });
  test.each([
    [
      'nothing that a reply could break',
      gives(object({ a: { ...string, enum: ['x'] } }, { required: ['a'], additionalProperties: false })),
      object({ a: orNull('string') }),
    ],
    [
      'a list',
      gives(array({ ...integer, format: 'int64' })),
      object({ result: { ...orNull('array'), items: orNull('integer', 'string') } }),
    ],
    [
      'writeOnly',
      gives(object({ a: { ...string, writeOnly: true }, b: { ...string, readOnly: true } })),
      object({ b: orNull('string') }),
    ],
    ['a map', gives({ additionalProperties: string }), { type: 'object' }],
    [
      'two statuses',
      { ...gives(object({ a: string })), 202: gives(object({ a: integer }))[200] },
      object({ a: orNull('string', 'integer') }),
    ],
    ['default alone', { default: gives(object({ a: string }), '*/*')[200] }, object({ a: orNull('string') })],
    ['text', gives(string, 'text/plain'), undefined],
    ['a file labelled JSON', gives({ type: 'file' }), undefined],
    ['an error alone', { 404: gives(object({}))[200] }, undefined],
  ])('%s', (_, responses, expected) => expect(tool({ responses }).listing.outputSchema).toEqual(expected));

  test('it stays within 2 KB', () => {
    const { outputSchema } = tool({ responses: gives(array(object(many(200, object(many(5, string)))))) }).listing;
    expect(bytes(outputSchema)).toBeLessThanOrEqual(2000);
    expect(outputSchema.properties.result.items.properties.field0).toBeDefined();
  });

  test('it can be turned off, and XML is still read by its schema', () => {
    const document = {
      paths: { '/x': { get: { responses: gives(ref('Box'), 'text/xml') } } },
      components: { schemas: { Box: object({}) } },
    };
    const [{ listing, plan }] = compiled(document, { output_schema: false }).tools;
    expect([listing.outputSchema, plan.xmlReply.xml, plan.accept]).toEqual([undefined, { name: 'Box' }, 'text/xml']);
  });
});

describe('words and annotations', () => {
  test.each([
    [{ summary: 'Add it.', description: 'At once.' }, 'Add it', 'Add it.\n\nAt once.'],
    [{ summary: 'Add it', description: 'Add it at once.' }, 'Add it', 'Add it at once.'],
    [{ operationId: 'addItem' }, 'Add item', 'POST /x'],
    [{ summary: 'Old', deprecated: true, 'x-mcp': true }, 'Old', 'Deprecated. Old'],
    [{ summary: 'S', 'x-mcp': { title: 'T', description: 'D' } }, 'T', 'D'],
  ])('%j', (operation, title, description) => expect(tool(operation).listing).toMatchObject({ title, description }));

  test('a description stops at 2,000 characters', () => {
    expect(tool({ description: 'word '.repeat(999) }).listing.description).toHaveLength(2000);
  });

  test("a parameter's words win over its schema's, and its null is not shown", () => {
    const schema = { ...string, description: 'inner', nullable: true };
    expect(tool({ parameters: [parameter('query', 'q', { description: 'outer', schema })] }).args.q).toEqual({
      ...string,
      description: 'outer',
    });
  });

  test.each([
    ['get', {}, [true, false, true]],
    ['query', {}, [true, false, true]],
    ['post', {}, [false, false, false]],
    ['post', { operationId: 'cancelOrder' }, [false, true, false]],
    ['post', { 'x-mcp': { annotations: { readOnlyHint: true } } }, [true, false, true]],
    ['put', {}, [false, true, true]],
    ['patch', {}, [false, true, false]],
    ['delete', {}, [false, true, true]],
  ])('%s %j', (method, operation, [readOnlyHint, destructiveHint, idempotentHint]) => {
    expect(tool(operation, { method }).listing.annotations).toEqual({
      readOnlyHint,
      destructiveHint,
      idempotentHint,
      openWorldHint: true,
    });
  });
});
