import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { importPostman } from '../../cli/source/import/postman/index.ts';
import { parseData } from '../../cli/source/parse.ts';
import { bodyOf, collection, entries, imported, request } from './imported.ts';

const API = 'https://api.example';
const posting = (body, header = []) => collection([request('Add', `${API}/a`, { method: 'POST', body, header })]);

test('folders become tags, and requests of one name, method and path all stay callable', async () => {
  const add = (action) => request('Add', `${API}/a`, { method: 'POST', header: entries({ Action: action }) });
  const { document, operations, names, send } = await imported({
    collection: collection([
      { name: 'Crates', description: 'Boxes', item: [add('1'), { name: 'Old', item: [add('2'), add('3')] }] },
      { name: `${API}/b`, request: `${API}/b` },
      request('Purge', `${API}/a`, { method: 'PURGE' }),
    ]),
  });
  expect(await names()).toEqual(['cratesAdd', 'purge', 'oldAdd', 'oldAdd_2', 'get_b']);
  expect(document.tags).toEqual([{ name: 'Crates', description: 'Boxes' }, { name: 'Old' }]);
  expect(operations.find(({ operationId }) => operationId === 'oldAdd').tags).toEqual(['Old', 'Crates']);
  expect(await send('oldAdd_2')).toMatchObject({ line: `POST ${API}/a`, headers: { action: '3' } });
});

test('resolves variables by scope, and makes arguments of the rest', async () => {
  const url = {
    host: ['{{base}}'],
    path: ['{{shelf_{{side}}}}', ':id', '{{slot}}'],
    query: [
      { key: 'q', value: '{{side}}%20x' },
      { key: 'off', value: '', disabled: true, description: 'Rare' },
    ],
    variable: [{ key: 'id', value: '{{side}}', description: 'Which' }],
  };
  const variable = entries({ base: '{{host}}/v1', host: API, side: 'left', shelf_right: 'r', slot: '' });
  const { document, operations, send, said } = await imported(
    collection([{ name: 'F', variable: entries({ side: 'right' }), item: [request('Get', url)] }], { variable }),
  );
  expect([said, document.servers]).toEqual([[], [{ url: `${API}/v1` }]]);
  expect(operations[0].parameters).toMatchObject([
    { name: 'id', description: 'Which', schema: { examples: ['right'] } },
    { name: 'slot', required: true },
    { name: 'q', schema: { examples: ['right x'] } },
    { name: 'off', description: 'Rare' },
  ]);
  expect((await send('get', { id: 'a', slot: 'b' })).line).toBe(`GET ${API}/v1/r/a/b`);
});

test("an id in a path stays an argument, with the variable's value as its example", async () => {
  const variable = entries({ base: '//api.example/v1', orderId: 'o-1' });
  const item = request('Drop', '{{base}}/orders/{{orderId}}', { method: 'DELETE' });
  const { operations, send } = await imported(collection([item], { variable }));
  expect(operations[0].parameters).toMatchObject([{ name: 'orderId', schema: { examples: ['o-1'] } }]);
  expect((await send('drop', { orderId: 'o-2' })).line).toBe(`DELETE ${API}/v1/orders/o-2`);
});

test.each([
  ['01 - Sign in', 'signIn'],
  ['2.1 Sign in', 'signIn'],
  ['Get/set flags', 'getSetFlags'],
  ['New Request', 'get_a'],
  ['/a', 'get_a'],
  ['localhost:3000/a', 'get_a'],
])('the request %s is the tool %s', async (name, tool) => {
  expect(await (await imported(collection([request(name, `${API}/a`)]))).names()).toEqual([tool]);
});

test('the types that Postman writes for values are read', async () => {
  const { operations } = await imported(posting({ mode: 'raw', raw: '{"a":"<long>","b":"<uuid>","c":"<yours>"}' }));
  expect(bodyOf(operations[0]).properties).toEqual({ a: { type: 'number' }, b: { type: 'string' }, c: {} });
});

test('a variable that never settles is an argument, and a server without a value is reported', async () => {
  const variable = entries({ loop: '{{loop}}{{loop}}' });
  const { document, said, send } = await imported(collection([request('Get', '{{base}}/a/{{loop}}')], { variable }));
  expect(Object.keys(document.paths)).toEqual(['/a/{loop}']);
  expect(said).toEqual([expect.stringMatching(/^6: the server \{base\} has a variable with no value/)]);
  await expect(send('get', { loop: '1' })).rejects.toThrow(/UPSTREAM_URL/);
});

test('auth is inherited, in the shapes of both versions', async () => {
  const auth = (type, settings) => ({ auth: { type, [type]: settings } });
  const env = { UPSTREAM_BEARER_AUTH: 'b', UPSTREAM_BASIC_AUTH: 'u:p', UPSTREAM_K: 'k' };
  const client = { grant_type: 'client_credentials', accessTokenUrl: `${API}/token`, scope: 'read' };
  const { send, document, said } = await imported(
    collection(
      [
        request('root', `${API}/1`, { auth: null }),
        request('none', `${API}/2`, { auth: { type: 'noauth' } }),
        {
          name: 'F',
          ...auth('basic', { username: 'x' }),
          item: [request('inner', `${API}/3`, { auth: { type: 'inherit' } })],
        },
        request('key', `${API}/4`, auth('apikey', entries({ key: 'k', in: 'query' }))),
        request('client', `${API}/5`, auth('oauth2', entries(client))),
        request('signed', `${API}/6`, auth('awsv4', null)),
      ],
      auth('bearer', entries({ token: '{{token}}' })),
    ),
    env,
  );
  const sent = await Promise.all(['root', 'none', 'inner', 'signed'].map((name) => send(name)));
  expect(sent.map(({ headers }) => headers.authorization)).toEqual([
    'Bearer b',
    undefined,
    `Basic ${btoa('u:p')}`,
    undefined,
  ]);
  expect((await send('key')).line).toBe(`GET ${API}/4?k=k`);
  expect(document.components.securitySchemes.oauth2.flows).toEqual({
    clientCredentials: { tokenUrl: `${API}/token`, scopes: { read: '' } },
  });
  expect(said).toEqual([expect.stringContaining('AWS4-HMAC-SHA256')]);
});

test.each([
  [
    { mode: 'raw', raw: '{ // why\n "a": {{n}}, "b": "//{{m}}", }' },
    { a: [1], b: 'x' },
    'application/json',
    '{"a":[1],"b":"x"}',
  ],
  [{ mode: 'raw', raw: '{"__proto__": 1}' }, { _proto_: 2 }, 'application/json', '{"__proto__":2}'],
  [{ mode: 'raw', raw: '{{all}}', options: { raw: { language: 'json' } } }, { body: [1] }, 'application/json', '[1]'],
  [{ mode: 'raw', raw: '<a/>', options: { raw: { language: 'xml' } } }, { body: '<b/>' }, 'application/xml', '<b/>'],
  [
    { mode: 'urlencoded', urlencoded: entries({ a: 'true' }) },
    { a: false },
    'application/x-www-form-urlencoded',
    'a=false',
  ],
  [
    { mode: 'formdata', formdata: [{ key: 'f', type: 'file', src: 'x' }] },
    { f: btoa('hi') },
    'multipart/form-data',
    'hi',
  ],
  [{ mode: 'file', file: { src: 'x' } }, { body: btoa('hi') }, 'application/octet-stream', 'hi'],
  [
    { mode: 'graphql', graphql: { query: '{ a }', variables: '{"n":1}' } },
    { query: '{ b }', variables: { n: 2 } },
    'application/json',
    '{"query":"{ b }","variables":{"n":2}}',
  ],
])('sends the body %j', async (body, args, type, text) => {
  const sent = await (await imported(posting(body))).send('add', args);
  expect([sent.headers['content-type'], sent.body]).toEqual([
    expect.stringContaining(type),
    expect.stringContaining(text),
  ]);
});

test("shows a GraphQL request's document, and requires one", async () => {
  const query = 'query ($password: String!) { a(sortKey: NAME, password: $password) { token } }';
  const { operations } = await imported(posting({ mode: 'graphql', graphql: { query } }));
  expect(bodyOf(operations[0])).toMatchObject({
    required: ['query'],
    properties: { query: { description: expect.stringContaining(query) } },
  });
});

test('saved responses give schemas that claim no more than they show', async () => {
  const saved = (code, body) => ({ code, name: 'Saved', body: JSON.stringify(body) });
  const response = [
    saved(200, [{ a: 1, b: null, c: 1 }]),
    saved(200, [{ a: null, c: 'x', d: [] }]),
    saved(404, { why: 'x' }),
  ];
  const { operations } = await imported(collection([{ ...request('Get', `${API}/a`), response }]));
  const { 200: found, 404: absent } = operations[0].responses;
  expect(found.content['application/json'].schema.items).toEqual({
    type: 'object',
    properties: { a: { type: ['number', 'null'] }, b: {}, c: {}, d: { type: 'array', items: {} } },
  });
  expect(absent.content['application/json'].schema.properties).toEqual({ why: { type: 'string' } });
});

test('whatever its fields hold, a request becomes an operation or is reported', () => {
  const junk = fc.jsonValue({ maxDepth: 1 });
  const or = (...values) => fc.oneof(junk, fc.constantFrom(...values));
  const fields = fc.oneof(junk, fc.array(fc.record({ key: or('a', '__proto__', 'Authorization'), value: junk })));
  const odd = fc.record({
    method: or('GET', 'post'),
    url: fc.oneof(or(`${API}/a`), fc.record({ host: or('a.example'), path: junk, query: fields, variable: fields })),
    header: fields,
    auth: fc.record({ type: or('apikey', 'oauth2'), apikey: fields, oauth2: fields }),
    body: fc.record({ mode: or('raw', 'formdata', 'graphql'), raw: junk, formdata: fields, graphql: junk }),
  });
  return fc.assert(
    fc.property(fc.array(fc.record({ name: junk, request: odd, response: junk, variable: fields })), (items) => {
      const warnings = [];
      const text = JSON.stringify(collection([request('Good', `${API}/a`), ...items]));
      const { paths } = importPostman(parseData(text, 'a'), (each) => warnings.push(each)).value as any;
      const made = Object.values<any>(paths).flatMap(({ additionalOperations = {}, ...rest }) =>
        Object.keys({ ...additionalOperations, ...rest }),
      );
      const lost = warnings.filter(({ message }) => message.startsWith('this request is left out'));
      expect(made.length + lost.length).toBe(items.length + 1);
    }),
  );
});
