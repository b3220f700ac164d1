import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { gatewayFor, notes } from '../support/gateway.ts';

const BROWSER = 'text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8';
const browser = { headers: { accept: BROWSER } };

test.each([
  [{}, {}, 405],
  [{ console: true }, {}, 200],
  [{}, { GATEWAY_CONSOLE: 'true' }, 200],
  [{}, { GATEWAY_CONSOLE: 'false' }, 405],
  [{ console: true, check_app_authentication: true }, {}, 200],
])('with options %j and variables %j, a browser gets %i', async (options, env, status) => {
  expect((await gatewayFor(notes(), options, env).request('/mcp', browser)).status).toBe(status);
});

test.each([
  ['GET', '/mcp/', 'Text/HTML; q=0.5', 200],
  ['HEAD', '/mcp', BROWSER, 200],
  ['GET', '/mcp', 'text/event-stream', 405],
  ['GET', '/mcp', 'text/event-stream, text/html', 405],
  ['GET', '/mcp', '*/*', 405],
  ['GET', '/mcp', 'text/html;q=0', 405],
  ['DELETE', '/mcp', BROWSER, 405],
  ['GET', '/', BROWSER, 404],
])('%s %s that accepts %s gets %i', async (method, path, accept, status) => {
  const response = await gatewayFor(notes(), { console: true }).request(path, { method, headers: { accept } });
  expect(response.status).toBe(status);
});

test('the page holds nothing of the gateway, and its policy allows its own script and style alone', async () => {
  const response = await gatewayFor(notes(), { console: true }).request('/mcp', browser);
  const html = await response.text();
  expect(html).not.toMatch(/Notes|api\.example/);
  const policy = response.headers.get('content-security-policy')?.split('; ');
  expect(policy).toContain("default-src 'none'");
  for (const [tag, pattern] of Object.entries({
    script: /<script.*?>(.*?)<\/script/s,
    style: /<style>(.*?)<\/style/s,
  })) {
    const hash = createHash('sha256').update(pattern.exec(html)?.[1] ?? '');
    expect(policy).toContain(`${tag}-src 'sha256-${hash.digest('base64')}'`);
  }
});
