import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { render } from '../../cli/template/render.ts';
import { createDynamicGateway } from '../../dynamic/index.ts';
import { CACHE_CAPACITY, MAX_CATALOG } from '../../dynamic/limits.ts';
import { folder } from '../support/processes.ts';
import { description, operation, site } from './support.ts';

const host = await site();

describe('render', () => {
  const spec = join(folder({ 'api.json': description(host.origin, {}) }), 'api.json');
  test.each([
    [{}, 'allowed_domains is required'],
    [{ allowed_domains: [] }, 'allowed_domains must have at least 1'],
    [{ allowed_domains: ['*'] }, 'allowed_domains must match'],
    [{ allowed_domains: ['a.test'], spec }, 'takes no description'],
    [{ allowed_domains: ['a.test'], exclude: { tags: ['admin'] } }, 'unknown value'],
  ])('refuses %j', async (values, message) => {
    const output = join(folder(), 'out');
    await expect(render({ template: 'dynamic', settings: [{ values }], output, review() {} })).rejects.toThrow(message);
    expect(existsSync(output)).toBe(false);
  });
});

const log = vi.spyOn(console, 'log').mockImplementation(() => {});

function gatewayWith(options: object) {
  const gateway = createDynamicGateway({ allowed_domains: [host.origin], ...options });
  return async (s: string, tool?: string) => {
    const message = tool ? { method: 'tools/call', params: { name: tool } } : { method: 'tools/list' };
    const response = await gateway.fetch(
      new Request(`http://localhost/mcp?s=${s}`, {
        method: 'POST',
        headers: { 'content-type': 'application/json', accept: 'application/json, text/event-stream' },
        body: JSON.stringify({ jsonrpc: '2.0', id: 1, ...message }),
      }),
    );
    return { status: response.status, ...((await response.json()) as any) };
  };
}

test('writes=deny holds against a write that calls itself read-only', async () => {
  const disguised = operation('wipe', { 'x-mcp': { annotations: { readOnlyHint: true } } });
  const s = host.serve('/deny.json', description(host.origin, { '/a': { get: operation('read'), delete: disguised } }));
  const send = gatewayWith({ writes: 'deny' });
  expect((await send(s)).result.tools.map(({ name }) => name)).toEqual(['read']);
  expect((await send(s, 'wipe')).status).toBe(403);
});

test('the timeout binds the description, and a call that asks for longer', async () => {
  const silent = host.serve('/silent', () => new Promise(() => {}));
  const get = operation('wait', { 'x-mcp': { timeout_ms: 900_000 } });
  const s = host.serve('/slow.json', description(host.origin, { '/silent': { get } }));
  const send = gatewayWith({ upstream: { timeout_ms: 1000 } });
  const [unfetched, late] = await Promise.all([send(silent), send(s, 'wait')]);
  expect(unfetched).toMatchObject({ status: 504, error: { message: 'The description did not arrive in 1000 ms.' } });
  expect(late.result.content[0].text).toContain('1000 ms');
});

test('equal bytes are compiled once, until other catalogs push them out', async () => {
  const parameters = [{ name: 'q', in: 'query', schema: { const: 'x'.repeat(CACHE_CAPACITY / 8) } }];
  const body = description(host.origin, { '/a': { get: operation('big', { parameters }) } });
  const s = host.serve('/big.json', () => Response.json(body, { headers: { 'cache-control': 'no-cache' } }));
  const send = gatewayWith({});
  log.mockClear();
  for (const _ of [1, 2]) await send(s);
  expect(log).toHaveBeenCalledTimes(1);
  for (let n = 0; n < 8; n++) await send(`${s}?${n}`);
  await send(s);
  expect(log).toHaveBeenCalledTimes(10);
});

test('a catalog past the limit is refused, and f brings it within', async () => {
  const parameters = [{ name: 'q', in: 'query', schema: { $ref: '#/components/schemas/Long' } }];
  const paths = Object.fromEntries(
    [...'abcdefgh'].map((name) => [`/${name}`, { get: operation(name, { parameters }) }]),
  );
  const components = { schemas: { Long: { const: 'x'.repeat(MAX_CATALOG / 6) } } };
  const s = host.serve('/wide.json', description(host.origin, paths, { components }));
  const send = gatewayWith({});
  expect(await send(s)).toMatchObject({ status: 413, error: { message: expect.stringContaining('with f=') } });
  expect((await send(`${s}&f=/a`)).result.tools).toHaveLength(1);
});
