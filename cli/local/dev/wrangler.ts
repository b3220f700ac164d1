import { type ChildProcess, spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { PACKAGE_ROOT } from '../../package-root.ts';
import { LOOPBACK } from '../loopback.ts';

/** Each stops a request that running a Worker on this machine does not need. */
const OFFLINE = {
  WRANGLER_SEND_METRICS: 'false',
  WRANGLER_SEND_ERROR_REPORTS: 'false',
  WRANGLER_HIDE_BANNER: 'true',
  WRANGLER_NO_SKILLS_UPDATE_PROMPTS: 'true',
  CLOUDFLARE_CF_FETCH_ENABLED: 'false',
};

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
    const script = join(dirname(createRequire(import.meta.url).resolve('wrangler/package.json')), 'bin', 'wrangler.js');
    const address = ['--ip', LOOPBACK, '--inspector-port', '0', ...(port === undefined ? [] : ['--port', `${port}`])];
    const child = spawn(nodeForWrangler(), [script, 'dev', ...more, ...address], {
      cwd: folder,
      stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
      env: { ...OFFLINE, ...process.env, CLOUDFLARE_LOAD_DEV_VARS_FROM_DOT_ENV: 'true' },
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

/** An installed package has the wrangler that suits the user's Node. A checkout has the newest, and a Node for it. */
function nodeForWrangler(): string {
  const own = join(PACKAGE_ROOT, 'node_modules', 'node', 'bin', process.platform === 'win32' ? 'node.exe' : 'node');
  return existsSync(own) ? own : process.execPath;
}
