import { describe, expect, test } from 'vitest';
import { array, caller, integer, number, object, string, withParameter } from './operation.ts';

const read = {
  path: (request) => request.path.slice('/a/'.length, -'/z'.length),
  query: (request) => request.query,
  querystring: (request) => request.query,
  header: (request) => request.headers.v,
  cookie: (request) => request.headers.cookie,
};
const sent = (where, more, value) => read[where](withParameter(where, more)(value));
const content = (type, schema = {}) => ({ content: { [type]: { schema } } });

describe('styles', () => {
  const values = ['x', ['x', 'y'], { a: 1, b: 2 }];
  test.each([
    ['path', 'simple', false, 'x', 'x,y', 'a,1,b,2'],
    ['path', 'simple', true, 'x', 'x,y', 'a=1,b=2'],
    ['path', 'label', false, '.x', '.x,y', '.a,1,b,2'],
    ['path', 'label', true, '.x', '.x.y', '.a=1.b=2'],
    ['path', 'matrix', false, ';v=x', ';v=x,y', ';v=a,1,b,2'],
    ['path', 'matrix', true, ';v=x', ';v=x;v=y', ';a=1;b=2'],
    ['path', 'pipeDelimited', false, 'x', 'x%7Cy', 'a%7C1%7Cb%7C2'],
    ['query', 'form', false, 'v=x', 'v=x,y', 'v=a,1,b,2'],
    ['query', 'form', true, 'v=x', 'v=x&v=y', 'a=1&b=2'],
    ['query', 'spaceDelimited', false, 'v=x', 'v=x%20y', 'v=a%201%20b%202'],
    ['query', 'pipeDelimited', false, 'v=x', 'v=x%7Cy', 'v=a%7C1%7Cb%7C2'],
    ['query', 'pipeDelimited', true, 'v=x', 'v=x&v=y', 'a=1&b=2'],
    ['query', 'deepObject', true, 'v=x', 'v%5B0%5D=x&v%5B1%5D=y', 'v%5Ba%5D=1&v%5Bb%5D=2'],
    ['header', 'simple', false, 'x', 'x,y', 'a,1,b,2'],
    ['header', 'simple', true, 'x', 'x,y', 'a=1,b=2'],
    ['header', 'spaceDelimited', false, 'x', 'x y', 'a 1 b 2'],
    ['cookie', 'form', false, 'v=x', 'v=x,y', 'v=a,1,b,2'],
    ['cookie', 'form', true, 'v=x', 'v=x; v=y', 'a=1; b=2'],
    ['cookie', 'cookie', false, 'v=x', 'v=x,y', 'v=a,1,b,2'],
    ['cookie', 'cookie', true, 'v=x', 'v=x; v=y', 'a=1; b=2'],
  ])('%s, %s, explode %s', (where, style, explode, ...expected) => {
    expect(values.map((value) => sent(where, { style, explode }, value))).toEqual(expected);
  });
});

test.each([
  ['path', {}, "a b/ü?#!'", 'a%20b%2F%C3%BC%3F%23%21%27'],
  ['path', {}, '%2e%2e', '%252e%252e'],
  ['path', { style: 'matrix' }, '', ';v'],
  ['path', { style: 'matrix' }, [], ';v'],
  ['path', { allowReserved: true }, 'a:b@c/d?e#f;g%41%', 'a:b@c%2Fd%3Fe%23f%3Bg%41%25'],
  ['path', content('application/json'), { a: '/' }, '%7B%22a%22%3A%22%2F%22%7D'],
  ['query', {}, '', 'v='],
  ['query', {}, null, ''],
  ['query', {}, [], ''],
  ['query', { explode: false }, {}, ''],
  ['query', { required: true }, [], 'v='],
  ['query', { required: true }, {}, ''],
  ['query', { explode: false }, ['a,b', null, 'c'], 'v=a%2Cb,c'],
  ['query', {}, { tag: ['a', 'b'], no: null }, 'tag=a&tag=b'],
  ['query', {}, [{ a: 1 }], 'v=%7B%22a%22%3A1%7D'],
  ['query', { style: 'deepObject' }, { a: [{ b: 1 }] }, 'v%5Ba%5D%5B0%5D%5Bb%5D=1'],
  ['query', { schema: array(number), explode: false }, [1e21, -1.5e-7, -0], 'v=1000000000000000000000,-0.00000015,0'],
  ['query', { schema: integer }, '9223372036854775807', 'v=9223372036854775807'],
  ['query', { allowReserved: true }, 'a/b:c?d=e&f#g+h[i];%2F', 'v=a/b:c?d=e%26f%23g%2Bh%5Bi%5D%3B%2F'],
  ['query', content('application/json'), [], 'v=%5B%5D'],
  ['query', content('application/octet-stream'), '/wBh', 'v=%FF%00a'],
  [
    'querystring',
    content('application/x-www-form-urlencoded', object({ a: string, b: array(integer) })),
    { a: '&', b: [1, 2] },
    'a=%26&b=1&b=2',
  ],
  ['querystring', content('application/json'), { a: 1 }, '%7B%22a%22%3A1%7D'],
  ['header', {}, 'W/"a, b" 100%', 'W/"a, b" 100%'],
  ['header', {}, [], undefined],
  ['header', content('application/json'), { a: 'é\n' }, '{"a":"\\u00e9\\n"}'],
  ['cookie', {}, '1; c=2', 'v=1%3B%20c%3D2'],
  ['cookie', { style: 'cookie' }, 'YQ==%2C b!', 'v=YQ==%2C b!'],
  ['cookie', content('application/json'), { a: ';' }, 'v=%7B%22a%22%3A%22%3B%22%7D'],
])('%s %j sends %j', (where, more, value, expected) => {
  expect(sent(where, more, value)).toBe(expected);
});

test.each([
  ['path', {}, '', 'would change the route'],
  ['path', {}, '.', 'would change the route'],
  ['path', {}, '..', 'would change the route'],
  ['path', {}, [], 'would change the route'],
  ['path', { style: 'label' }, '.', 'would change the route'],
  ['path', { allowReserved: true }, '.%2E', 'would change the route'],
  ['query', {}, 'a\ud800', 'surrogate'],
  ['query', { style: 'spaceDelimited', explode: false }, ['a b'], 'holds " "'],
  ['query', { style: 'deepObject' }, { 'a]': 1 }, 'v["a]"]: needs a name'],
  ['query', { schema: object({ a: integer }) }, { b: 1 }, 'v.b: is not a known field (known: a)'],
  [
    'querystring',
    content('application/x-www-form-urlencoded', object({ a: string })),
    { b: 1 },
    'v.b: is not a known field',
  ],
  ['header', {}, 'a\r\nX-Role: admin', 'printable ASCII'],
  ['header', {}, 'é', 'printable ASCII'],
  ['header', {}, ['a,b'], 'holds ","'],
  ['cookie', { style: 'cookie' }, '1; c=2', 'percent-encode'],
  ['cookie', { style: 'cookie' }, '1 c=2', 'percent-encode'],
])('%s %j refuses %j', (where, more, value, expected) => {
  const call = withParameter(where, more);
  expect(() => call(value)).toThrow(expected);
});

test('values that meet in one segment are judged together', () => {
  const call = caller({}, { path: '/{a}{b}/{c}.{d}/' });
  expect(call({ a: '.', b: 'x', c: '.', d: 'y' }).path).toBe('/.x/..y/');
  expect(() => call({ a: '.', b: '.', c: 'x', d: 'y' })).toThrow(/- a: would change.*\n- b: would change/);
  expect(() => call({ a: 'x', b: 'x', c: '', d: 'y' })).toThrow('- c: would change');
});

test('a value that spans segments keeps its slashes, and stays below its route', () => {
  const call = caller(
    { parameters: [{ name: 'key', in: 'path', required: true, schema: string }] },
    { path: '/files/{key+}' },
  );
  expect(call({ key: 'a b/c?.txt' }).path).toBe('/files/a%20b/c%3F.txt');
  for (const key of ['a/../b', '../a', 'a/.', '/a', 'a//b', 'a/']) expect(() => call({ key })).toThrow('route');
});

describe('an exploded object beside other names', () => {
  const parameters = [
    { name: 'filter', in: 'query', schema: { type: 'object' } },
    { name: 'page', in: 'query', style: 'deepObject', schema: { type: 'object' } },
    { name: 'sort', in: 'query', schema: object({ by: string }) },
    { name: 'limit', in: 'query', schema: integer },
    { name: 'page[size]', in: 'query', schema: integer, 'x-mcp': { value: 5 } },
    { name: 'jar', in: 'cookie', schema: { type: 'object' } },
  ];
  const securitySchemes = {
    key: { type: 'apiKey', in: 'query', name: 'api_key' },
    session: { type: 'apiKey', in: 'cookie', name: 'sid' },
  };
  const call = caller({ parameters, security: [{ key: [], session: [] }] }, { path: '/?mode=safe', securitySchemes });

  test('sends its own keys, with the fixed values', () => {
    const { query } = call({ filter: { sid: 1 }, page: { number: 2 } });
    expect(decodeURIComponent(query)).toBe('mode=safe&sid=1&page[number]=2&page[size]=5');
  });

  test.each([
    ...['limit', 'LIMIT', 'limit[]', 'mode', 'by', 'api_key', 'api.key', 'page[size]'].map((key) => ({
      filter: { [key]: 1 },
    })),
    { page: { size: 100 } },
    { jar: { sid: 1 } },
  ])('cannot pose as one: %j', (args) => {
    expect(() => call(args)).toThrow('is the name of another part of the request');
  });
});

test('all that cannot be sent is told at once', () => {
  const call = caller({ parameters: [{ name: 'note', in: 'header', schema: string }] }, { path: '/{id}' });
  expect(() => call({ id: '..', note: '\n' })).toThrow(/- note: .*\n- id: /);
});

test('accept names what the operation returns', () => {
  const responses = { 200: { description: 'OK', content: { 'application/json': { schema: string } } } };
  expect(caller({ responses })({})).toEqual({
    method: 'POST',
    path: '/',
    query: '',
    headers: { accept: expect.stringContaining('application/json') },
  });
});
