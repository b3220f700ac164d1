import { type ChildProcess, spawn } from 'node:child_process';
import { WRANGLER_OFFLINE, wranglerCommand } from '../../wrangler.ts';
import { LOOPBACK } from '../loopback.ts';

/** One run of `wrangler dev`. It stays in our process group, so whatever ends the group ends it too. */
export class Wrangler {
  /** Resolves to its port, or to nothing where it ends first. */
  readonly listening: Promise<number | undefined>;
  /** Resolves to how it ended, once all that share its output have too. */
  readonly ended: Promise<string>;
  readonly #child: ChildProcess;
  #state: 'starting' | 'running' | 'stopping' = 'starting';

  /** With no port, wrangler takes 8787 or a free one near it. */
  constructor(folder: string, port: number | undefined, more: readonly string[]) {
    const address = ['--ip', LOOPBACK, '--inspector-port', '0', ...(port === undefined ? [] : ['--port', `${port}`])];
    const child = spawn(...wranglerCommand(['dev', ...more, ...address]), {
      cwd: folder,
      stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
      env: { ...WRANGLER_OFFLINE, ...process.env, CLOUDFLARE_LOAD_DEV_VARS_FROM_DOT_ENV: 'true' },
    });
    // Its greeting repeats ours, and esbuild may print a stack trace when it is cut off.
    child.stdout?.on('data', (chunk) => this.#state === 'running' && process.stderr.write(chunk));
    child.stderr?.on('data', (chunk) => this.#state !== 'stopping' && process.stderr.write(chunk));
    this.#child = child;
    this.ended = new Promise((resolve) => {
      child.on('error', ({ message }) => resolve(message));
      child.on('close', (code, signal) => resolve(signal ?? `exit code ${code}`));
    });
    this.listening = new Promise((resolve) => {
      child.on('message', (text) => {
        if (typeof text !== 'string' || !text.includes('"DEV_SERVER_READY"') || this.#state !== 'starting') return;
        this.#state = 'running';
        resolve(JSON.parse(text).port);
      });
      this.ended.then(() => resolve(undefined));
    });
  }

  async stop(): Promise<void> {
    this.#state = 'stopping';
    this.#child.kill();
    await this.ended;
  }
}
