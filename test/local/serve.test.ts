import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { request } from 'node:http';
import { createInterface } from 'node:readline';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { Client as ClientV1 } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport as TransportV1 } from '@modelcontextprotocol/sdk/client/stdio.js';
import { describe, expect, test } from 'vitest';
import { CLIENTS } from '../support/clients.ts';
import { notes, rpc } from '../support/gateway.ts';
import { later } from '../support/later.ts';
import { folder, gatewright } from '../support/processes.ts';
import { listenFetch } from '../support/servers.ts';
import { CLI } from './support.ts';

const api = await listenFetch(({ headers }) =>
  Response.json({ signed: headers.get('authorization') === 'Bearer t0ken' }),
);
const flows = { authorizationCode: { authorizationUrl: `${api}/authorize`, tokenUrl: `${api}/token`, scopes: {} } };
const cwd = folder({
  'api.json': notes({
    servers: [{ url: api }],
    security: [{ login: [] }],
    components: { securitySchemes: { login: { type: 'oauth2', flows } } },
  }),
  'values.json': { check_app_authorization: true, allowed_origins: ['*'], base_path: '/tools' },
  '.env': 'UPSTREAM_LOGIN=t0ken\n',
});
const args = [CLI, 'serve', 'api.json', '--values', 'values.json'];
const info = { name: 'test', version: '1' };

async function expectToolsToWork(client) {
  expect((await client.listTools()).tools).toHaveLength(4);
  expect((await client.callTool({ name: 'listNotes', arguments: {} })).structuredContent).toEqual({ signed: true });
}

test.each([
  ['SDK 1.x', () => new ClientV1(info), TransportV1],
  ['SDK 2.x', () => new Client(info, { versionNegotiation: { mode: { pin: '2026-07-28' } } }), StdioClientTransport],
])('%s over stdio needs no key or sign-in, and the API gets the secret in .env', async (_, create, Transport) => {
  const client: any = create();
  const faults = [];
  client.onerror = (error) => faults.push(error);
  await client.connect(new Transport({ command: process.execPath, args, cwd, stderr: 'ignore' }));
  later(() => client.close());
  await expectToolsToWork(client);
  expect(faults).toEqual([]);
});

describe('--http', async () => {
  const child = spawn(process.execPath, [...args, '--http', '0'], { cwd, stdio: ['ignore', 'pipe', 'ignore'] });
  later(() => child.kill());
  const [url] = await once(createInterface(child.stdout), 'line');

  test.each(Object.entries(CLIENTS))('serves %s', async (_, connect) => expectToolsToWork(await connect(url)));

  test.each([
    [{ host: 'rebound.example' }, 403],
    [{ host: 'localhost.rebound.example', 'cf-connecting-ip': '127.0.0.1' }, 403],
    [{ origin: 'https://page.example' }, 403],
    [{ origin: 'http://localhost:3000' }, 200],
    [{ 'cf-connecting-ip': '203.0.113.9' }, 200],
  ])('answers %j with %i', async (headers, status) => {
    const { body, ...init } = rpc('tools/call', { name: 'listNotes' }, { headers });
    const [response] = await once(request(url, init).end(body), 'response');
    expect(response.resume().statusCode).toBe(status);
  });

  test('says when its port is taken, and stops at a signal', async () => {
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/tools$/);
    const second = await gatewright(['serve', 'api.json', '--http', new URL(url).port], { cwd });
    expect(second).toMatchObject({ code: 1, stderr: expect.stringContaining('it is in use') });
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([0, null]);
  });
});

test.each([
  [['-'], 'stdin carries the protocol'],
  [['api.json', '--http', '70000'], 'takes a port'],
])('serve %j is bad usage', async (words, message) => {
  const ran = await gatewright(['serve', ...words], { cwd });
  expect(ran).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining(message) });
});
