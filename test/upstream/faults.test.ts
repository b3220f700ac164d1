import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { keyStore, secured } from '../support/access.ts';
import { ERAS, gatewayFor, notes, read, rpc } from '../support/gateway.ts';

const status = (code: number, headers = {}) => new Response(null, { status: code, headers });
const inTurn =
  (...replies) =>
  (request) => {
    const reply = replies.length > 1 ? replies.shift() : replies[0];
    return typeof reply === 'function' ? reply(request) : status(reply);
  };
const reset = () => Promise.reject(new Error('Network connection lost.'));
const stall = ({ signal }: Request) =>
  new Promise<Response>((_, reject) => signal.addEventListener('abort', () => reject(signal.reason)));
const brokenBody = () =>
  new Response(new ReadableStream({ pull: (controller) => controller.error(new Error('reset')) }));

// The clock jumps to the next timer whenever all else is idle, so waits are exact and take no time.
beforeEach(async () => {
  await gatewayFor().post('ping');
  vi.useFakeTimers({ toFake: ['Date', 'setTimeout', 'clearTimeout'] }).setTimerTickMode('nextTimerAsync');
});
afterEach(() => vi.useRealTimers());

async function timed<T>(work: Promise<T>) {
  const began = Date.now();
  return { ...(await work), ms: Date.now() - began };
}

test('a reply that the runtime has inflated is left as it is', async () => {
  const { call, api } = gatewayFor();
  api.reply = () => new Response('x^ plain', { headers: { 'content-encoding': 'deflate' } });
  expect((await call('listNotes')).text).toBe('x^ plain');
});

describe('retries', () => {
  test.each([
    [[429, 200], 2, false],
    [[502, 504, 200], 3, false],
    [[reset, brokenBody, 200], 3, false],
    [[503], 3, true],
    [[reset], 3, true],
    [[500], 1, true],
    [[404], 1, true],
  ])('a read that meets %o is sent %i times', async (replies, sent, isError) => {
    const { call, api, logged } = gatewayFor();
    api.reply = inTurn(...replies);
    expect(!!(await call('listNotes')).result.isError).toBe(isError);
    expect([api.seen.length, JSON.parse(logged[0]).retries]).toEqual([sent, sent - 1]);
  });

  test.each([503, 429, reset, brokenBody, stall])('a write that meets %o is sent once', async (reply) => {
    const { call, api } = gatewayFor();
    api.reply = inTurn(reply);
    const { result, text } = await call('deleteNote', { id: '1' });
    expect([result.isError, api.seen.length]).toEqual([true, 1]);
    if (typeof reply === 'function') expect(text).toContain('may have happened');
  });

  test('Retry-After is waited for where it fits the deadline, and otherwise told', async () => {
    const { call, api } = gatewayFor();
    api.reply = inTurn(() => status(429, { 'retry-after': '7' }), 200);
    expect((await timed(call('listNotes'))).ms).toBe(7000);
    api.reply = () => status(503, { 'retry-after': '31' });
    expect(await timed(call('listNotes'))).toMatchObject({ ms: 0, text: expect.stringContaining('31') });
  });
});

describe('the deadline', () => {
  test('covers retries and the body, and x-mcp sets it for a tool', async () => {
    const { call, api } = gatewayFor(notes({ 'x-mcp': { timeout_ms: 4000 } }));
    api.reply = inTurn(503, (request) => new Response(new ReadableStream({ pull: () => stall(request) as any })));
    expect(await timed(call('listNotes'))).toMatchObject({ ms: 4000, text: expect.stringContaining('timed out') });
  });

  test('ends when the client goes away', async () => {
    const { request, api } = gatewayFor();
    const client = new AbortController();
    api.reply = (sent) => {
      setTimeout(() => client.abort(), 50);
      return stall(sent);
    };
    expect(
      (await timed(request('/mcp', { ...rpc('tools/call', { name: 'listNotes' }), signal: client.signal }))).ms,
    ).toBe(50);
    expect(api.seen.map(({ signal }) => signal.aborted)).toEqual([true]);
  });
});

test.each(ERAS)('a slow call reports progress only where it is asked for (%s)', async (era) => {
  const { post, api } = gatewayFor();
  api.reply = () => new Promise((resolve) => setTimeout(() => resolve(Response.json({ ok: true })), 9000));
  const asked = await post('tools/call', { name: 'listNotes', _meta: { progressToken: 'p' } }, { era });
  expect(asked.messages.map(({ params }) => params?.progress)).toEqual([1, 2, 3, 8, undefined]);
  expect(asked.result.structuredContent).toEqual({ ok: true });
  expect((await post('tools/call', { name: 'listNotes' }, { era })).headers.get('content-type')).toContain(
    'application/json',
  );
});

describe('redirects', () => {
  function redirected(code: number, location: string, base = 'https://api.example') {
    const description = secured({
      a: { type: 'apiKey', in: 'header', name: 'X-Key' },
      b: { type: 'apiKey', in: 'query', name: 'key' },
    });
    const env = { UPSTREAM_A: 'header-secret', UPSTREAM_B: 'query-secret', UPSTREAM_URL: base };
    const gateway = gatewayFor(description, { public: true, upstream: { forward_headers: ['x-session'] } }, env);
    gateway.api.reply = inTurn(() => status(code, { location }), 200);
    return gateway;
  }
  const how = { headers: { 'x-session': 's' } };

  test.each([
    ['/v2/notes?a=1', ['https://api.example/v2/notes?a=1&key=query-secret', 'header-secret', 's']],
    ['https://cdn.example/f?sig=1&key=query-secret', ['https://cdn.example/f?sig=1', null, null]],
    ['http://api.example/notes', ['http://api.example/notes', null, null]],
  ])('a read follows to %s', async (location, expected) => {
    const { call, api } = redirected(302, location);
    await call('listNotes', {}, how);
    const { url, headers } = api.seen[1];
    expect([url, headers.get('x-key'), headers.get('x-session')]).toEqual(expected);
  });

  test.each([
    [303, '/notes/1', ['POST', 'GET']],
    [307, '/notes/', ['POST', 'POST']],
    [308, 'https://other.example/notes', ['POST']],
    [301, '/v2/notes', ['POST']],
  ])('a write that is answered %i %s becomes %j', async (code, location, methods) => {
    const { call, api } = redirected(code, location);
    await call('addNote', { label: 'a' });
    expect(api.seen.map(({ method }) => method)).toEqual(methods);
  });

  // The API is a function here, so none of these addresses is ever contacted.
  test.each([
    ...[
      '127.0.0.1',
      'localhost.',
      '0x7f.1',
      '[::1]',
      '[::ffff:10.0.0.1]',
      '[fd00::1]',
      '10.1.2.3',
      '172.31.0.1',
      '192.168.0.1',
      '169.254.0.1',
      '0.0.0.0',
      'intranet',
    ].map((host) => ['https://api.example', `http://${host}/`, 1]),
    ['https://api.example', 'file:///notes', 1],
    ['https://api.example', 'http://172.32.0.1/', 2],
    ['http://127.0.0.1:1', 'http://localhost:2/', 2],
    ['http://10.0.0.1', 'http://10.0.0.2/', 2],
    ['http://10.0.0.1', 'http://127.0.0.1/', 1],
    ['http://127.0.0.1:1', 'http://169.254.0.1/', 1],
  ])('from %s to %s, %i requests are sent', async (base: string, location: string, sent) => {
    const { call, api } = redirected(302, location, base);
    expect([!!(await call('listNotes')).result.isError, api.seen.length]).toEqual([sent === 1, sent]);
  });

  test('a loop ends', async () => {
    const { call, api } = gatewayFor();
    api.reply = () => status(302, { location: '/notes' });
    expect([(await call('listNotes')).text, api.seen.length]).toEqual([
      expect.stringContaining('redirected more than 5'),
      6,
    ]);
  });
});

describe('the cache', () => {
  async function cached() {
    const store = keyStore();
    const options = { check_app_authentication: true, upstream: { cache_ttl: 60, forward_headers: ['x-tenant'] } };
    const { call, api } = gatewayFor(notes(), options, store.env);
    const keys = [await store.add('p'), await store.add('p')];
    const fetches = async (name = 'listNotes', args = {}, who = 0, tenant = 'a') => {
      const before = api.seen.length;
      await call(name, args, { headers: { 'x-apikey': keys[who], 'x-tenant': tenant } });
      return api.seen.length > before;
    };
    return { api, fetches };
  }

  test('serves the same caller the same read, until it expires or a write passes', async () => {
    const { fetches } = await cached();
    expect([await fetches(), await fetches()]).toEqual([true, false]);
    expect([
      await fetches('listNotes', { limit: 1 }),
      await fetches('listNotes', {}, 1),
      await fetches('listNotes', {}, 0, 'b'),
    ]).toEqual([true, true, true]);
    vi.setSystemTime(Date.now() + 60_000);
    expect([await fetches(), await fetches(), await fetches('addNote', { label: 'a' }), await fetches()]).toEqual([
      true,
      false,
      true,
      true,
    ]);
  });

  test.each([
    () => status(200, { 'cache-control': 'private, no-store' }),
    () => status(404),
    () => new Response('x'.repeat(2 ** 20)),
  ])('keeps no reply that is forbidden, failed or large (%#)', async (reply) => {
    const { fetches, api } = await cached();
    api.reply = reply;
    expect([await fetches(), await fetches()]).toEqual([true, true]);
  });

  test('is bounded', async () => {
    const { fetches, api } = await cached();
    api.reply = () => new Response('x'.repeat(1_000_000));
    for (let limit = 0; limit < 20; limit++) await fetches('listNotes', { limit });
    expect([await fetches('listNotes', { limit: 19 }), await fetches('listNotes', { limit: 0 })]).toEqual([
      false,
      true,
    ]);
  });
});

describe('limits', () => {
  function endless() {
    const source = {
      sent: 0,
      stream: new ReadableStream({
        pull: (controller) => controller.enqueue(new Uint8Array(2 ** 20).fill(32, 0, ++source.sent)),
      }),
    };
    return source;
  }

  test('reading a reply stops at the limit', async () => {
    const { call, api } = gatewayFor();
    const source = endless();
    api.reply = () => new Response(source.stream);
    expect((await call('listNotes')).text).toContain('10 MiB');
    expect([api.seen.length, source.sent < 14]).toEqual([1, true]);
  });

  test('a chunked request past the limit is 413', async () => {
    const init: any = { ...rpc('ping'), body: endless().stream, duplex: 'half' };
    expect(await read(await gatewayFor().request('/mcp', init))).toMatchObject({
      status: 413,
      text: expect.stringContaining('8 MiB'),
    });
  });
});

describe('logs and traces', () => {
  const traceparent = `00-${'a'.repeat(32)}-${'b'.repeat(16)}-01`;

  test('each call leaves one line, with no argument or body in it', async () => {
    const store = keyStore();
    const { call, logged } = gatewayFor(
      notes(),
      { check_app_authorization: true, products: { p: { mcp_tools: ['addNote'] } } },
      store.env,
    );
    const how = { headers: { 'x-apikey': await store.add('p'), 'cf-ray': 'ray-1', traceparent } };
    await call('addNote', { label: 'privé' }, how);
    await call('addNote', { private: 1 }, how);
    await call('listNotes', {}, how);
    const [sent, ...rest] = logged.map((line) => JSON.parse(line));
    expect(sent).toEqual({
      ...{
        request_id: 'ray-1',
        trace_id: 'a'.repeat(32),
        tool: 'addNote',
        app: 'p app',
        key_id: expect.stringMatching(/^\w{12}$/),
      },
      ...{ outcome: 'ok', status: 200, duration_ms: 0, upstream_ms: 0, request_bytes: 18, reply_bytes: 11, retries: 0 },
    });
    expect(rest).toMatchObject([{ outcome: 'invalid' }, { outcome: 'refused', status: 403 }]);
    expect(logged.join()).not.toMatch(/priv|gw_/);
  });

  test.each([
    [
      { traceparent, tracestate: 'a=1' },
      { traceparent: traceparent.replace('b', 'c'), tracestate: 'b=2' },
      [traceparent, 'a=1'],
    ],
    [{}, { traceparent, tracestate: 'b=2' }, [traceparent, 'b=2']],
    [{ traceparent, tracestate: 'a\r\nb: 1' }, {}, [traceparent, null]],
    [{ traceparent: 'nonsense' }, { tracestate: 'b=2' }, [null, null]],
  ])('_meta %j and headers %j send %j', async (_meta, headers, expected) => {
    const { post, api } = gatewayFor();
    await post('tools/call', { name: 'listNotes', _meta }, { headers });
    expect(['traceparent', 'tracestate'].map((name) => api.seen[0].headers.get(name))).toEqual(expected);
  });
});
