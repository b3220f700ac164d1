import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createGateway } from '../../worker/index.ts';
import { catalogOf, ERAS, gatewayFor, notes, read, rpc } from '../support/gateway.ts';

const json = { 'content-type': 'application/json', accept: 'application/json' };
const raw = async (body, headers: object = json) =>
  read(await gatewayFor().request('/mcp', { method: 'POST', headers, body }));

describe.each(ERAS)('%s', (era) => {
  test('a call is answered in plain JSON', async () => {
    const { call, api } = gatewayFor();
    const { headers, result } = await call('getNote', { id: 'a/b' }, { era });
    expect(headers.get('content-type')).toMatch(/^application\/json/);
    expect(result.structuredContent).toEqual({ ok: true });
    expect(api.seen.map(({ url }) => url)).toEqual(['https://api.example/notes/a%2Fb']);
  });

  test('faulty arguments are a result, and nothing is sent', async () => {
    const { call, api } = gatewayFor();
    const { result, text } = await call('getNote', {}, { era });
    expect([result.isError, api.seen.length]).toEqual([true, 0]);
    expect(text).toContain('id');
  });

  test.each([{}, { requestState: 'takes the way through the SDK' }])(
    'an argument named __proto__ is not lost',
    async (more) => {
      const params = { name: 'listNotes', arguments: JSON.parse('{"__proto__":1}'), ...more };
      expect((await gatewayFor().post('tools/call', params, { era })).text).toContain('__proto__');
    },
  );

  test('an unknown tool is -32602 with the nearest names', async () => {
    const { error } = await gatewayFor().call('getNotes', {}, { era });
    expect(error).toMatchObject({ code: -32602, message: expect.stringContaining('getNote') });
  });

  test('an unknown method is -32601', async () => {
    expect((await gatewayFor().post('tools/polish', {}, { era })).error.code).toBe(-32601);
  });

  test.each([{}, { name: 7 }, { name: 'getNote', arguments: [] }])('a call with %j is -32602', async (params) => {
    const { error, status } = await gatewayFor().post('tools/call', params, { era });
    expect(error.code).toBe(-32602);
    expect(status).toBeLessThan(500);
  });

  test.each([
    ['/mcp', 'getNote , listNotes,unknown', ['listNotes', 'getNote']],
    ['/mcp', '*', ['listNotes', 'addNote', 'getNote', 'deleteNote']],
    ['/mcp', 'unknown', []],
    ['/mcp?tools=addNote,getNote', '', ['addNote', 'getNote']],
    ['/mcp?tools=addNote,getNote', 'getNote,listNotes', ['getNote']],
  ])('%s with the filter "%s" lists %j', async (url, filter, expected) => {
    expect(await gatewayFor().names({ era, url, headers: { 'x-mcp-tools-filter': filter } })).toEqual(expected);
  });
});

test('a bare POST needs no handshake, no stream and no arguments', async () => {
  const { result } = await raw('{"jsonrpc":"2.0","id":1,"method":"tools/call","params":{"name":"listNotes"}}');
  expect(result.content).toEqual([{ type: 'text', text: '{"ok":true}' }]);
});

test.each([
  ['', -32700],
  ['{"jsonrpc":', -32700],
  [new Uint8Array([0x22, 0xff, 0x22]), -32700],
  ['null', -32600],
  ['[]', -32600],
  ['[1]', -32600],
  ['{"id":1,"method":"ping"}', -32600],
  ['{"jsonrpc":"2.0","id":{},"method":"ping"}', -32600],
  ['{"jsonrpc":"2.0","id":1,"method":5}', -32600],
  ['[{"jsonrpc":"2.0","id":1,"method":"ping"},{"jsonrpc":"2.0","id":1,"method":"ping"}]', -32600],
])('the body %s is error %i', async (body, code) => {
  expect(await raw(body)).toMatchObject({ status: 400, error: { code } });
});

test('no message gets a 500 or an internal error', () =>
  fc.assert(
    fc.asyncProperty(
      fc.record(
        {
          jsonrpc: fc.constant('2.0'),
          id: fc.oneof(fc.integer(), fc.jsonValue()),
          method: fc.constantFrom('initialize', 'ping', 'tools/list', 'tools/call', 'server/discover', 'constructor'),
          params: fc.oneof(
            fc.jsonValue(),
            fc.dictionary(fc.constantFrom('name', 'arguments', '_meta', 'cursor'), fc.jsonValue()),
          ),
        },
        { requiredKeys: ['jsonrpc'] },
      ),
      async (message) => {
        const { status, error } = await raw(JSON.stringify(message));
        expect(status).toBeLessThan(500);
        expect(error?.code).not.toBe(-32603);
      },
    ),
  ));

test('a notification is accepted, and a batch is answered in order', async () => {
  expect((await raw('{"jsonrpc":"2.0","method":"notifications/initialized"}')).status).toBe(202);
  const { messages } = await raw(JSON.stringify([1, 2].map((id) => ({ jsonrpc: '2.0', id, method: 'ping' }))));
  expect(messages[0].map(({ id }) => id)).toEqual([1, 2]);
});

test('a 64-bit integer keeps its digits, and one that was rounded is refused', async () => {
  const { request, api } = gatewayFor();
  const withLimit = async (digits) => {
    const init = rpc('tools/call', { name: 'listNotes', arguments: { limit: 'N' } });
    return read(await request('/mcp', { ...init, body: init.body.replace('"N"', digits) }));
  };
  await withLimit('9223372036854775807');
  expect((await withLimit('9223372036854776000')).result.isError).toBe(true);
  expect(api.seen.map(({ url }) => new URL(url).search)).toEqual(['?limit=9223372036854775807']);
});

test.each([
  ['GET', '/health', 200],
  ['GET', '/tools/health', 200],
  ['POST', '/health', 405],
  ['GET', '/tools/mcp', 405],
  ['DELETE', '/tools/mcp/', 405],
  ['POST', '/tools/mcp', 415],
  ['POST', '/mcp', 404],
])('%s %s is %i', async (method, path, status) => {
  expect((await gatewayFor(notes(), { base_path: '/tools/mcp' }).request(path, { method })).status).toBe(status);
});

test('a call says what to set when the API has no address', async () => {
  const description = notes({ servers: [] });
  expect((await gatewayFor(description).call('listNotes')).text).toContain('UPSTREAM_URL');
  const { call, api } = gatewayFor(description, {}, { UPSTREAM_URL: 'https://other.example/v2/' });
  await call('listNotes');
  expect(api.seen[0].url).toBe('https://other.example/v2/notes');
});

test.each([{ base_pth: '/x' }, { base_path: 'x' }, { public: 'false' }, { allowed_origins: ['example.com'] }])(
  'the options %j are refused when the gateway is built',
  (options: any) => expect(() => createGateway(catalogOf(notes()), options)).toThrow(Object.keys(options)[0]),
);

test('a batch that cancels one of its own requests is still answered', async () => {
  const init = rpc('tools/call', { name: 'listNotes' });
  const cancel = { jsonrpc: '2.0', method: 'notifications/cancelled', params: { requestId: 1 } };
  const response = await gatewayFor().request('/mcp', { ...init, body: `[${init.body},${JSON.stringify(cancel)}]` });
  expect([await response.json()].flat()).toMatchObject([{ id: 1, result: { structuredContent: { ok: true } } }]);
});
