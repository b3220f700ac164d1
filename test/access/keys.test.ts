import { describe, expect, test } from 'vitest';
import { newKey } from '../../worker/access/key-record.ts';
import { bearer, keyStore } from '../support/access.ts';
import { ERAS, gatewayFor, notes, read, rpc } from '../support/gateway.ts';

const ALL = ['listNotes', 'addNote', 'getNote', 'deleteNote'];
const ARGS = { listNotes: {}, addNote: { label: 'a' }, getNote: { id: '1' }, deleteNote: { id: '1' } };
const products = {
  all: { mcp_tools: ['*'] },
  some: { mcp_tools: ['listNotes', 'getNote'] },
  empty: { mcp_tools: [] },
  unset: {},
};
const allowed = { all: ALL, some: ['listNotes', 'getNote'], empty: [], unset: [], unknown: [], constructor: [] };
const store = keyStore();
const withKey = (key: string, more = {}) => ({ headers: { 'x-apikey': key, ...more } });

describe.each(ERAS)('%s', (era) => {
  describe.each(Object.entries(allowed))('the product %s', (product, tools: string[]) => {
    test.each(['', '*', 'getNote,deleteNote'])('with the filter "%s"', async (filter) => {
      const { names, call, api } = gatewayFor(notes(), { check_app_authorization: true, products }, store.env);
      const how = { era, ...withKey(await store.add(product), { 'x-mcp-tools-filter': filter }) };
      expect(await names(how)).toEqual(tools.filter((name) => !filter.includes(',') || filter.includes(name)));
      for (const name of ALL)
        expect([name, (await call(name, ARGS[name], how)).status]).toEqual([name, tools.includes(name) ? 200 : 403]);
      expect(api.seen).toHaveLength(tools.length);
    });
  });

  test.each(['initialize', 'server/discover', 'ping', 'tools/list', 'tools/call', 'resources/list'])(
    '%s needs a key',
    async (method) => {
      const { post } = gatewayFor(notes(), { check_app_authentication: true }, store.env);
      for (const how of [{}, withKey('wrong'), withKey(newKey())])
        expect((await post(method, {}, { era, ...how })).status).toBe(401);
    },
  );

  test('a refusal keeps its status when progress is asked for', async () => {
    const { post } = gatewayFor(notes(), { check_app_authorization: true, products }, store.env);
    const params = { name: 'listNotes', _meta: { progressToken: 1 } };
    expect((await post('tools/call', params, { era, ...withKey(await store.add('empty')) })).status).toBe(403);
  });
});

describe('with products', () => {
  const { post, call, request, api } = gatewayFor(notes(), { check_app_authorization: true, products }, store.env);

  test('the list is not for shared caches', async () => {
    expect(
      (await post('tools/list', {}, { era: 'modern', ...withKey(await store.add('all')) })).result.cacheScope,
    ).toBe('private');
  });

  test('a near name is never one that the caller may not use', async () => {
    expect((await call('deleteNot', {}, withKey(await store.add('some')))).text).not.toContain('deleteNote');
  });

  test('inside a batch, a refusal is isError', async () => {
    const init = rpc('ping', {}, withKey(await store.add('some')));
    const batch = ['deleteNote', 'getNote'].map((name, id) => ({
      jsonrpc: '2.0',
      id,
      method: 'tools/call',
      params: { name, arguments: { id: '1' } },
    }));
    const { status, messages } = await read(await request('/mcp', { ...init, body: JSON.stringify(batch) }));
    expect([status, ...messages[0].map(({ result }) => !!result.isError)]).toEqual([200, true, false]);
    expect(api.seen.map(({ method }) => method)).toEqual(['GET']);
  });
});

test.each([
  ['that never expires', {}, 200],
  ['that expires later', { expires: '2999-01-01T00:00:00.000Z' }, 200],
  ['that has expired', { expires: '2001-01-01T00:00:00.000Z' }, 401],
  ['with an unreadable date', { expires: 'soon' }, 503],
  ['from a later release', { version: 2 }, 503],
])('a key %s', async (_, record, status) => {
  const { post } = gatewayFor(notes(), { check_app_authentication: true }, store.env);
  expect((await post('tools/list', {}, withKey(await store.add('any', record)))).status).toBe(status);
});

test('a key may come as a bearer token, and is then not forwarded', async () => {
  const { call, api } = gatewayFor(
    notes(),
    { check_app_authentication: true, upstream: { forward_headers: ['Authorization'] } },
    store.env,
  );
  expect((await call('listNotes', {}, bearer(await store.add('any')))).status).toBe(200);
  expect(api.seen[0].headers.has('authorization')).toBe(false);
});

test.each([{}, { GATEWAY_KEYS: { get: () => Promise.reject(new Error('down')) } }])(
  'a store that cannot be read is 503',
  async (env) => {
    expect(
      (await gatewayFor(notes(), { check_app_authentication: true }, env).post('tools/list', {}, withKey(newKey())))
        .status,
    ).toBe(503);
  },
);

describe('rate limits', () => {
  function limiter(limit: number) {
    const counts = new Map();
    return { limit: async ({ key }) => ({ success: counts.set(key, (counts.get(key) ?? 0) + 1).get(key) <= limit }) };
  }

  test("a product's limit counts each key's calls", async () => {
    const options = { check_app_authentication: true, products: { free: { rate_limit: { limit: 2 } } } };
    const { call, api } = gatewayFor(notes(), options, { ...store.env, GATEWAY_RATE_2_PER_60: limiter(2) });
    const [first, second] = [withKey(await store.add('free')), withKey(await store.add('free'))];
    const answers = [];
    for (const how of [first, first, first, second]) answers.push(await call('listNotes', {}, how));
    expect(answers.map(({ status }) => status)).toEqual([200, 200, 429, 200]);
    expect([answers[2].headers.get('retry-after'), api.seen.length]).toEqual(['60', 3]);
  });

  const limited = notes({ 'x-mcp': { rate_limit: { limit: 1, period: 10 } } });

  test("a tool's limit counts unchecked callers by address", async () => {
    const { call } = gatewayFor(limited, {}, { GATEWAY_RATE_1_PER_10: limiter(1) });
    const from = async (address, name = 'listNotes') =>
      (await call(name, ARGS[name], { headers: { 'cf-connecting-ip': address } })).status;
    expect([
      await from('192.0.2.1'),
      await from('192.0.2.1'),
      await from('192.0.2.2'),
      await from('192.0.2.1', 'getNote'),
    ]).toEqual([200, 429, 200, 200]);
  });

  test.each([
    ['2001:db8:0:1:a:b:c:d', '2001:db8:0:1::2', 429],
    ['2001:db8::1', '2001:db8::a:b:c:d', 429],
    ['2001:db8::1', '2001:db8::1:a:b:c:d', 200],
    ['::ffff:192.0.2.1', '::ffff:192.0.2.2', 200],
  ])('IPv6 is counted by /64: after %s, %s is %i', async (first, second, status) => {
    const { call } = gatewayFor(limited, {}, { GATEWAY_RATE_1_PER_10: limiter(1) });
    const from = (address) => call('listNotes', {}, { headers: { 'cf-connecting-ip': address } });
    expect([(await from(first)).status, (await from(second)).status]).toEqual([200, status]);
  });

  test('without its binding, a limit refuses', async () => {
    expect((await gatewayFor(limited).call('listNotes')).status).toBe(503);
  });
});
