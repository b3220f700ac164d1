// A rendered dynamic gateway in workerd, between loopback servers of which one is not allowed.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterEach, describe, expect, test } from 'vitest';
import { MAX_FILES, MAX_MEBIBYTES, MAX_OPERATIONS } from '../../dynamic/limits.ts';
import { CLIENTS } from '../support/clients.ts';
import { folder, gatewright } from '../support/processes.ts';
import { wranglerDev } from '../support/servers.ts';
import { description, operation, redirect, site } from './support.ts';

const [docs, shelf, api, outsider] = await Promise.all([site(), site(), site(), site()]);
const dir = folder({
  'values.json': {
    allowed_domains: [docs, shelf, api].map(({ origin }) => new URL(origin).host),
    base_path: '/any/mcp',
    allowed_origins: ['https://app.example.com'],
  },
});
await gatewright(['render', '-t', 'dynamic', '--values', 'values.json', '-o', 'out'], { cwd: dir });
writeFileSync(join(dir, 'out/.dev.vars'), `UPSTREAM_KEY=stored\nUPSTREAM_URL=${outsider.origin}\n`);
// Not the test harness, which sends a Worker's requests through Node's fetch, and so follows redirects behind its back.
const worker = await wranglerDev(join(dir, 'out'));

const PATHS = {
  '/pets': { get: operation('listPets'), post: operation('addPet') },
  '/pets/{id}': { get: operation('getPet', { parameters: [{ name: 'id', in: 'path', required: true }] }) },
  '/petshops': { get: operation('listShops') },
  '/orders': { get: operation('listOrders') },
};
const pets = docs.serve('/pets.json', description(api.origin, PATHS));

const urlFor = (query: Record<string, string>) => `${worker}/any/mcp?${new URLSearchParams(query)}`;
const connect = (query, headers = {}) => CLIENTS['SDK 1.x'](urlFor(query), { requestInit: { headers } });
const names = async (client) => (await client.listTools()).tools.map(({ name }) => name);
const call = async (client, name: string, args = {}) => client.callTool({ name, arguments: args });

async function list(query: Record<string, string>, headers = {}) {
  const response = await fetch(urlFor(query), {
    method: 'POST',
    headers: { 'content-type': 'application/json', accept: 'application/json, text/event-stream', ...headers },
    body: JSON.stringify({ jsonrpc: '2.0', id: 7, method: 'tools/list' }),
  });
  const body: any = await response.json();
  return {
    status: response.status,
    headers: response.headers,
    body,
    names: body.result?.tools.map(({ name }) => name),
  };
}

afterEach(() => {
  for (const { seen } of [docs, shelf, api]) seen.length = 0;
  expect(outsider.seen.splice(0)).toEqual([]);
});

test.each(Object.keys(CLIENTS))('%s lists and calls', async (kind) => {
  const client = await CLIENTS[kind](urlFor({ s: pets }));
  expect(await names(client)).toEqual(['listPets', 'addPet', 'getPet', 'listShops', 'listOrders']);
  expect((await call(client, 'getPet', { id: 'a b' })).structuredContent.path).toBe('/pets/a%20b');
});

test('u, f, tools and mode', async () => {
  const client = await connect({ s: pets, u: `${shelf.origin}/v2`, f: '/pets,/orders' });
  expect(await names(client)).toEqual(['listPets', 'addPet', 'getPet', 'listOrders']);
  await call(client, 'listPets');
  expect(shelf.seen.map(({ path }) => path)).toEqual(['/v2/pets']);
  expect((await list({ s: pets, tools: 'getPet' })).names).toEqual(['getPet']);
  const found = await call(await connect({ s: pets, mode: 'search' }), 'search', { query: 'orders' });
  expect(found.content[0].text).toContain('listOrders');
  expect((await list({ s: pets, f: '/pe' })).body.error.message).toContain('f matches no path');
});

test('Swagger in YAML, behind a redirect, with a file on another allowed host', async () => {
  const item = shelf.serve('/item.yaml', 'get: { operationId: old, responses: { 200: { description: OK } } }');
  docs.serve(
    '/v1/old.yaml',
    `swagger: "2.0"\ninfo: { title: Old, version: 1.10 }\npaths: { /old: { $ref: "${item}" } }`,
  );
  const client = await connect({ s: docs.serve('/latest', redirect('/v1/old.yaml')), u: api.origin });
  expect(client.getServerVersion().version).toBe('1.10');
  expect((await call(client, 'old')).structuredContent.path).toBe('/old');
});

test("h sends each caller's own header to the API alone", async () => {
  const cached = { get: operation('me', { 'x-mcp': { cache_ttl: 600 } }) };
  const s = docs.serve('/me.json', description(api.origin, { '/me': cached, '/moved': { get: operation('moved') } }));
  api.serve('/moved', redirect(`${docs.origin}/landing`));
  for (const authorization of ['Bearer one', 'Bearer two', 'Bearer two']) {
    const client = await connect({ s, h: 'Authorization' }, { authorization, 'x-other': 'mine' });
    const { headers } = (await call(client, 'me')).structuredContent;
    expect([headers.authorization, headers['x-other']]).toEqual([authorization, undefined]);
    expect((await call(client, 'moved')).structuredContent.path).toBe('/landing');
  }
  expect(api.seen.filter(({ path }) => path === '/me')).toHaveLength(3);
  expect(JSON.stringify(docs.seen)).not.toContain('Bearer');
  const unasked = await call(await connect({ s }, { authorization: 'Bearer one' }), 'me');
  expect(unasked.structuredContent.headers.authorization).toBeUndefined();
});

test('a header that h names is no argument, and an idle prefix is told', async () => {
  const paths = { '/pets': { get: operation('listPets', { parameters: [{ $ref: '#/components/parameters/key' }] }) } };
  const components = { parameters: { key: { name: 'X-Key', in: 'header', required: true } } };
  const s = docs.serve('/keyed.json', description(api.origin, paths, { components }));
  const client = await connect({ s, h: 'x-key', f: '/pets,/pest' }, { 'x-key': 'mine' });
  expect((await call(client, 'listPets')).structuredContent.headers['x-key']).toBe('mine');
  expect(client.getInstructions()).toMatch(/^No path is under these prefixes of f: \/pest\./);
});

test('the mend is named for a description without a server, and for another kind of source', async () => {
  const messageOf = async (file) => (await list({ s: docs.serve('/odd.json', file) })).body.error.message;
  expect(await messageOf(description('{base}', PATHS))).toMatch(/no http or https server is named.*u=/);
  expect(await messageOf({ info: {}, item: [] })).toMatch(/transform import/);
});

test('a description gets no secret, sign-in, rate limit or monitor', async () => {
  const securitySchemes = {
    key: { type: 'apiKey', in: 'header', name: 'X-Key' },
    user: { type: 'openIdConnect', openIdConnectUrl: `${shelf.origin}/.well-known/openid-configuration` },
  };
  const target = {
    LoadBalancer: { Server: [api, shelf].map(({ origin }, n) => ({ name: `s${n}`, url: origin })), MaxFailures: 1 },
    HealthMonitor: { IsEnabled: true, IntervalInSec: 1, Request: { Path: '/probe' } },
  };
  const get = operation('guarded', { 'x-target': target, 'x-mcp': { rate_limit: { limit: 1, period: 60 } } });
  const more = { components: { securitySchemes }, security: [{ key: [], user: [] }] };
  const client = await connect({ s: docs.serve('/guarded.json', description(api.origin, { '/g': { get } }, more)) });
  for (const _ of [1, 2]) expect((await call(client, 'guarded')).isError).toBeFalsy();
  expect([...api.seen, ...shelf.seen].map(({ path }) => path)).toEqual(['/g', '/g']);
  expect(JSON.stringify(api.seen)).not.toContain('stored');
  expect(client.getInstructions()).toContain('add &h=x-key');
});

test('what leads outside the domains is refused, and told in the instructions', async () => {
  const paths = {
    '/away': { get: operation('away') },
    '/there': { get: operation('there', { servers: [{ url: outsider.origin }] }) },
    '/bound': { get: operation('bound', { 'x-target': 'service://billing' }) },
    '/a': { $ref: `${outsider.origin}/a.json` },
    '/b': { $ref: docs.serve('/b.json', redirect(outsider.origin)) },
    '/c': { $ref: docs.serve('/c.json', '{"a": hush}') },
  };
  api.serve('/away', redirect(outsider.origin));
  const client = await connect({ s: docs.serve('/outside.json', description(api.origin, paths)) });
  const objection = `${outsider.origin} is not in allowed_domains`;
  for (const name of ['away', 'there']) expect((await call(client, name)).content[0].text).toContain(objection);
  expect((await call(client, 'bound')).isError).toBe(true);
  const instructions = client.getInstructions();
  expect(instructions).toMatch(/skipped: 3 .*a\.json": \S+ is not in.*b\.json": it redirects.*refused: 2.*about pets/s);
  expect(instructions).not.toContain('hush');
});

describe('a bad description', () => {
  const half = `${'#'.repeat((MAX_MEBIBYTES / 2) * 2 ** 20)}\n{}`;
  const refs = (count: number, file: string) =>
    description(
      api.origin,
      Object.fromEntries(Array.from({ length: count }, (_, n) => [`/${n}`, { $ref: `${file}?${n}` }])),
    );
  docs.serve('/half.yaml', half);
  const crowd = Object.fromEntries(Array.from({ length: MAX_OPERATIONS + 1 }, (_, n) => [`/${n}`, { get: {} }]));
  const zipped = gzipSync(half + half);
  const endless = () => new Response(new ReadableStream({ pull: (stream) => stream.enqueue(new Uint8Array(65536)) }));

  test.each([
    ['missing', () => new Response('hush', { status: 404 }), 502, 'answered 404'],
    ['leaving', redirect(outsider.origin), 403, 'not in allowed_domains'],
    ['looping', redirect('/looping'), 502, 'more than 5 times'],
    ['broken', '{"a":\n hush}', 422, 'not valid JSON or YAML (at line 2)'],
    ['alias', 'a: *hush', 422, 'not valid JSON or YAML'],
    ['page', '<html>hush</html>', 422, 'not valid JSON or YAML'],
    ['other', { openapi: 'hush' }, 422, 'not OpenAPI 2.0 or 3.x'],
    ['extension', description('/', PATHS, { 'x-mcp': { format: 'hush' } }), 422, '(at #/x-mcp/format)'],
    ['foreign', description(outsider.origin, PATHS), 403, 'Name an allowed one with u='],
    ['endless', endless, 413, `limit of ${MAX_MEBIBYTES} MiB`],
    ['zipped', () => new Response(zipped, { headers: { 'content-encoding': 'gzip' } }), 413, 'MiB'],
    ['split', refs(2, 'half.yaml'), 413, 'MiB'],
    ['crowded', description(api.origin, crowd), 413, `${MAX_OPERATIONS + 1} operations`],
    ['scattered', refs(MAX_FILES, 'any.json'), 413, `${MAX_FILES} files`],
  ])('%s', async (name, route, status, message) => {
    const answer = await list({ s: `${docs.serve(`/${name}`, route)}?key=hush` });
    expect(answer).toMatchObject({ status, body: { id: 7, error: { message: expect.stringContaining(message) } } });
    expect(JSON.stringify(answer.body)).not.toContain('hush');
  });
});

describe('the cache', () => {
  /** Serves `file.body` with its hash as an ETag, and counts the whole answers. */
  function tagged(path: string, body: object) {
    const file = { body, sent: 0, url: '' };
    file.url = docs.serve(path, ({ headers }) => {
      const etag = `"${btoa(JSON.stringify(file.body))}"`;
      if (headers.get('if-none-match') === etag) return new Response(null, { status: 304 });
      file.sent++;
      return Response.json(file.body, { headers: { etag } });
    });
    return file;
  }

  test('revalidates each file, and sees a change in any', async () => {
    const part = tagged('/part.json', { get: operation('one') });
    const main = tagged('/main.json', description(api.origin, { '/a': { $ref: 'part.json' } }));
    for (const _ of [1, 2, 3]) expect((await list({ s: main.url })).names).toEqual(['one']);
    expect([main.sent, part.sent, docs.seen.length]).toEqual([1, 1, 6]);
    part.body = { get: operation('two') };
    expect((await list({ s: main.url })).names).toEqual(['two']);
    main.body = description(api.origin, { '/b': { get: operation('three') } });
    expect((await list({ s: main.url })).names).toEqual(['three']);
    expect(part.sent).toBe(2);
    docs.serve('/main.json', () => new Response(null, { status: 410 }));
    expect((await list({ s: main.url })).status).toBe(502);
  });

  test('asks nothing within max-age, and serves requests that miss at once', async () => {
    const headers = { etag: '"1"', 'cache-control': 'max-age=100' };
    const s = docs.serve('/fresh.json', () => Response.json(description(api.origin, PATHS), { headers }));
    const answers = await Promise.all([1, 2, 3, 4].map(() => list({ s })));
    expect(answers.map(({ names }) => names.length)).toEqual([5, 5, 5, 5]);
    docs.seen.length = 0;
    expect([(await list({ s })).status, docs.seen]).toEqual([200, []]);
  });
});

test('health, origins, methods and paths are settled before any fetch', async () => {
  const s = `${docs.origin}/never.json`;
  const origin = 'https://app.example.com';
  for (const path of ['/health', '/any/health']) expect((await fetch(worker + path)).status).toBe(200);
  expect((await list({ s }, { origin: 'https://other.test' })).status).toBe(403);
  expect((await fetch(urlFor({ s }), { method: 'OPTIONS', headers: { origin } })).status).toBe(204);
  expect((await fetch(urlFor({ s }))).status).toBe(405);
  expect((await fetch(`${worker}/mcp?s=${s}`, { method: 'POST' })).status).toBe(404);
  const { status, headers } = await list({ s, u: outsider.origin }, { origin });
  expect([status, headers.get('access-control-allow-origin'), docs.seen]).toEqual([403, origin, []]);
});
