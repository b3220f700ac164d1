import { afterEach, describe, expect, test, vi } from 'vitest';
import { keyStore, secured } from '../support/access.ts';
import { gatewayFor, notes } from '../support/gateway.ts';

const search = { url: '/mcp?mode=search' };
const env = { GATEWAY_SECRET: 'x'.repeat(32) };
const confirming = (options = {}, more = {}) =>
  gatewayFor(notes(), { writes: 'confirm', ...options }, { ...env, ...more });

afterEach(() => vi.useRealTimers());

test('a dry run shows the request without credentials, and sends nothing', async () => {
  const description = secured({
    a: { type: 'apiKey', in: 'query', name: 'key' },
    b: { type: 'http', scheme: 'bearer' },
  });
  const { call, api } = gatewayFor(description, { public: true }, { UPSTREAM_A: 'secret-a', UPSTREAM_B: 'secret-b' });
  expect((await call('addNote', { label: 'a', _dry_run: true })).result.structuredContent).toEqual({
    dry_run: true,
    request: {
      method: 'POST',
      url: 'https://api.example/notes',
      headers: { 'content-type': 'application/json' },
      body: '{"label":"a"}',
    },
  });
  expect(api.seen).toEqual([]);
});

describe('writes=confirm', () => {
  test('a read goes through, and a write waits for its token', async () => {
    const { call, post, api } = confirming();
    await call('listNotes');
    const { confirm, request } = (await call('deleteNote', { id: '1' })).result.structuredContent;
    expect([request.method, api.seen.length]).toEqual(['DELETE', 1]);
    await call('deleteNote', { id: '1', _confirm: confirm });
    expect(api.seen.at(-1).method).toBe('DELETE');
    const { tools } = (await post('tools/list')).result;
    expect(tools.filter(({ inputSchema }) => inputSchema.properties._confirm).map(({ name }) => name)).toEqual([
      'addNote',
      'deleteNote',
    ]);
  });

  test('a token fits one caller, tool and set of arguments, for a while', async () => {
    vi.useFakeTimers({ toFake: ['Date'] });
    const store = keyStore();
    const { call, api } = confirming({ check_app_authentication: true }, store.env);
    const [owner, other] = [await store.add('p'), await store.add('p')];
    const execute = async (args, key = owner) =>
      (await call('execute', args, { ...search, headers: { 'x-apikey': key } })).result;
    const wanted = { name: 'deleteNote', arguments: { id: '1' } };
    const { confirm } = (await execute(wanted)).structuredContent;
    const tries = [
      await execute({ ...wanted, confirm }, other),
      await execute({ ...wanted, arguments: { id: '2' }, confirm }),
      await execute({ name: 'addNote', arguments: { label: '1' }, confirm }),
      await execute({ name: 'deleteNote', batch: [{ id: '1' }, { id: '1' }], confirm }),
      await execute({ ...wanted, confirm: confirm.replace(/^\d/, '9') }),
    ];
    vi.setSystemTime(Date.now() + 301_000);
    tries.push(await execute({ ...wanted, confirm }));
    expect([tries.map(({ isError }) => isError), api.seen.length]).toEqual([Array(6).fill(true), 0]);
  });

  test('one token covers a batch', async () => {
    const { call, api } = confirming();
    const wanted = { name: 'deleteNote', batch: [{ id: '1' }, {}, { id: '2' }] };
    const { confirm, requests } = (await call('execute', wanted, search)).result.structuredContent;
    expect([requests.map((each) => each.method), api.seen.length]).toEqual([['DELETE', undefined, 'DELETE'], 0]);
    await call('execute', { ...wanted, confirm }, search);
    expect(api.seen).toHaveLength(2);
  });

  test('the token survives a preview that is cut', async () => {
    const { call, api } = confirming({ max_result_bytes: 256 });
    const label = 'x'.repeat(50_000);
    await call('addNote', { label, _confirm: (await call('addNote', { label })).result.structuredContent.confirm });
    expect(api.seen).toHaveLength(1);
  });

  test('without GATEWAY_SECRET, no write is sent', async () => {
    const { call, api } = confirming({}, { GATEWAY_SECRET: '' });
    expect([(await call('deleteNote', { id: '1', _confirm: '9999999999.x' })).text, api.seen.length]).toEqual([
      expect.stringContaining('GATEWAY_SECRET'),
      0,
    ]);
  });

  test("where a person can be asked, a model's token is worth nothing", async () => {
    const { call, post, api } = confirming();
    const { confirm } = (await call('deleteNote', { id: '1' })).result.structuredContent;
    const _meta = { 'io.modelcontextprotocol/clientCapabilities': { elicitation: {} } };
    const ask = (more) =>
      post(
        'tools/call',
        { name: 'deleteNote', arguments: { id: '1', _confirm: confirm }, _meta, ...more },
        { era: 'modern' },
      );
    expect((await ask({})).result.inputRequests.confirm.params.message).toContain('DELETE https://api.example/notes/1');
    expect((await ask({ requestState: confirm, inputResponses: { confirm: { action: 'accept' } } })).error.code).toBe(
      -32602,
    );
    expect(api.seen).toEqual([]);
  });
});
