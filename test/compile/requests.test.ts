import { describe, expect, test } from 'vitest';
import {
  array,
  binary,
  compileAll,
  gives,
  integer,
  object,
  parameter,
  ref,
  source,
  string,
  takes,
  tool,
} from './support.ts';

const FORM = 'application/x-www-form-urlencoded';
const MULTIPART = 'multipart/form-data';
const query = (name, more = {}) => parameter('query', name, more);
const size = object({ w: integer });

describe('path templates', () => {
  test.each([
    ['/a/{id}.{ext}', ['/a/', 0, '.', 1], undefined, ['path id', 'path ext']],
    ['/{id}/{id}', ['/', 0, '/', 0], undefined, ['path id']],
    ['a b/ü/%2F/5%', ['/a%20b/%C3%BC/%2F/5%25'], undefined, []],
    ['/a?acl&v=1 2#tag', ['/a'], 'acl&v=1%202', []],
    ['/a?q={term}&x=1', ['/a'], 'x=1', ['query q']],
    ['/a{?page,size}', ['/a'], undefined, ['query page', 'query size']],
    ['/{year:\\d{4}}', ['/', 0], undefined, ['path year']],
  ])('%s', (path, route, fixed, parameters) => {
    const { plan } = tool({}, { path });
    expect([plan.route, plan.query, plan.parameters.map((each) => `${each.in} ${each.name}`)]).toEqual([
      route,
      fixed,
      parameters,
    ]);
  });

  test.each(['/{key+}', '/{+key}', '/{key=**}', '/{key:.*}'])('%s spans segments', (path) => {
    expect(tool({}, { path }).plan.parameters).toMatchObject([{ name: 'key', segments: true }]);
  });

  test('a glob holds the value to its route', () => {
    expect(tool({}, { path: '/{name=shelves/*}:move' }).plan.input.properties.name.pattern).toBe('^shelves/[^/]+$');
  });

  test('a key of the fixed query is sent once', () => {
    const { plan } = tool({ parameters: [query('beta'), query('id')] }, { path: '/a?beta=true&id' });
    expect([plan.query, plan.input.required]).toEqual(['beta=true', ['id']]);
  });

  test('a declared :name is a placeholder, and a parameter with no place warns', () => {
    const { plan, warnings } = tool(
      { parameters: [parameter('path', 'id'), parameter('path', 'lost')] },
      { path: '/:id/:go' },
    );
    expect(plan.route).toEqual(['/', 0, '/:go']);
    expect(warnings).toMatchObject([{ message: expect.stringContaining('no {lost}') }]);
  });
});

describe('parameters', () => {
  test.each([
    ['query', {}, { style: 'form', explode: true }],
    ['header', {}, { style: 'simple', explode: false }],
    ['cookie', { style: 'cookie' }, { style: 'cookie', explode: true }],
    [
      'query',
      { style: 'pipeDelimited', allowReserved: true },
      { style: 'pipeDelimited', explode: false, allowReserved: true },
    ],
    ['header', { 'x-collectionFormat': 'tsv' }, { style: 'tabDelimited', explode: false }],
    ['header', { style: 'matrix' }, { style: 'simple' }],
    ['querystring', takes(size, FORM), { content: { kind: 'form', schema: size } }],
    ['query', { 'x-mcp': { value: 3 } }, { fixed: 3 }],
  ])('%s %j', (where, more, planned) => {
    expect(tool({ parameters: [parameter(where, 'v', more)] }).plan.parameters).toMatchObject([planned]);
  });

  test.each([
    [
      [query('page[size]'), query('$filter'), query('größe'), query('__proto__')],
      ['page_size', 'filter', 'grosse', '_proto_'],
    ],
    [
      [query('id'), parameter('header', 'id')],
      ['query_id', 'header_id'],
    ],
    [
      [query('at<'), query('at'), query('at>')],
      ['at_lt', 'at', 'at_gt'],
    ],
    [
      [query('$a'), query('a')],
      [expect.stringMatching(/^a_[0-9a-f]{8}$/), 'a'],
    ],
    [
      [query('名前'), query('x'.repeat(70))],
      [expect.stringMatching(/^argument_\w{8}$/), expect.stringMatching(/^x{55}_\w{8}$/)],
    ],
    [
      [
        parameter('header', 'Accept'),
        parameter('header', 'host'),
        query('a', { 'x-mcp': false }),
        query('b', { 'x-mcp': { value: 1 } }),
      ],
      [],
    ],
  ])('argument names %#', (parameters, names) => expect(Object.keys(tool({ parameters }).args)).toEqual(names));

  test('a fixed 64-bit value keeps its digits', () => {
    const paths = { '/x': { get: { parameters: [query('id', { 'x-mcp': { value: 2 ** 63 } })] } } };
    const { tools } = compileAll(source({ paths }, {}, '', { spelling: () => '9223372036854775807' }));
    expect(tools[0].plan.parameters[0].fixed).toBe('9223372036854775807');
  });

  test("the operation's replace the path item's, through references", () => {
    const item = { parameters: [parameter('header', 'x-a')], get: { $ref: '#/x-get' } };
    const { args } = tool(
      {},
      {
        paths: { '/x': { $ref: '#/components/pathItems/X' } },
        'x-get': { parameters: [{ $ref: '#/components/parameters/A', description: 'Near' }] },
        components: {
          pathItems: { X: item },
          parameters: { A: parameter('header', 'X-A', { schema: integer, description: 'Far' }) },
        },
      },
    );
    expect(args).toEqual({ 'X-A': { ...integer, description: 'Near' } });
  });
});

describe('bodies', () => {
  test.each([
    [
      'an object',
      object({ a: string, '@type': string }),
      [
        ['a', 'a'],
        ['type', '@type'],
      ],
    ],
    [
      'allOf',
      { allOf: [size, object({ a: string })] },
      [
        ['w', 'w'],
        ['a', 'a'],
      ],
    ],
    [
      'a required field that is not described',
      { ...size, required: ['z'] },
      [
        ['w', 'w'],
        ['z', 'z'],
      ],
    ],
    ['a list', array(size), 'body'],
    ['a union', { oneOf: [size, object({ a: string })] }, 'body'],
    ['an open object', { ...size, additionalProperties: true }, 'body'],
    ['no properties', { type: 'object' }, 'body'],
    ['a clash with a parameter', object({ q: string }), 'body'],
    ['a clash between fields', object({ a: string, '@a': string }), 'body'],
    ['conditional fields', { ...size, dependentSchemas: { w: object({ h: integer }) } }, 'body'],
  ])('%s', (_, schema, from) =>
    expect(tool({ parameters: [query('q')], requestBody: takes(schema) }).plan.body.from).toEqual(from),
  );

  test('a parameter named body makes way', () => {
    expect(Object.keys(tool({ parameters: [query('body')], requestBody: takes(string) }).args)).toEqual([
      'query_body',
      'body',
    ]);
  });

  test('what flat arguments cannot say becomes rules and words', () => {
    const oneOf = [{ required: ['b'] }, { required: ['c'] }];
    const schema = object({ a: string, b: string, c: string }, { required: ['a'], oneOf });
    const { plan, args } = tool({ requestBody: { ...takes(schema), required: false } });
    expect([plan.input.required, plan.body.rules]).toEqual([undefined, { required: ['a'], allOf: [{ anyOf: oneOf }] }]);
    expect([args.a.description, args.b.description]).toEqual(['Required if the body is sent.', 'Give b, or c.']);
  });

  test.each([
    [['application/xml', FORM, 'application/json'], size, 'application/json', 'json'],
    [['application/json-patch+json', 'application/merge-patch+json'], size, 'application/merge-patch+json', 'json'],
    [['application/json', MULTIPART], object({ f: binary }), MULTIPART, 'multipart'],
    [['*/*'], size, 'application/json', 'json'],
    [['*/*'], binary, 'application/octet-stream', 'bytes'],
    [['image/*'], undefined, 'application/octet-stream', 'bytes'],
    [['application/pdf'], string, 'application/pdf', 'bytes'],
    [['image/jpeg'], { ...string, format: 'byte' }, 'image/jpeg', 'text'],
    [['text/csv'], array(string), 'text/csv', 'text'],
    [['application/xml'], string, 'application/xml', 'text'],
    [['application/yaml'], size, 'application/yaml', 'json'],
    [['application/x-ndjson'], size, 'application/x-ndjson', 'lines'],
  ])('%j', (types, schema, type, kind) => {
    const content = Object.fromEntries(types.map((each) => [each, { schema }]));
    expect(tool({ requestBody: { content } }).plan.body).toMatchObject({ type, kind });
  });

  test('itemSchema, from components.mediaTypes', () => {
    const requestBody = { content: { 'application/jsonl': { $ref: '#/components/mediaTypes/M' } } };
    expect(tool({ requestBody }, { components: { mediaTypes: { M: { itemSchema: size } } } }).args.body).toEqual(
      array(size),
    );
  });

  test('only the parts of a multipart body are raw bytes', () => {
    const schema = object({
      a: ref('File'),
      b: array({ contentMediaType: 'image/png' }),
      c: {},
      d: object({ e: ref('File') }),
    });
    const encoding = { c: { contentType: 'image/gif' }, d: { 'x-collectionFormat': 'pipes' } };
    const { body } = tool({ requestBody: takes(schema, MULTIPART, { encoding }) }, { schemas: { File: binary } }).plan;
    const file = { ...string, 'x-format': 'binary' };
    expect(body.schema.properties).toEqual({
      a: file,
      b: array({ ...file, contentMediaType: 'image/png' }),
      c: file,
      d: object({ e: string }),
    });
    expect(body.encoding).toEqual({ c: encoding.c, d: { serialization: { style: 'pipeDelimited', explode: false } } });
  });

  test.each([
    [ref('Box'), { xml: { name: 'Box' }, properties: { id: { xml: { nodeType: 'attribute' } } } }, 0],
    [array(ref('Box'), { xml: { name: 'boxes' } }), { xml: { name: 'boxes', nodeType: 'element' } }, 0],
    [object({ Config: size }), { xml: { name: 'Config' }, ...size }, 0],
    [size, { xml: { name: 'root' } }, 1],
  ])('the root of XML %#', (schema, planned, warned) => {
    const schemas = { Box: object({ id: { ...string, xml: { attribute: true } } }) };
    const { plan, warnings } = tool({ requestBody: takes(schema, 'text/xml') }, { schemas });
    expect(plan.body.schema).toMatchObject(planned);
    expect(warnings).toHaveLength(warned);
  });

  test('an optional body on GET is dropped with a warning', () => {
    const { plan, warnings } = tool({ requestBody: { ...takes(size), required: false } }, { method: 'get' });
    expect([plan.body, warnings.length]).toEqual([undefined, 1]);
  });
});

test.each([
  [{ 200: { content: { 'application/xml': {}, 'application/json': {} } } }, 'application/json'],
  [
    { ...gives(binary, 'application/pdf'), 202: gives(size)[200], 404: gives(string, 'text/html')[200] },
    'application/pdf, application/json',
  ],
  [gives(size, '*/*'), 'application/json, */*;q=0.8'],
  [{ 204: {} }, undefined],
])('Accept %#', (responses, accept) => expect(tool({ responses }).plan.accept).toBe(accept));

test.each([
  [{ requestBody: takes(size) }, { method: 'get' }, /body with GET/],
  [{ DRAW: {} }, { method: 'additionalOperations' }, /method DRAW/],
  [{ responses: {} }, { method: 'gett' }, /no method "gett"/],
  [{}, { path: '/{a' }, /braces/],
  [{}, { path: '/a?q=x:{y}' }, /mixes text and a placeholder/],
  [{ parameters: [query('a', { required: true, 'x-mcp': false })] }, {}, /hides the required/],
  [{ parameters: [parameter('body', 'a')] }, {}, /in: body/],
  [{ parameters: [parameter('header', 'a b', { required: true })] }, {}, /name of a header/],
  [{ parameters: [{ $ref: '#/paths/~1x/post/parameters/0' }] }, {}, /back to itself/],
  [{ requestBody: takes(array(string), 'multipart/mixed') }, {}, /no names/],
  [{}, { paths: { '/x': { $ref: '#/nowhere' } } }, /points to nothing/],
])('a fault skips the operation, with a place and a hint: %#', (operation, document, reason) => {
  const { tools, skipped, warnings } = tool(operation, document);
  expect(tools).toEqual([]);
  expect(skipped).toMatchObject([{ reason: expect.stringMatching(reason), excluded: false }]);
  expect(warnings).toMatchObject([{ place: { file: 'shop.yaml' }, hint: expect.any(String) }]);
});
