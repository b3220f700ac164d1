import { describe, expect, test } from 'vitest';
import { array, field, gives, integer, object, ref, string, takes, tool } from './support.ts';

const v31 = { openapi: '3.1.0' };
const schemas = { Code: string, Size: object({ w: integer }, { required: ['w'] }) };

describe('dialects become JSON Schema 2020-12', () => {
  test.each([
    ['nullable', { ...string, nullable: true }, { type: ['string', 'null'] }],
    [
      'x-nullable with an enum',
      { ...string, enum: ['a'], 'x-nullable': true },
      { type: ['string', 'null'], enum: ['a', null] },
    ],
    ['nullable beside $ref', { ...ref('Code'), nullable: true }, { type: ['string', 'null'] }],
    ['nullable beside allOf', { allOf: [ref('Code')], nullable: true }, { type: ['string', 'null'] }],
    ['a union with null', { anyOf: [ref('Code'), { type: 'null' }] }, { type: ['string', 'null'] }],
    ['oneOf', { oneOf: [string, integer] }, { anyOf: [string, integer] }],
    [
      'a boolean exclusiveMinimum',
      { ...integer, minimum: 0, exclusiveMinimum: true },
      { ...integer, exclusiveMinimum: 0 },
    ],
    [
      'the tighter bound',
      {
        allOf: [
          { type: 'number', maximum: 9 },
          { ...integer, maximum: '20' },
        ],
      },
      { ...integer, maximum: 9 },
    ],
    ['enums intersect', { allOf: [{ enum: ['a', 'b'] }, { enum: ['b', 'c'] }] }, { ...string, enum: ['b'] }],
    [
      'int32',
      { ...integer, format: 'int32', minimum: 1 },
      { ...integer, 'x-format': 'int32', minimum: 1, maximum: 2 ** 31 - 1 },
    ],
    ['a format is not asserted', { ...string, format: 'date' }, { ...string, 'x-format': 'date' }],
    ['binary inside JSON is text', { type: 'file' }, string],
    ['numbers in a string enum', { ...string, enum: [1, true] }, { ...string, enum: ['1', 'true'] }],
    ['an enum on the list', array(string, { enum: ['a'] }), array({ ...string, enum: ['a'] })],
    [
      'required on a property',
      { properties: { a: { ...string, required: true } } },
      object({ a: string }, { required: ['a'] }),
    ],
    ['a type by another name', { type: 'Long' }, integer],
    ['a bare type for a schema', object({ a: 'string' }), object({ a: string })],
    ['an old tuple', array([string, integer]), { type: 'array', prefixItems: [string, integer] }],
    [
      'readOnly',
      object({ id: { ...ref('Code'), readOnly: true }, a: string }, { required: ['id'] }),
      object({ a: string }),
    ],
    ['a keyword beside $ref in 3.0', { ...ref('Code'), maxLength: 2 }, string],
    ['no words in a plan', { ...string, description: 'd', example: 'e', default: 'f' }, string],
  ])('%s', (_, schema, planned) => {
    const result = field(schema, { schemas });
    expect(result.planned).toEqual(planned);
    expect(result.warnings).toEqual([]);
  });

  test('a keyword beside $ref holds from 3.1', () => {
    expect(field({ ...ref('Code'), maxLength: 2 }, { schemas, ...v31 }).planned).toEqual({ ...string, maxLength: 2 });
  });

  test('an unknown type warns', () => {
    expect(field({ type: 'strng' }).warnings).toMatchObject([{ hint: 'did you mean "string"?' }]);
  });

  test.each([
    [
      'a nullable branch under a typed parent',
      { type: 'object', oneOf: [{ ...ref('Size'), nullable: true }, object({})] },
      [null],
      [1],
    ],
    [
      'closed parts',
      { allOf: [object({ a: string }, { additionalProperties: false }), ref('Size')] },
      [{ a: '', w: 1 }],
      [{ w: 1, b: 1 }],
    ],
    [
      'a closed branch beside properties',
      object({ a: string }, { oneOf: [object({ b: string }, { additionalProperties: false }), ref('Size')] }),
      [{ a: '', b: '' }],
      [{ a: '', c: '' }],
    ],
    ['two patterns', { allOf: [{ pattern: '^a' }, { pattern: 'z$' }] }, ['az'], ['a', 'z']],
    ['not', { ...string, not: { enum: ['x'] } }, ['y'], ['x']],
    ['a not that cannot be copied exactly', { ...string, not: { format: 'email' } }, ['y'], [1]],
    ['if and else', object({}, { if: { required: ['a'] }, else: { required: ['b'] } }), [{ a: 1 }, { b: 1 }], [{}]],
  ])('%s', (_, schema, good, bad) => {
    const { accepts } = field(schema, { schemas });
    expect([...good, ...bad].map(accepts)).toEqual([...good.map(() => true), ...bad.map(() => false)]);
  });
});

describe('discriminators', () => {
  const pets = { Cat: object({ kind: string, lives: integer }), Dog: object({ kind: string, breed: string }) };
  const union = (more = {}) => ({ oneOf: [ref('Cat'), ref('Dog')], discriminator: { propertyName: 'kind', ...more } });
  const tags = (shown) => shown.anyOf.map(({ properties }) => properties.kind.enum);

  test('a tag and its fields must agree, at any depth', () => {
    const { accepts } = field(array(object({ pet: union() })), { schemas: pets });
    const given = [{ kind: 'Cat', lives: 9 }, { kind: 'Cat', lives: 'x' }, { kind: 'Fox' }, {}];
    expect(given.map((pet) => accepts([{ pet }]))).toEqual([true, false, false, false]);
  });

  test('a mapping gives the tags, by name or by reference', () => {
    const mapping = { cat: 'Cat', kitten: ref('Cat').$ref };
    expect(tags(field(union({ mapping }), { schemas: pets }).shown)).toEqual([['cat', 'kitten'], ['Dog']]);
  });

  test('a branch keeps its own enum', () => {
    const own = { ...pets, Cat: object({ kind: { enum: ['feline'] } }) };
    expect(tags(field(union(), { schemas: own }).shown)).toEqual([['feline'], ['Dog']]);
  });

  const family = (Pet) => ({
    Pet,
    Cat: { allOf: [ref('Pet'), object({ lives: integer })] },
    Dog: { allOf: [ref('Pet')] },
  });

  test('a type with subtypes is their union, and a subtype is itself', () => {
    const schemas = family(object({ kind: string }, { discriminator: 'kind' }));
    expect(tags(field(ref('Pet'), { schemas }).shown)).toEqual([['Cat'], ['Dog'], ['Pet']]);
    expect(field(ref('Cat'), { schemas }).shown).toEqual(object({ kind: string, lives: integer }));
    expect(Object.keys(tool({ requestBody: takes(ref('Pet')) }, { schemas }).args)).toEqual(['body']);
  });

  test('an inherited enum is shared out', () => {
    const discriminator = { propertyName: 'kind', mapping: { c: 'Cat', d: 'Dog' } };
    const schemas = family(object({ kind: { enum: ['c', 'd'] } }, { discriminator }));
    expect(tags(field(ref('Pet'), { schemas }).shown)).toEqual([['c'], ['d']]);
  });

  test('subtypes may extend the union that lists them', () => {
    const schemas = family({ ...object({ kind: string }), ...union() });
    const { accepts } = field(ref('Pet'), { schemas });
    expect([accepts({ kind: 'Cat', lives: 1 }), accepts({ kind: 'Cat', lives: '' })]).toEqual([true, false]);
    expect(field(ref('Cat'), { schemas }).planned.anyOf).toBeUndefined();
  });
});

describe('references', () => {
  test('a cycle validates at any depth, and is shown with an open end', () => {
    const { accepts, shown } = field(ref('Node'), { schemas: { Node: object({ n: integer, next: ref('Node') }) } });
    expect([1, 'x'].map((n) => accepts({ next: { next: { next: { n } } } }))).toEqual([true, false]);
    expect(shown).toEqual(object({ n: integer, next: { type: 'object' } }));
  });

  test('unions that hold each other end', () => {
    const loop = { A: { anyOf: [ref('B'), string] }, B: { anyOf: [ref('A'), integer] } };
    expect(['a', 1].map(field(ref('A'), { schemas: loop }).accepts)).toEqual([true, true]);
  });

  test.each([
    ['an anchor', { $ref: '#code' }, { A: { $anchor: 'code', ...string } }],
    ['an $id', { $ref: 'https://s.example/a#/$defs/b' }, { A: { $id: 'https://s.example/a', $defs: { b: string } } }],
    [
      'a relative $id',
      ref('A'),
      { A: { $id: 'https://s.example/a', $ref: 'b' }, B: { $id: 'https://s.example/b', ...string } },
    ],
    ['$defs of the enclosing schema', ref('A'), { A: { $ref: '#/$defs/b', $defs: { b: string } } }],
    ['an escaped name', { $ref: '#/components/schemas/a~1b%20c' }, { 'a/b c': string }],
    [
      'a pointer through a reference',
      { $ref: `${ref('A').$ref}/properties/p` },
      { A: ref('B'), B: object({ p: string }) },
    ],
  ])('%s', (_, schema, schemas) => expect(field(schema, { schemas, ...v31 }).planned).toEqual(string));

  test('a dangling one costs the operations whose input reaches it', () => {
    const post = (schema) => ({ post: { requestBody: takes(schema) } });
    const paths = { '/a': post(ref('Box')), '/b': post(array(ref('Box'))), '/c': post(ref('Pet')) };
    const { names, skipped, warnings, catalog } = tool(
      {},
      { paths, schemas: { Box: object({ p: ref('Pett') }), Pet: string } },
    );
    expect(names).toEqual(['post_c']);
    expect(skipped).toEqual(
      ['/a', '/b'].map((path) => ({ method: 'POST', path, reason: 'no schema named "Pett"', excluded: false })),
    );
    expect(warnings[0]).toMatchObject({
      hint: 'did you mean "Pet"?',
      place: { pointer: '#/components/schemas/Box/properties/p' },
    });
    expect(catalog.schemas).toEqual([]);
  });

  test('in a reply it only warns', () => {
    const { listing, warnings } = tool({ responses: gives(object({ p: ref('Gone') })) });
    expect(listing.outputSchema).toEqual(object({ p: {} }));
    expect(warnings).toMatchObject([{ message: 'no schema named "Gone"' }]);
  });

  test('a graph with 2^40 paths gives a small catalog', () => {
    const level = (n) => object({ a: ref(`L${n}`), b: { oneOf: [ref(`L${n}`), array(ref(`L${n}`))] } });
    const schemas = Object.fromEntries(Array.from({ length: 41 }, (_, n) => [`L${n}`, n < 40 ? level(n + 1) : string]));
    const { catalog } = tool({ requestBody: takes(ref('L0')), responses: gives(ref('L0')) }, { schemas });
    expect(JSON.stringify(catalog).length).toBeLessThan(20_000);
  });
});
