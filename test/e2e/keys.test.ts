// Keys from the CLI against `wrangler dev`, whose API is a second Worker. The tests run in order.
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { secured } from '../support/access.ts';
import { read, rpc } from '../support/gateway.ts';
import { folder, gatewright } from '../support/processes.ts';
import { render, wranglerDev } from '../support/servers.ts';
import { contents } from '../template/support.ts';

const API = {
  'wrangler.toml': 'name = "notes-api"\nmain = "index.js"\ncompatibility_date = "2026-04-01"',
  'index.js': `export default {
    fetch: ({ url, headers }) => Response.json({
      path: new URL(url).pathname,
      authorized: headers.get('authorization') === 'Bearer stored-token',
      callersKey: headers.get('x-apikey'),
    }),
  };`,
};
const APP = `"support" & $(bot) 'é'`;

let dir: string;
let url: string;
let reader: string;
let trial: string;

const keys = (...args: string[]) => gatewright(['keys', ...args, '--dir', dir]);
const post = async (key: string, method: string, params = {}) =>
  read(await fetch(url, rpc(method, params, { headers: { 'x-apikey': key } })));

async function create(...flags: string[]) {
  const { stdout, stderr } = await keys('create', ...flags);
  expect(stdout, stderr).toMatch(/^gw_[\da-f]{64}\n$/);
  expect(stderr).not.toMatch(/warning|gw_/);
  return stdout.trim();
}

beforeAll(async () => {
  dir = await render(secured({ main: { type: 'http', scheme: 'bearer' } }), {
    target_url: 'service://notes-api/v1',
    check_app_authorization: true,
    products: { reader: { mcp_tools: 'listNotes' }, trial: { mcp_tools: '*', rate_limit: { limit: 1 } } },
  });
  appendFileSync(join(dir, '.dev.vars'), 'UPSTREAM_MAIN=stored-token\n');
  // With both ids, `wrangler dev` takes the second.
  const config = readFileSync(join(dir, 'wrangler.toml'), 'utf8');
  writeFileSync(join(dir, 'wrangler.toml'), config.replace('"GATEWAY_KEYS"', '$&\nid = "live"\npreview_id = "trial"'));
  reader = await create('--product', 'reader', '--app', APP);
  url = `${await wranglerDev(dir, folder(API))}/mcp`;
});

test('a key made before the start has the tools of its product', async () => {
  expect((await post(reader, 'tools/list')).result.tools.map(({ name }) => name)).toEqual(['listNotes']);
  expect((await post(reader, 'tools/call', { name: 'deleteNote', arguments: { id: '1' } })).status).toBe(403);
});

test('the bound Worker gets the stored credential, and not the key', async () => {
  const { result } = await post(reader, 'tools/call', { name: 'listNotes' });
  expect(result.structuredContent).toEqual({ path: '/v1/notes', authorized: true, callersKey: null });
});

test('a key made while it runs works at once, up to its rate limit', async () => {
  trial = await create('--product', 'trial', '--app', 'visitor', '--expires', '2999-01-31');
  const call = () => post(trial, 'tools/call', { name: 'listNotes' });
  expect((await call()).status).toBe(200);
  // A new period may begin between two calls, but not twice.
  const refused = [await call(), await call()].find(({ status }) => status === 429);
  expect(refused.headers.get('retry-after')).toBe('60');
});

test('a key that is listed can be revoked, and the other stays', async () => {
  const listed = JSON.parse((await keys('list', '--json')).stdout);
  expect(listed).toMatchObject([
    { app: APP, product: 'reader', expires: null, state: 'active' },
    { app: 'visitor', product: 'trial', expires: '2999-01-31T00:00:00.000Z', state: 'active' },
  ]);
  expect(await keys('revoke', listed[0].id)).toMatchObject({ code: 0, stdout: '' });
  expect([(await post(reader, 'ping')).status, (await post(trial, 'ping')).status]).toEqual([401, 200]);
});

test("no file holds a key, neither the folder's nor wrangler's logs", () => {
  const files = Object.values({ ...contents(dir), ...contents(join(process.env.XDG_CONFIG_HOME, '.wrangler')) });
  expect(files.filter((text) => text.includes('visitor')).length).toBeGreaterThan(0);
  expect(files.filter((text) => text.includes(reader) || text.includes(trial))).toEqual([]);
});
