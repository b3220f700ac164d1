// Runs one Worker in a bare workerd, with none of wrangler's proxies in the process. Reads /proc, so it needs Linux.
import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { on, once } from 'node:events';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';

const require = createRequire(import.meta.url);
const BINARY: string = createRequire(require.resolve('wrangler'))('workerd').default;

const running = new Set<ChildProcess>();
process.on('exit', () => {
  for (const child of running) child.kill('SIGKILL');
});

/** Encoded beforehand, since parsing a text configuration is no part of what a Worker costs. */
function configOf(script: string): string {
  const source = join(dirname(script), 'config.capnp');
  const encoded = join(dirname(script), 'config.bin');
  if (existsSync(encoded)) return encoded;
  writeFileSync(
    source,
    `using Workerd = import "/workerd/workerd.capnp";
const config :Workerd.Config = (
  services = [
    (name = "main", worker = (modules = [(name = "index.js", esModule = embed "${basename(script)}")],
      compatibilityDate = "2026-04-01", compatibilityFlags = ["nodejs_compat", "enable_request_signal"])),
    (name = "internet", network = (allow = ["local"])),
  ],
  sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")],
);`,
  );
  writeFileSync(encoded, execFileSync(BINARY, ['compile', '--config-only', source], { maxBuffer: 2 ** 30 }));
  return encoded;
}

export class Workerd {
  readonly port: number;
  readonly #child: ChildProcess;
  readonly #inspectorPort?: number;

  private constructor(child: ChildProcess, port: number, inspectorPort?: number) {
    this.#inspectorPort = inspectorPort;
    this.#child = child;
    this.port = port;
  }

  /** Only loopback is reachable from it. Its log is written and thrown away. */
  static async start(script: string, inspected = false): Promise<Workerd> {
    const config = configOf(script);
    const args = [
      'serve',
      '--binary',
      config,
      '--control-fd=3',
      ...(inspected ? ['--inspector-addr=127.0.0.1:0'] : []),
    ];
    const child = spawn(BINARY, args, { stdio: ['ignore', 'ignore', 'ignore', 'pipe'] });
    running.add(child.once('exit', () => running.delete(child)));
    const ports: Record<string, number> = {};
    for await (const line of createInterface(child.stdio[3] as Readable)) {
      const { event, port } = JSON.parse(line);
      ports[event] = port;
      if (ports.listen && (!inspected || ports['listen-inspector']))
        return new Workerd(child, ports.listen, ports['listen-inspector']);
    }
    throw new Error(`workerd did not start; see why with: ${BINARY} serve --binary ${config}`);
  }

  /** MiB that the isolate still holds after a full collection: its heap and its buffers. */
  async retained(): Promise<number> {
    const socket = new WebSocket(`ws://127.0.0.1:${this.#inspectorPort}/main`);
    await once(socket, 'open');
    const ask = async (id: number, method: string): Promise<Record<string, number>> => {
      socket.send(JSON.stringify({ id, method }));
      for await (const [{ data }] of on(socket, 'message'))
        if (JSON.parse(data).id === id) return JSON.parse(data).result;
      return {};
    };
    // Taking a snapshot is the one way to make workerd collect.
    await ask(1, 'HeapProfiler.takeHeapSnapshot');
    const {
      usedSize = Number.NaN,
      backingStorageSize = 0,
      embedderHeapUsedSize = 0,
    } = await ask(2, 'Runtime.getHeapUsage');
    socket.close();
    return (usedSize + backingStorageSize + embedderHeapUsedSize) / 2 ** 20;
  }

  /** Milliseconds of CPU so far, in all its threads. */
  get cpu(): number {
    const tasks = `/proc/${this.#child.pid}/task`;
    return (
      readdirSync(tasks).reduce(
        (sum, task) => sum + Number.parseInt(readFileSync(`${tasks}/${task}/schedstat`, 'utf8'), 10),
        0,
      ) / 1e6
    );
  }

  /** Resident MiB, without the pages of the program itself. */
  get memory(): number {
    return Number(/RssAnon:\s*(\d+)/.exec(readFileSync(`/proc/${this.#child.pid}/status`, 'utf8'))?.[1]) / 1024;
  }

  async stop(): Promise<void> {
    this.#child.kill('SIGKILL');
    await once(this.#child, 'exit');
  }
}
