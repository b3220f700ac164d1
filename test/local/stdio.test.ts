import { once } from 'node:events';
import { Readable } from 'node:stream';
import * as fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { linesOf } from '../../cli/local/lines.ts';
import { notes } from '../support/gateway.ts';
import { stdioFor } from './support.ts';

const ok = async () => Response.json({ ok: true });
const MODERN = {
  'io.modelcontextprotocol/protocolVersion': '2026-07-28',
  'io.modelcontextprotocol/clientCapabilities': {},
};
const ERAS = [
  ['2025', {}],
  ['2026-07-28', MODERN],
];

test('lines are the same however the bytes are cut', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.string({ unit: fc.constantFrom('a', 'é', '🐦', '\r', '\u2028') })),
      fc.integer({ min: 1, max: 9 }),
      async (lines, size) => {
        const bytes = Buffer.from(lines.map((line) => `${line}\n`).join(''));
        const chunks = [];
        for (let at = 0; at < bytes.length; at += size) chunks.push(bytes.subarray(at, at + size));
        expect(await Array.fromAsync(linesOf(Readable.from(chunks)), String)).toEqual(lines);
      },
    ),
  ));

test('a slow call holds up no other, and is answered after the input ends', async () => {
  const { promise: slow, resolve } = Promise.withResolvers();
  const server = await stdioFor(notes(), (url) => (url.endsWith('slow') ? slow : ok()));
  server.call(1, 'getNote', { id: 'slow' });
  server.call(2, 'getNote', { id: 'quick' });
  const ended = server.end();
  await vi.waitUntil(() => server.lines.length === 1, 20_000);
  resolve(await ok());
  expect((await ended).map(({ id, result }) => [id, result.structuredContent.ok])).toEqual([
    [2, true],
    [1, true],
  ]);
});

test.each(ERAS)('%s: progress comes, and a cancelled call stops its request and gets no answer', async (_, meta) => {
  const signals = [];
  const server = await stdioFor(notes(), async (_url, { signal }) => {
    signals.push(signal);
    await once(signal, 'abort');
    throw signal.reason;
  });
  server.call('a', 'listNotes', {}, { _meta: { ...meta, progressToken: 'p' } });
  server.call('b', 'listNotes', {}, { _meta: meta });
  await vi.waitUntil(() => server.lines.length > 0, 20_000);
  for (const requestId of ['a', 'b']) server.write({ method: 'notifications/cancelled', params: { requestId } });
  const messages = await server.end();
  expect(new Set(messages.map(({ method, params }) => `${method} ${params?.progressToken}`))).toEqual(
    new Set(['notifications/progress p']),
  );
  expect(signals.map(({ aborted }) => aborted)).toEqual([true, true]);
});

test('64-bit digits are kept both ways', async () => {
  const urls = [];
  const server = await stdioFor(notes(), async (url) => {
    urls.push(url);
    return new Response('{"id":9007199254740995}', { headers: { 'content-type': 'application/json' } });
  });
  server.write(
    '{"jsonrpc":"2.0","id":1,"method":"tools/call","params":{"name":"listNotes","arguments":{"limit":9007199254740993}}}',
  );
  const [{ result }] = await server.end();
  expect(urls).toEqual(['https://api.example/notes?limit=9007199254740993']);
  expect(result.content[0].text).toBe('{"id":9007199254740995}');
});

test.each([
  ['text that is no JSON', 'hello', [[null, -32700]]],
  ['a blank line', ' \r', []],
  ['an empty batch', '[]', [[null, -32600]]],
  ['a notification', { method: 'notifications/initialized' }, []],
  ['a faulty notification', { jsonrpc: '1', method: 'x' }, []],
  ['a response', { id: 4, result: {} }, []],
  ['a denied write', { id: 'w', method: 'tools/call', params: { name: 'deleteNote' } }, [['w', -32000]]],
  ['a request past the limit', { id: 5, method: 'ping', params: { a: 'a'.repeat(9e6) } }, [[5, -32000]]],
  ['a name beyond ASCII', { id: 6, method: 'tools/call', params: { name: 'ü\n', _meta: MODERN } }, [[6, -32602]]],
  ['an unknown method', { id: 7, method: 'nothing', params: { _meta: MODERN } }, [[7, -32601]]],
])('%s', async (_, message, expected) => {
  const server = await stdioFor(notes(), ok, { writes: 'deny' });
  server.write(message);
  expect((await server.end()).map(({ id, error }) => [id, error.code])).toEqual(expected);
});

test('an open subscription does not keep the server from ending', async () => {
  const server = await stdioFor(notes(), ok);
  server.write({ id: 1, method: 'subscriptions/listen', params: { notifications: {}, _meta: MODERN } });
  await vi.waitUntil(() => server.lines.length > 0, 20_000);
  expect((await server.end())[0].method).toBe('notifications/subscriptions/acknowledged');
});

test('rate limits are counted, and kept results can be read', async () => {
  const description = notes();
  description.paths['/notes/{id}'].get['x-mcp'] = { rate_limit: { limit: 1, period: 60 } };
  const long = async () => Response.json({ rows: Array.from({ length: 500 }, (_, n) => n) });
  const server = await stdioFor(description, long, { keep_results: true, max_result_bytes: 600 });
  server.call(1, 'getNote', { id: 'a' });
  await vi.waitUntil(() => server.lines.length > 0, 20_000);
  const [, kept] = /result:\/\/(\w+)/.exec(server.lines[0]);
  server.call(2, 'getNote', { id: 'a' });
  server.call(3, 'getNote', { _result: kept, _select: 'rows[-1]' });
  const [, limited, read] = (await server.end()).sort((a, b) => a.id - b.id);
  expect(limited.error.message).toContain('rate limit');
  expect(read.result.content[0].text).toBe('499');
  expect(server.gateway.differences).toEqual([expect.stringContaining('rate limits'), expect.stringContaining('KV')]);
});

test('code mode becomes search, and a service binding is warned of', async () => {
  const server = await stdioFor(notes(), ok, { tool_mode: 'code', target_url: 'service://notes' });
  const search = await stdioFor(notes(), ok, { tool_mode: 'search' });
  for (const each of [server, search]) each.write({ id: 1, method: 'tools/list' });
  expect(await server.end()).toEqual(await search.end());
  expect(server.gateway.differences).toEqual([expect.stringContaining('the mode is search')]);
  expect(server.warnings).toEqual([expect.stringContaining('service://notes')]);
});

test('a write is confirmed with no GATEWAY_SECRET set', async () => {
  const server = await stdioFor(notes(), ok, { writes: 'confirm' });
  server.call(1, 'deleteNote', { id: 'a' });
  await vi.waitUntil(() => server.lines.length > 0, 20_000);
  server.call(2, 'deleteNote', { id: 'a', _confirm: JSON.parse(server.lines[0]).result.structuredContent.confirm });
  expect((await server.end())[1].result.structuredContent).toEqual({ ok: true });
});
