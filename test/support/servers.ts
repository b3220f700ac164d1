import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { getRequestListener } from '@hono/node-server';
import { later } from './later.ts';
import { folder, gatewright } from './processes.ts';

/** Listens on a free loopback port until the test file is done, and gives the origin. */
export async function listen(listener: RequestListener) {
  const server = createServer(listener).listen(0, '127.0.0.1');
  await once(server, 'listening');
  later(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

export const listenFetch = (handler: (request: Request) => Response | Promise<Response>) =>
  listen(getRequestListener(handler, { overrideGlobalObjects: false }));

/** Renders a description (a path or an object) with the built CLI, and gives the output folder. */
export async function render(description: string | object, values: object = {}, flags: string[] = []) {
  const dir = folder({ 'values.json': values, 'api.json': description });
  const source = typeof description === 'string' ? description : join(dir, 'api.json');
  const { code, stderr } = await gatewright(['render', source, '--values', 'values.json', ...flags, '-o', 'out'], {
    cwd: dir,
  });
  if (code !== 0) throw new Error(stderr);
  return join(dir, 'out');
}

/** Runs a rendered folder in workerd, by its own wrangler.toml, and gives the origin. */
export async function startWorker(dir: string, secrets: Record<string, string> = {}) {
  const { createTestHarness } = await import('wrangler');
  const harness = createTestHarness({ root: dir, workers: [{ configPath: join(dir, 'wrangler.toml'), secrets }] });
  later(() => harness.close());
  return (await harness.listen()).url.origin;
}
