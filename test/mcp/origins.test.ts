import { expect, test } from 'vitest';
import { gatewayFor, notes } from '../support/gateway.ts';

const deployed = 'https://gateway.example/mcp';
const listed = ['https://app.example', 'https://*.team.example'];

test.each([
  [undefined, deployed, 'https://gateway.example', 200],
  [undefined, deployed, 'http://localhost:6274', 200],
  [undefined, deployed, 'http://[::1]:6274', 200],
  [undefined, deployed, 'https://other.example', 403],
  [undefined, deployed, 'http://localhost.other.example', 403],
  [undefined, deployed, 'null', 403],
  [undefined, 'http://rebound.example:8787/mcp', 'http://rebound.example:8787', 403],
  [listed, deployed, 'https://app.example', 200],
  [listed, deployed, 'https://a.team.example', 200],
  [listed, deployed, 'https://gateway.example', 200],
  [listed, deployed, 'https://appxexample', 403],
  [listed, deployed, 'https://app.example:8443', 403],
  [listed, deployed, 'https://steam.example', 403],
  [listed, deployed, 'http://localhost:6274', 403],
  [listed, 'http://127.0.0.1:8787/mcp', 'http://localhost:6274', 200],
  [['*'], deployed, 'https://other.example', 200],
])('with %j, %s answers a page from %s with %i', async (allowed_origins, url, origin, expected) => {
  const { status, headers } = await gatewayFor(notes(), { allowed_origins }).post(
    'tools/list',
    {},
    { url, headers: { origin } },
  );
  expect([status, headers.get('access-control-allow-origin')]).toEqual([expected, expected === 200 ? origin : null]);
});

test('a preflight allows the headers that are asked for, to allowed origins alone', async () => {
  const ask = (origin) =>
    gatewayFor().request('/mcp', {
      method: 'OPTIONS',
      headers: { origin, 'access-control-request-headers': 'mcp-method, x-apikey' },
    });
  const allowed = await ask('http://localhost:3000');
  expect([allowed.status, allowed.headers.get('access-control-allow-headers')]).toEqual([204, 'mcp-method, x-apikey']);
  expect((await ask('https://other.example')).status).toBe(403);
});
