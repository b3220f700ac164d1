import { afterEach, expect, test, vi } from 'vitest';
import { gatewayFor, notes } from '../support/gateway.ts';

const server = (name: string, more = {}) => ({ name, url: `https://${name}.example/v1`, ...more });
const TWO_AND_A_SPARE = [server('a'), server('b'), server('c', { IsFallback: true })];

afterEach(() => vi.useRealTimers());

function balanced(LoadBalancer: object, HealthMonitor?: object, env = {}) {
  const gateway = gatewayFor(notes({ 'x-target': { LoadBalancer, HealthMonitor } }), { upstream: { retries: 0 } }, env);
  const down = new Set<string>();
  const nameOf = ({ url }: Request) => new URL(url).hostname[0];
  gateway.api.reply = (request) => new Response(null, { status: down.has(nameOf(request)) ? 503 : 200 });
  /** The servers that some calls reach, in order. Probes are left out. */
  const reach = async (calls: number, name = 'listNotes', args = {}) => {
    gateway.api.seen = [];
    for (let n = 0; n < calls; n++) await gateway.call(name, args);
    return gateway.api.seen
      .filter(({ url }) => url.includes('/notes'))
      .map(nameOf)
      .join('');
  };
  return { ...gateway, down, reach };
}

test.each([
  [{ Server: TWO_AND_A_SPARE }, 'abababab'],
  [{ Algorithm: 'Weighted', Server: [server('a', { weight: 3 }), server('b')] }, 'aabaaaba'],
  [{ Algorithm: 'LeastConnection', Server: TWO_AND_A_SPARE }, 'abababab'],
])('%j takes turns as %s', async (balancer, order) => expect(await balanced(balancer).reach(8)).toBe(order));

test('LeastConnection passes over a busy server', async () => {
  const { api, call, reach } = balanced({ Algorithm: 'LeastConnection', Server: TWO_AND_A_SPARE });
  const held = Promise.withResolvers<Response>();
  api.reply = ({ url }) => (url.includes('//a.') ? held.promise : new Response());
  const slow = call('listNotes');
  await vi.waitUntil(() => api.seen.length === 1);
  expect(await reach(3)).toBe('bbb');
  held.resolve(new Response());
  await slow;
});

test('a read fails over within the call; a failing server leaves, and returns after a rest', async () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  const { down, reach, logged } = balanced({ MaxFailures: 1, Server: TWO_AND_A_SPARE });
  down.add('a');
  expect(await reach(3)).toBe('abbb');
  down.add('b');
  expect(await reach(2)).toBe('bcc');
  expect(logged.map((line) => JSON.parse(line).outcome)).toEqual(Array(5).fill('ok'));
  down.clear();
  vi.setSystemTime(Date.now() + 30_000);
  expect([...new Set(await reach(4))].sort()).toEqual(['a', 'b']);
});

test('the retry after a 429 does not go to the fallback', async () => {
  const Server = [server('a'), server('c', { IsFallback: true })];
  const { call, api } = gatewayFor(notes({ 'x-target': { LoadBalancer: { Server } } }));
  api.reply = () => new Response(null, { status: api.seen.length === 1 ? 429 : 200 });
  await call('listNotes');
  expect(api.seen.map(({ url }) => new URL(url).host)).toEqual(['a.example', 'a.example']);
});

test('a dry run shows the first server that has an address', async () => {
  const env = { UPSTREAM_SERVER_WEST_URL: 'https://w.example' };
  const { call } = balanced({ Server: [{ name: 'east' }, { name: 'west' }] }, undefined, env);
  expect((await call('listNotes', { _dry_run: true })).text).toContain('"https://w.example/notes"');
});

test('a Worker is in no private network, and cannot redirect into one', async () => {
  const UPSTREAM_SERVICE_NOTES = { fetch: async () => Response.redirect('http://intranet/notes') };
  const { call, api } = gatewayFor(notes({ 'x-target': 'service://notes' }), {}, { UPSTREAM_SERVICE_NOTES });
  expect([(await call('listNotes')).text, api.seen]).toEqual([expect.stringContaining('does not follow'), []]);
});

test('a write does not fail over', async () => {
  const { down, reach } = balanced({ Server: TWO_AND_A_SPARE });
  down.add('a');
  expect(await reach(1, 'addNote', { label: 'x' })).toBe('a');
});

test('probes take a server out and bring it back', async () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  const monitor = {
    IsEnabled: true,
    IntervalInSec: 10,
    FailureThreshold: 1,
    Request: { Path: '/health', Port: 8080 },
    SuccessCodes: ['200'],
  };
  const { down, reach, api } = balanced({ MaxFailures: 0, Server: [server('a'), server('b')] }, monitor);
  down.add('b');
  await reach(1);
  expect(api.seen.map(({ url }) => url)).toContain('https://b.example:8080/health');
  expect(await reach(3)).toBe('aaa');
  down.clear();
  vi.setSystemTime(Date.now() + 10_000);
  expect(await reach(4)).toContain('b');
});

test('a probe that hangs delays no call', async () => {
  const { api, call } = balanced({ Server: TWO_AND_A_SPARE }, { IsEnabled: true, Request: { Path: '/health' } });
  api.reply = ({ url }) => (url.endsWith('/health') ? new Promise(() => {}) : new Response('done'));
  expect((await call('listNotes')).text).toBe('done');
});

test('a server with no url reads it from a variable, and UPSTREAM_URL replaces them all', async () => {
  const balancer = { Server: [{ name: 'eu-west' }] };
  expect((await balanced(balancer).call('listNotes')).text).toContain('UPSTREAM_SERVER_EU_WEST_URL');
  expect(await balanced(balancer, undefined, { UPSTREAM_SERVER_EU_WEST_URL: 'https://e.example' }).reach(1)).toBe('e');
  expect(await balanced({ Server: TWO_AND_A_SPARE }, undefined, { UPSTREAM_URL: 'https://u.example' }).reach(2)).toBe(
    'uu',
  );
});

test('the nearest x-target wins, and may be another Worker', async () => {
  const description = notes({ 'x-target': { URL: 'https://root.example' } });
  description.paths['/notes/{id}']['x-target'] = 'service://notes-api/v2';
  const UPSTREAM_SERVICE_NOTES_API = { fetch: async (url) => new Response(`bound ${url}`) };
  const { call, api } = gatewayFor(description, {}, { UPSTREAM_SERVICE_NOTES_API });
  await call('listNotes');
  expect((await call('getNote', { id: '1' })).text).toBe('bound https://notes-api/v2/notes/1');
  expect(api.seen.map(({ url }) => url)).toEqual(['https://root.example/notes']);
});

test.each([
  ['api.example', /not an absolute/],
  ['https://user:pw@api.example', /password/],
  [{}, /either a URL or a LoadBalancer/],
  [{ LoadBalancer: { Server: [] } }, /no Server/],
  [{ LoadBalancer: { Algorithm: 'Random', Server: [server('a')] } }, /no algorithm "Random"/],
  [{ LoadBalancer: { Server: [server('a', { Weight: 2 })] } }, /no key "Weight"/],
  [{ LoadBalancer: { Server: [server('a', { weight: 0 })] } }, /at least 1/],
  [{ LoadBalancer: { Server: [{ name: 'a-b' }, { name: 'a_b' }] } }, /both read UPSTREAM_SERVER_A_B_URL/],
  [
    { LoadBalancer: { Server: [server('a')] }, HealthMonitor: { Request: { Path: '@b.example' } } },
    /must start with \//,
  ],
])('x-target: %j is refused', (target, message) =>
  expect(() => gatewayFor(notes({ 'x-target': target }))).toThrow(message),
);
