import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { GatewrightError } from '../../problem.ts';
import { LOOPBACK } from '../loopback.ts';
import { argumentsFor, type Launch } from './launch.ts';
import { Wrangler } from './wrangler.ts';

export interface WorkerListener {
  /** Told after each `run`, once the Worker answers. */
  onServing(origin: string): void;
  /** Wrangler has ended. It is `mendable` where an edit may be the cause. */
  onEnded(error: GatewrightError, mendable: boolean): void;
}

/** Keeps a rendered folder running on one port. While it serves, wrangler itself reloads the code. */
export class DevWorker {
  readonly #output: string;
  readonly #listener: WorkerListener;
  readonly #scratch = mkdtempSync(join(tmpdir(), 'gatewright-dev-'));
  #port?: number;
  #wrangler?: Wrangler;
  #launch?: Launch;
  #hasServed = false;
  #closed = false;

  constructor(output: string, port: number | undefined, listener: WorkerListener) {
    this.#output = output;
    this.#port = port;
    this.#listener = listener;
    // Secrets lie there, so it goes however the process ends.
    process.once('exit', () => rmSync(this.#scratch, { recursive: true, force: true }));
  }

  get serving(): boolean {
    return this.#wrangler?.serving ?? false;
  }

  /** A wrangler that does not serve is replaced: it never recovers from a failure of its first build. */
  async run(launch: Launch): Promise<void> {
    if (this.serving && isDeepStrictEqual(launch, this.#launch)) return this.#announce();
    await this.stop();
    if (this.#closed) return;
    this.#launch = launch;
    this.#wrangler = new Wrangler(this.#output, this.#port, argumentsFor(launch, this.#scratch), {
      onServing: (port) => {
        [this.#port, this.#hasServed] = [port, true];
        this.#announce();
      },
      onEnded: (how, threw) => {
        const message = threw ? 'the Worker threw the error above while it loaded' : `wrangler dev ended with ${how}`;
        this.#listener.onEnded(new GatewrightError(message), threw || this.#hasServed);
      },
    });
  }

  async stop(): Promise<void> {
    await this.#wrangler?.stop();
  }

  close(): Promise<void> {
    this.#closed = true;
    return this.stop();
  }

  #announce(): void {
    this.#listener.onServing(`http://${LOOPBACK}:${this.#port}`);
  }
}
