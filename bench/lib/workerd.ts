// Runs one Worker in a bare workerd, with none of wrangler's proxies in the process. Reads /proc, so it needs Linux.
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import type { Readable } from 'node:stream';

const require = createRequire(import.meta.url);
const BINARY: string = createRequire(require.resolve('wrangler'))('workerd').default;

export class Workerd {
  readonly port: number;
  readonly #child: ChildProcess;

  private constructor(child: ChildProcess, port: number) {
    this.#child = child;
    this.port = port;
  }

  /** Only loopback is reachable from it. Its log is written and thrown away. */
  static async start(script: string, v8Flags: string[] = []): Promise<Workerd> {
    const config = join(dirname(script), 'config.capnp');
    writeFileSync(
      config,
      `using Workerd = import "/workerd/workerd.capnp";
const config :Workerd.Config = (
  services = [
    (name = "main", worker = (modules = [(name = "index.js", esModule = embed "${basename(script)}")],
      compatibilityDate = "2026-04-01", compatibilityFlags = ["nodejs_compat", "enable_request_signal"])),
    (name = "internet", network = (allow = ["local"])),
  ],
  sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")],
  v8Flags = ${JSON.stringify(v8Flags)},
);`,
    );
    const child = spawn(BINARY, ['serve', config, '--control-fd=3'], { stdio: ['ignore', 'ignore', 'ignore', 'pipe'] });
    const [event] = await Promise.race([once(child.stdio[3] as Readable, 'data'), once(child, 'exit')]);
    if (!(event instanceof Buffer)) throw new Error(`workerd did not start; see why with: ${BINARY} serve ${config}`);
    const stop = (): void => void child.kill('SIGKILL');
    process.once('exit', stop);
    child.once('exit', () => process.off('exit', stop));
    return new Workerd(child, JSON.parse(String(event)).port);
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
