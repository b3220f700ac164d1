// `npm start`: runs the example API, and `gatewright dev` in front of it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { serve } from '@hono/node-server';
import { birdsApi } from './api.ts';

const api = serve({ fetch: birdsApi().fetch, hostname: '127.0.0.1', port: 0 });
await once(api, 'listening');
const apiUrl = `http://127.0.0.1:${(api.address() as AddressInfo).port}`;

// The API's address goes in as a variable, so the folder holds the same bytes as when wrangler.toml renders into it.
const port = process.env.PORT ? ['--port', process.env.PORT] : [];
const dev = spawn(
  process.execPath,
  ['dist/cli/main.js', 'dev', 'examples/birds/openapi.yaml', '--output', 'examples/birds/gateway', '--force', ...port],
  {
    cwd: fileURLToPath(new URL('../../', import.meta.url)),
    stdio: ['ignore', 'pipe', 'inherit'],
    env: { ...process.env, UPSTREAM_URL: apiUrl },
  },
);
dev.on('close', (code) => process.exit(code ?? 1));
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.on(signal, () => dev.kill());

const [url] = await once(createInterface(dev.stdout), 'line');
const call = { jsonrpc: '2.0', id: 1, method: 'tools/call', params: { name: 'getBird', arguments: { id: 'robin' } } };
console.log(`
MCP server:   ${url}
Console:      the same URL, in a browser
Example API:  ${apiUrl}

Call a tool:
  curl ${url} -H 'content-type: application/json' -H 'accept: application/json' -d '${JSON.stringify(call)}'

List the tools with MCP Inspector:
  npx mcp-inspector --cli ${url} --method tools/list

An edit of examples/birds/openapi.yaml shows in the tools. Ctrl-C stops everything.`);
