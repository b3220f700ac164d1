import { type ChildProcess, spawn } from 'node:child_process';
import { get } from 'node:http';
import { WRANGLER_OFFLINE, wranglerCommand } from '../../wrangler.ts';
import { LOOPBACK } from '../loopback.ts';

const GRACE_MS = 3000;
/** Windows has none, and ends a process's children with it. */
const HAS_GROUPS = process.platform !== 'win32';
/** Runs in wrangler, and ends its group where we were killed before we could. */
const TETHER = `process.once('disconnect', () => setTimeout(() => process.kill(0, 'SIGKILL'), 300).unref());
process.channel?.unref();`;

export interface WranglerListener {
  /** The Worker has answered a request. */
  onServing(port: number): void;
  /** It ended unasked. `threw` says that the Worker's own code did so while it loaded. */
  onEnded(how: string, threw: boolean): void;
}

/** One run of `wrangler dev`. It has its own process group, since after a failure it leaves workerd or esbuild behind. */
export class Wrangler {
  readonly #child: ChildProcess;
  /** Resolves once all that share its output have ended too. */
  readonly #ended: Promise<void>;
  #state: 'starting' | 'serving' | 'over' = 'starting';

  /** With no port, wrangler takes 8787 or a free one near it. */
  constructor(folder: string, port: number | undefined, more: readonly string[], listener: WranglerListener) {
    const address = ['--ip', LOOPBACK, '--inspector-port', '0', ...(port === undefined ? [] : ['--port', `${port}`])];
    const [program, args] = wranglerCommand(['dev', ...more, ...address]);
    const tether = HAS_GROUPS ? ['--import', `data:text/javascript,${encodeURIComponent(TETHER)}`] : [];
    const child = spawn(program, [...tether, ...args], {
      cwd: folder,
      detached: HAS_GROUPS,
      stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
      env: { ...WRANGLER_OFFLINE, ...process.env, CLOUDFLARE_LOAD_DEV_VARS_FROM_DOT_ENV: 'true' },
    });
    this.#child = child;
    let threw = false;
    // Its greeting repeats ours, and esbuild may print a stack trace when it is cut off.
    child.stdout?.on('data', (chunk) => this.serving && process.stderr.write(chunk));
    child.stderr?.on('data', (chunk: Buffer) => {
      threw ||= /core:user:.*Uncaught/.test(chunk.toString());
      if (this.#state !== 'over') process.stderr.write(chunk);
    });
    child.on('message', (text) => {
      if (typeof text !== 'string' || !text.includes('"DEV_SERVER_READY"')) return;
      const { port } = JSON.parse(text);
      this.#probe(port, () => listener.onServing(port));
    });
    child.on('exit', () => this.#killGroup());
    this.#ended = new Promise<string>((resolve) => {
      child.on('error', ({ message }) => resolve(message));
      child.on('close', (code, signal) => resolve(signal ?? `exit code ${code}`));
    }).then((how) => {
      if (this.#state === 'over') return;
      this.#state = 'over';
      listener.onEnded(how, threw);
    });
  }

  get serving(): boolean {
    return this.#state === 'serving';
  }

  async stop(): Promise<void> {
    this.#state = 'over';
    this.#child.kill();
    // It never ends by itself where its folder was removed.
    const timer = setTimeout(() => this.#killGroup(), GRACE_MS);
    await this.#ended;
    clearTimeout(timer);
  }

  #killGroup(): void {
    try {
      if (HAS_GROUPS && this.#child.pid) process.kill(-this.#child.pid, 'SIGKILL');
    } catch {
      // Nothing was left.
    }
  }

  /** Wrangler may listen before it has built the Worker, and holds requests until it has. */
  #probe(port: number, onServing: () => void): void {
    const answered = (): void => {
      if (this.#state !== 'starting') return;
      this.#state = 'serving';
      onServing();
    };
    get({ host: LOOPBACK, port, path: '/health', agent: false }, (response) => response.resume().on('close', answered))
      // Either it is about to end, or a template has it speak https.
      .on('error', () => setTimeout(answered, GRACE_MS).unref());
  }
}
