// A keyed gateway's first deploy, and `keys --remote`. The tests run in order.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { cloudflareStandIn } from '../support/cloudflare.ts';
import { gatewayFor, notes } from '../support/gateway.ts';
import { gatewright, wrangler } from '../support/processes.ts';
import { render } from '../support/servers.ts';

let cwd: string;
let cloudflare: Awaited<ReturnType<typeof cloudflareStandIn>>;
let key: string;

const keys = (...args: string[]) => gatewright(['keys', ...args, '--remote'], { cwd, env: cloudflare.env });

async function statusOf(given: string) {
  const GATEWAY_KEYS = { get: async (name) => cloudflare.namespaces[0].values.get(name) ?? null };
  const { post } = gatewayFor(notes(), { check_app_authentication: true }, { GATEWAY_KEYS });
  return (await post('ping', {}, { headers: { 'x-apikey': given } })).status;
}

beforeAll(async () => {
  cloudflare = await cloudflareStandIn();
  cwd = await render(notes(), { check_app_authentication: true, products: { free: { rate_limit: { limit: 5 } } } });
});

test('before the first deploy no key is printed, and the error says what to do', async () => {
  expect(await keys('create', '--product', 'free', '--app', 'early')).toEqual({
    code: 1,
    stdout: '',
    stderr: expect.stringMatching(/not deployed.*\nhint: .*wrangler deploy/),
  });
});

test('the first deploy creates the namespace, and needs no id in wrangler.toml', async () => {
  const before = readFileSync(join(cwd, 'wrangler.toml'), 'utf8');
  const { code, stderr } = await wrangler(['deploy'], { cwd, env: cloudflare.env });
  expect(code, stderr).toBe(0);
  expect(cloudflare.namespaces).toMatchObject([{ title: 'notes-gateway-keys' }]);
  expect(cloudflare.uploads[0].metadata.bindings).toMatchObject([
    { name: 'GATEWAY_KEYS', namespace_id: cloudflare.namespaces[0].id },
    { name: 'GATEWAY_RATE_5_PER_60', simple: { limit: 5, period: 60 } },
  ]);
  expect(readFileSync(join(cwd, 'wrangler.toml'), 'utf8')).toBe(before);
});

test('create stores a record that the runtime accepts, and warns of an unknown product', async () => {
  const { stdout, stderr } = await keys('create', '--product', 'fre', '--app', 'ci');
  key = stdout.trim();
  expect(stderr).toMatch(/warning: .*"fre".*\nhint: did you mean "free"/);
  expect(await statusOf(key)).toBe(200);
  expect(JSON.stringify([...cloudflare.namespaces[0].values])).not.toContain(key.slice(3));
});

test('list shows more keys than one read gives, and those that it cannot read', async () => {
  const { values } = cloudflare.namespaces[0];
  const old = { version: 1, product: 'free', app: 'old\n\x1b[2J', created: '2001-01-01', expires: '2002-01-01' };
  for (let n = 0; n < 100; n++) values.set(`key:${String(n).padStart(12, '0')}`, JSON.stringify(old));
  values.set('key:damaged', '{').set('key:later', JSON.stringify({ ...old, version: 2 }));
  const { stdout, stderr } = await keys('list');
  const rows = stdout.split('\n').map((line) => line.split(/ {2,}/));
  expect(rows.slice(0, 4)).toEqual([
    ['ID', 'APP', 'PRODUCT', 'CREATED', 'EXPIRES', 'STATE'],
    ['damaged', '?', '?', '?', '?', 'unreadable'],
    ['later', '?', '?', '?', '?', 'unreadable'],
    ['000000000000', 'old [2J', 'free', '2001-01-01', '2002-01-01', 'expired'],
  ]);
  expect(rows[103]).toEqual([expect.any(String), 'ci', 'fre', expect.any(String), 'never', 'active']);
  expect(stderr).toMatch(/warning: .*damaged.*warning: .*later/s);
});

test('revoke takes the id, which it tells to one who has only the key', async () => {
  const { code, stderr } = await keys('revoke', key);
  expect([code, stderr.includes(key)]).toEqual([2, false]);
  expect((await keys('revoke', /its id is (\w+)/.exec(stderr)[1])).stderr).toContain('60 seconds');
  expect([await statusOf(key), cloudflare.namespaces[0].values.size]).toEqual([401, 102]);
});
