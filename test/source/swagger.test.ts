import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseData } from '../../cli/source/parse.ts';
import { upgradeSwagger } from '../../cli/source/swagger/upgrade.ts';
import { load, REPLY, ref, serve } from './support.ts';

const [FORM, MULTIPART] = ['application/x-www-form-urlencoded', 'multipart/form-data'];
const field = (name, more = {}) => ({ name, in: 'formData', type: 'string', ...more });

function upgraded(more) {
  const warnings = [];
  const file = parseData(JSON.stringify({ swagger: '2.0', ...more }), 'api');
  const { document } = upgradeSwagger({ ...file, document: file.value as any, unresolved: new Map() }, (each) =>
    warnings.push(each),
  );
  return { ...(document as any), warnings };
}
const operation = (post, more = {}) => upgraded({ paths: { '/a': { post } }, ...more }).paths['/a'].post;

test.each([
  [{ host: 'h', basePath: '/v1' }, ['https://h/v1']],
  [{ host: 'h', basePath: '/', schemes: ['ws', 'http', 'https'] }, ['https://h', 'http://h', 'ws://h']],
  [{ host: 'http://h/', basePath: 'v1' }, ['http://h/v1']],
  [{ basePath: '/v1' }, ['/v1']],
  [{}, undefined],
])('servers of %j', (root, urls) => expect(upgraded(root).servers?.map(({ url }) => url)).toEqual(urls));

test('takes a missing scheme and host from where it was fetched', async () => {
  const { url } = await serve({ '/a': { swagger: '2.0', host: 'h' }, '/b': { swagger: '2.0', basePath: '/v1' } });
  expect((await load(`${url}/a`)).document.servers).toEqual([{ url: 'http://h' }]);
  expect((await load(`${url}/b`)).document.servers).toEqual([{ url: `${url}/v1` }]);
});

test("keeps an operation's schemes", () => {
  expect(operation({ schemes: ['http'] }, { host: 'h' })).toEqual({ servers: [{ url: 'http://h' }] });
});

test.each([
  ['query', undefined, { style: 'form', explode: false }],
  ['query', 'multi', { style: 'form', explode: true }],
  ['query', 'ssv', { style: 'spaceDelimited', explode: false }],
  ['query', 'tsv', { style: 'form', explode: false, 'x-collectionFormat': 'tsv' }],
  ['path', 'pipes', { style: 'simple', explode: false, 'x-collectionFormat': 'pipes' }],
  ['header', 'ssv', { style: 'simple', explode: false, 'x-collectionFormat': 'ssv' }],
  ['formData', undefined, { style: 'form', explode: false }],
  ['formData', 'pipes', { style: 'pipeDelimited', explode: false }],
  ['formData', 'tsv', { style: 'form', explode: false, 'x-collectionFormat': 'tsv' }],
])('a list in %s as %s', (location, collectionFormat, style) => {
  const { parameters, requestBody } = operation({
    parameters: [{ name: 'v', in: location, type: 'array', collectionFormat }],
  });
  if (requestBody) expect(requestBody.content[FORM].encoding.v).toEqual(style);
  else expect(parameters).toEqual([{ name: 'v', in: location, schema: { type: 'array' }, ...style }]);
});

test.each([
  [undefined, 'string', [FORM]],
  [['application/json'], 'string', [FORM]],
  [[`${MULTIPART}; charset=utf-8`], 'string', [MULTIPART]],
  [[FORM, MULTIPART], 'file', [MULTIPART]],
])('a form that consumes %j, with a %s', (consumes, type, types) => {
  expect(Object.keys(operation({ consumes, parameters: [field('a', { type })] }).requestBody.content)).toEqual(types);
});

test('joins shared, inherited and own fields into one form', () => {
  const { paths } = upgraded({
    parameters: { file: field('file', { type: 'file', required: true }) },
    paths: {
      '/a': {
        parameters: [field('__proto__'), field('n')],
        post: { parameters: [ref('#/parameters/file'), field('n', { type: 'integer' })] },
      },
    },
  });
  const properties = {
    ['__proto__']: { type: 'string' },
    file: { type: 'string', format: 'binary' },
    n: { type: 'integer' },
  };
  const schema = { type: 'object', properties, required: ['file'] };
  expect(paths['/a']).toEqual({ post: { requestBody: { required: true, content: { [MULTIPART]: { schema } } } } });
});

test('says which body is left out where there are two', () => {
  const { warnings } = upgraded({ paths: { '/a': { post: { parameters: [{ name: 'b', in: 'body' }, field('f')] } } } });
  expect(warnings).toMatchObject([{ message: expect.stringContaining('"f" is left out') }]);
});

test("gives a shared response the operation's media types", () => {
  const responses = { Ok: { schema: { type: 'string' } } };
  const post = operation({ produces: ['text/csv'], responses: { 200: ref('#/responses/Ok') } }, { responses });
  expect(post.responses[200]).toEqual({ content: { 'text/csv': { schema: { type: 'string' } } } });
});

test('keeps references into parts that move, and leaves sample data alone', () => {
  const example = ref('#/definitions/Pet');
  const { paths, components } = upgraded({
    definitions: { Pet: { example } },
    responses: { List: { schema: { items: ref('#/definitions/Pet') } } },
    'x-shared': { id: { name: 'id', in: 'query', type: 'string' } },
    paths: {
      '/a': {
        get: { parameters: [ref('#/x-shared/id')], responses: { 200: { schema: ref('#/responses/List/schema') } } },
      },
    },
  });
  expect(paths['/a'].get.parameters).toEqual([{ name: 'id', in: 'query', schema: { type: 'string' } }]);
  expect(paths['/a'].get.responses[200].content['application/json'].schema).toEqual(
    ref('#/components/schemas/List_schema'),
  );
  expect(components.schemas).toEqual({ Pet: { example }, List_schema: { items: ref('#/components/schemas/Pet') } });
});

test('passes a broken parameter on, for the compiler to report', () => {
  expect(operation({ parameters: [{ name: 'a' }, null] }).parameters).toEqual([{ name: 'a' }, null]);
});

test('ignores a stray content field on a body', () => {
  const { requestBody } = operation({ parameters: [{ name: 'b', in: 'body', type: 'string', content: 'text' }] });
  expect(requestBody).toEqual({ content: { 'application/json': { schema: { type: 'string' } } } });
});

test('no malformed part costs another operation', async () => {
  const keys = fc.constantFrom(
    ...'get parameters responses 200 schema in name type items $ref consumes produces schemes headers examples content x-example x-examples'.split(
      ' ',
    ),
  );
  const words = fc.constantFrom(
    null,
    1,
    true,
    '',
    'body',
    'formData',
    'query',
    'array',
    '#/parameters/p',
    '#/responses/r',
    '#/paths/~1bad',
  );
  const { junk } = fc.letrec((tie) => ({
    junk: fc.oneof(
      { maxDepth: 4 },
      words,
      fc.array(tie('junk'), { maxLength: 3 }),
      fc.dictionary(keys, tie('junk'), { maxKeys: 6 }),
    ),
  }));
  await fc.assert(
    fc.property(fc.array(junk, { minLength: 8, maxLength: 8 }), ([item, put, parameter, response, p, r, s, d]) => {
      const { paths } = upgraded({
        parameters: { p },
        responses: { r },
        securityDefinitions: { s },
        definitions: { d },
        paths: {
          '/bad': item,
          '/a': { put, post: { parameters: [parameter], responses: { 200: response } }, get: { summary: 'fine' } },
        },
      });
      expect(paths['/a'].get).toEqual({ summary: 'fine' });
    }),
    { numRuns: 1000 },
  );
});

test('leads back to file, line and spelling', async () => {
  const { where, spelling } = await load({
    'api.yaml': `swagger: 2.0
paths:
  /a:
    POST:
      parameters:
        - { name: b, in: body,
            schema: { $ref: Pet.yaml } }
        - name: id
          in: query
          maximum: 1.10
          x-example: 9223372036854775807
      responses:
        200:
          schema:
            type: string`,
    'Pet.yaml': 'type: object\ntitle: Pet',
  });
  const post = ['paths', '/a', 'post'];
  expect(where(...post, 'requestBody', 'content', 'application/json', 'schema')).toBe('api.yaml:7');
  expect(where(...post, 'parameters', 0, 'schema', 'maximum')).toBe('api.yaml:10');
  expect(where(...post, ...REPLY, 'type')).toBe('api.yaml:15');
  expect(where('components', 'schemas', 'Pet', 'title')).toBe('Pet.yaml:2');
  expect(spelling([...post, 'parameters', 0, 'schema', 'maximum'])).toBe('1.10');
  expect(spelling([...post, 'parameters', 0, 'example'])).toBe('9223372036854775807');
});
