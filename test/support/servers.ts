import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { getRequestListener } from '@hono/node-server';
import { later } from './later.ts';
import { folder, gatewright, root } from './processes.ts';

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

/** `wrangler dev` itself, which unlike `startWorker` uses the folder's local state. `others` run beside it. */
export async function wranglerDev(dir: string, ...others: string[]) {
  const configs = [dir, ...others].map((each) => `--config=${join(each, 'wrangler.toml')}`);
  const args = ['dev', ...configs, '--ip=127.0.0.1', '--port=0', '--inspector-port=0'];
  const child = spawn(process.execPath, [join(root, 'node_modules/wrangler/bin/wrangler.js'), ...args], { cwd: dir });
  const ended = once(child, 'exit');
  later(() => child.kill() && ended);
  let log = '';
  return new Promise<string>((resolve, reject) => {
    ended.then(() => reject(new Error(log)));
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (text) => {
        log += text;
        const [, origin] = /Ready on (http:\S+)\s/.exec(log) ?? [];
        if (origin) resolve(origin);
      });
    }
  });
}
