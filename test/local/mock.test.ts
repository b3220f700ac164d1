import { crc32 } from 'node:zlib';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { mockOf, mockVariables } from '../../cli/local/mock/index.ts';
import { projectOf } from './support.ts';

const describing = (paths, schemas = {}) => ({
  openapi: '3.1.0',
  info: { title: 'Mocked', version: '1' },
  paths,
  components: { schemas, examples: { shared: { value: { from: 'components' } } } },
});
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const as = (type, media, more = {}) => ({ description: 'd', content: { [type]: media }, ...more });
const json = (media) => ({ 200: as('application/json', media) });
const object = (properties) => ({ type: 'object', properties });

async function ask(description, path = '/a', init = {}) {
  const { compilation } = await projectOf(description);
  const headers = { accept: compilation.tools[0].plan.accept ?? '' };
  return mockOf(compilation)(new Request(`http://localhost${path}`, { headers, ...init }));
}
const replyTo = (responses, schemas = {}) => ask(describing({ '/a': { get: { responses } } }, schemas));

const TREE = object({ name: { type: 'string' }, parent: ref('Tree'), children: { type: 'array', items: ref('Tree') } });

test.each([
  ['an example', { example: { a: 1 }, schema: object({ b: { type: 'string' } }) }, { a: 1 }],
  ['a named example', { examples: { x: { $ref: '#/components/examples/shared' } } }, { from: 'components' }],
  ['an example written as text', { example: '{"a": 1}' }, { a: 1 }],
  ['a false example', { example: false }, false],
  ['examples of fields', { schema: object({ a: { example: 'x' }, b: { enum: [null, 'y'] } }) }, { a: 'x', b: 'y' }],
  ['a nullable type', { schema: { type: ['null', 'integer'], minimum: 3 } }, 3],
  ['a union with null', { schema: { anyOf: [{ type: 'null' }, { type: 'boolean' }] } }, true],
  ['parts', { schema: { allOf: [object({ a: { const: 1 } }), object({ b: { const: 2 } })] } }, { a: 1, b: 2 }],
  ['no password', { schema: object({ password: { type: 'string', writeOnly: true } }) }, {}],
  ['a cycle', { schema: ref('Tree') }, { name: 'string', children: [] }],
  ['no schema', {}, {}],
])('JSON from %s', async (_, media, expected) => {
  expect(await (await replyTo(json(media), { Tree: TREE })).json()).toEqual(expected);
});

const PET = { ...object({ id: { type: 'integer', xml: { attribute: true } } }), xml: { name: 'pet' } };
const XML = '<?xml version="1.0" encoding="UTF-8"?>';
const hello = as('text/plain', { example: 'hello' });

test.each([
  [{ 400: as('application/json', {}), 202: hello, 201: hello }, 201, 'text/plain', 'hello'],
  [{ '2XX': hello }, 200, 'text/plain', 'hello'],
  [{ default: hello }, 200, 'text/plain', 'hello'],
  [{ 204: hello }, 204, null, ''],
  [{ 404: hello }, 204, null, ''],
  [{ 200: { description: 'd' } }, 200, null, ''],
  [
    { 200: { content: { 'text/csv': {}, 'application/hal+json': { example: [] } } } },
    200,
    'application/hal+json',
    '[]',
  ],
  [{ 200: as('*/*', { schema: object({}) }) }, 200, 'application/json', '{}'],
  [{ 200: as('application/xml', { schema: PET }) }, 200, 'application/xml', `${XML}<pet id="0"></pet>`],
  [{ 200: as('text/xml', { example: '<a/>' }) }, 200, 'text/xml', '<a/>'],
  [{ 200: as('application/x-ndjson', { example: [1, 2] }) }, 200, 'application/x-ndjson', '1\n2\n'],
  [{ 200: as('text/event-stream', { example: [{ a: 1 }] }) }, 200, 'text/event-stream', 'data: {"a":1}\n\n'],
  [{ 200: as('application/pdf', {}) }, 200, 'application/pdf', '\0'.repeat(8)],
])('%j gives %i and %s', async (responses, status, type, body) => {
  const reply = await replyTo(responses);
  expect([reply.status, reply.headers.get('content-type'), await reply.text()]).toEqual([status, type, body]);
});

test('an image is a sound PNG', async () => {
  const png = Buffer.from(await (await replyTo({ 200: as('image/*', {}) })).arrayBuffer());
  const chunks = [];
  for (let at = 8, end = 0; at < png.length; at = end + 4) {
    end = at + 8 + png.readUInt32BE(at);
    if (crc32(png.subarray(at + 4, end)) === png.readUInt32BE(end)) chunks.push(png.toString('latin1', at + 4, at + 8));
  }
  expect(chunks).toEqual(['IHDR', 'IDAT', 'IEND']);
});

test('headers come from their examples, and a redirect leads nowhere', async () => {
  const headers = { Location: { example: 'https://real.example' }, 'Content-Encoding': { example: 'gzip' } };
  expect([...(await replyTo({ 201: { headers } })).headers]).toEqual([['location', 'https://real.example']]);
  const redirect = await replyTo({ 302: { headers } });
  expect([redirect.status, ...redirect.headers]).toEqual([302]);
});

test('an example keeps its digits', async () => {
  for (const media of [{ example: { id: 1234 } }, { schema: object({ id: { example: 1234 } }) }]) {
    const text = JSON.stringify(describing({ '/a': { get: { responses: json(media) } } }));
    const reply = await ask(text.replace('1234', '9007199254740993'));
    expect(await reply.text()).toBe('{"id":9007199254740993}');
  }
});

test('schemas that all refer to each other give a small reply', async () => {
  const names = Array.from({ length: 30 }, (_, n) => `S${n}`);
  const schema = object(Object.fromEntries([['id', { const: 1 }], ...names.map((name) => [name, ref(name)])]));
  const reply = await replyTo(json({ schema: ref('S0') }), Object.fromEntries(names.map((name) => [name, schema])));
  const text = await reply.text();
  expect(JSON.parse(text).S29.id).toBe(1);
  expect(text.length).toBeLessThan(50_000);
});

test('junk in any keyword still gives JSON', async () => {
  const { compilation } = await projectOf(describing({ '/a': { get: { responses: json({}) } } }));
  const media = (compilation.tools[0].source.description.document as any).paths['/a'].get.responses[200].content;
  const keyword = fc.constantFrom(
    ...'type format properties items prefixItems allOf oneOf enum examples minItems minLength maxLength minimum'.split(
      ' ',
    ),
  );
  const { schema } = fc.letrec((tie) => ({
    schema: fc.dictionary(keyword, tie('value'), { maxKeys: 4, noNullPrototype: true }),
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(null, true, -1, 1e9, 'string', 'array', 'object', 'integer', 'date', 'uuid'),
      tie('schema'),
      fc.array(tie('schema'), { maxLength: 2 }),
    ),
  }));
  await fc.assert(
    fc.asyncProperty(schema, async (each) => {
      media['application/json'].schema = each;
      const reply = mockOf(compilation)(new Request('http://localhost/a'));
      expect([reply.status, await reply.json()]).toEqual([200, expect.toSatisfy((value) => value !== undefined)]);
    }),
  );
});

test.each([
  ['/pets/mine', {}, 'mine'],
  ['/pets/a%2Fb', {}, 'one'],
  ['/pets/7.json', {}, 'file'],
  ['/?Action=List', {}, 'list'],
  ['/?Action=Count', {}, 'count'],
  ['/pets/7', { method: 'POST' }, { error: 'The mock knows no such operation.' }],
])('%s %j finds %j', async (path, init, expected) => {
  const id = { name: 'id', in: 'path', required: true, schema: { type: 'string' } };
  const action = (value) => ({ name: 'Action', in: 'query', required: true, schema: { enum: [value] } });
  const get = (example, ...parameters) => ({ get: { parameters, responses: json({ example }) } });
  const paths = {
    '/pets/{id}': get('one', id),
    '/pets/{id}.json': get('file', id),
    '/pets/mine': get('mine'),
    '/#Action=List': get('list', action('List')),
    '/#Action=Count': get('count', action('Count')),
  };
  expect(await (await ask(describing(paths), path, init)).json()).toEqual(expected);
});

test('the mock is given no real credential', async () => {
  const { compilation } = await projectOf(describing({ '/a': { get: { responses: json({}) } } }));
  const real = { UPSTREAM_URL: 'https://real.example', UPSTREAM_KEY: 'k', OWN: '1' };
  expect(mockVariables(real, compilation, 'http://mock')).toEqual({ UPSTREAM_URL: 'http://mock', OWN: '1' });
});
