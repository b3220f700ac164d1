// `npm start`: runs the example API, renders a gateway for it and serves that in workerd.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { serve } from '@hono/node-server';
import { birdsApi } from './api.ts';

const HOST = '127.0.0.1';
const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

async function freePort(wish: number): Promise<number> {
  const probe = createServer().listen(wish, HOST);
  try {
    await once(probe, 'listening');
  } catch {
    return freePort(0);
  }
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

const apiPort = await freePort(8788);
const api = serve({ fetch: birdsApi().fetch, hostname: HOST, port: apiPort });

const render = ['render', here('openapi.yaml'), '--output', here('gateway'), '--force'];
if (spawnSync(process.execPath, [here('../../dist/cli/main.js'), ...render], { stdio: 'inherit' }).status !== 0)
  process.exit(1);

const port = await freePort(Number(process.env.PORT ?? 8787));
const dev = [
  'dev',
  '--ip',
  HOST,
  '--port',
  `${port}`,
  '--inspector-port',
  `${await freePort(0)}`,
  '--log-level',
  'warn',
];
const wrangler = spawn(
  process.execPath,
  [here('../../node_modules/wrangler/bin/wrangler.js'), ...dev, '--var', `UPSTREAM_URL:http://${HOST}:${apiPort}`],
  {
    cwd: here('gateway'),
    stdio: ['ignore', 'inherit', 'inherit'],
    // The example needs no internet.
    env: {
      ...process.env,
      WRANGLER_SEND_METRICS: 'false',
      WRANGLER_HIDE_BANNER: 'true',
      CLOUDFLARE_CF_FETCH_ENABLED: 'false',
    },
  },
);
wrangler.on('exit', (code) => {
  api.close();
  process.exit(wrangler.killed ? 0 : (code ?? 1));
});
for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => wrangler.kill());

const url = `http://${HOST}:${port}/mcp`;
while (!(await fetch(new URL('/health', url)).catch(() => undefined))?.ok) await sleep(100);
const call = { jsonrpc: '2.0', id: 1, method: 'tools/call', params: { name: 'getBird', arguments: { id: 'robin' } } };
console.log(`
MCP server:   ${url}
Example API:  http://${HOST}:${apiPort}

Call a tool:
  curl ${url} -H 'content-type: application/json' -H 'accept: application/json' -d '${JSON.stringify(call)}'

List the tools with MCP Inspector:
  npx mcp-inspector --cli ${url} --method tools/list

Ctrl-C stops both.`);
