import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { GatewrightError } from '../../cli/problem.ts';
import { ajv, array, binary, compiled, field, gives, object, parameter, ref, string, takes } from './support.ts';

const key = fc.constantFrom('a', 'b', 'c');
const { schema } = fc.letrec<any>((tie) => ({
  schema: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(
      string,
      { type: 'integer', minimum: 1 },
      { type: ['number', 'null'] },
      { enum: ['a', 1, null] },
      {},
    ),
    fc.record({
      type: fc.constant('object'),
      properties: fc.dictionary(key, tie('schema')),
      required: fc.uniqueArray(key, { maxLength: 1 }),
    }),
    tie('schema').map((items) => array(items)),
    fc
      .tuple(fc.constantFrom('allOf', 'anyOf', 'oneOf'), tie('schema'), tie('schema'))
      .map(([how, ...parts]) => ({ [how]: parts })),
  ),
}));
const values = [null, 'a', 'z', 0, 1, 1.5, [], ['a'], [1, null], {}, { a: 'a' }, { a: 1, b: null }, { b: [], c: {} }];

test('what a schema allows, the plan and the listing allow', () => {
  fc.assert(
    fc.property(schema, (written) => {
      const { accepts, shown } = field(written, { openapi: '3.1.0' });
      const allowed = values.filter(ajv.compile(written) as any);
      expect(allowed.filter(accepts)).toEqual(allowed);
      expect(allowed.filter((value) => ajv.validate(shown, value))).toEqual(allowed);
    }),
    { numRuns: 100 },
  );
});

test('names are legal and distinct, and an unrelated operation changes none', () => {
  const id = fc.oneof(
    fc.string({ unit: 'grapheme' }),
    fc.stringMatching(/^[aA_./]{1,3}$/),
    fc.stringMatching(/^a{63,66}$/),
  );
  fc.assert(
    fc.property(fc.array(id), (ids) => {
      const paths = Object.fromEntries(ids.map((operationId, n) => [`/${n}`, { get: { operationId } }]));
      const { names } = compiled({ paths });
      expect(new Set(names.filter((name) => /^[A-Za-z_][\w-]{0,63}$/.test(name))).size).toBe(ids.length);
      expect(compiled({ paths: { '/new': { put: { operationId: 'unrelated' } }, ...paths } }).names.slice(1)).toEqual(
        names,
      );
    }),
  );
});

const sound = {
  servers: [{ url: 'https://{h}.example', variables: { h: { default: 'a' } } }],
  security: [{ key: ['read'] }],
  paths: {
    '/a/{id}': {
      parameters: [parameter('path', 'id'), parameter('query', 'q', { style: 'deepObject', schema: ref('Pet') })],
      put: {
        tags: ['t'],
        requestBody: takes(object({ f: binary }), 'multipart/form-data', {
          encoding: { f: { contentType: 'image/png' } },
        }),
      },
      post: {
        summary: 's',
        requestBody: takes(ref('Cat'), 'text/xml'),
        responses: gives(array(ref('Pet')), 'text/xml'),
      },
    },
  },
  components: {
    securitySchemes: { key: { type: 'oauth2', flows: { implicit: { authorizationUrl: '/a' } } } },
    schemas: {
      Pet: object(
        { kind: { ...string, enum: ['Cat'], default: 'Cat' } },
        { discriminator: { propertyName: 'kind', mapping: { Cat: 'Cat' } } },
      ),
      Cat: {
        allOf: [
          ref('Pet'),
          object(
            { n: { oneOf: [{ pattern: 'a', minLength: 1 }, ref('Cat')] } },
            { required: ['n'], not: { required: ['z'] } },
          ),
        ],
      },
    },
  },
};
const places = (value, path: string[] = []) =>
  typeof value === 'object'
    ? Object.keys(value).flatMap((each) => [[...path, each], ...places(value[each], [...path, each])])
    : [];

test('whatever stands anywhere, the answer is valid tools or a clear error', () => {
  const junk = [
    null,
    true,
    -1.5,
    '',
    '__proto__',
    [],
    [null],
    [[]],
    ['a', 'a'],
    {},
    { $ref: '#' },
    { $ref: 1 },
    ref('Cat'),
    JSON.parse('{"__proto__":{"toString":1}}'),
    { toString: 1 },
  ];
  for (const path of places(sound)) {
    for (const value of junk) {
      const document = JSON.parse(JSON.stringify(sound));
      path.slice(0, -1).reduce((at, step) => at[step], document)[path.at(-1)] = value;
      const label = `${path.join('/')} = ${JSON.stringify(value)}`;
      try {
        for (const { listing } of compiled(document).tools) {
          expect(
            [listing.inputSchema, listing.outputSchema ?? {}].every((each) => ajv.validateSchema(each)),
            label,
          ).toBe(true);
        }
      } catch (error) {
        if (!(error instanceof GatewrightError)) throw new Error(label, { cause: error });
      }
    }
  }
});
