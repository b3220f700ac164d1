import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { GatewrightError } from '../../problem.ts';
import { LOOPBACK } from '../loopback.ts';
import { argumentsFor, type Launch } from './launch.ts';
import { Wrangler } from './wrangler.ts';

/** Keeps a rendered folder running on one port. Wrangler itself reloads the code. */
export class DevWorker {
  readonly #output: string;
  readonly #onCrash: (error: GatewrightError) => void;
  readonly #scratch = mkdtempSync(join(tmpdir(), 'gatewright-dev-'));
  #port?: number;
  #wrangler?: Wrangler;
  #launch?: Launch;
  #closed = false;

  constructor(output: string, port: number | undefined, onCrash: (error: GatewrightError) => void) {
    this.#output = output;
    this.#port = port;
    this.#onCrash = onCrash;
    // Secrets lie there, so it goes however the process ends.
    process.once('exit', () => {
      this.close();
      rmSync(this.#scratch, { recursive: true, force: true });
    });
  }

  /** Resolves to the origin once it listens, or to nothing where it has ended. */
  async run(launch: Launch): Promise<string | undefined> {
    if (!isDeepStrictEqual(launch, this.#launch)) {
      await this.#stop();
      if (this.#closed) return undefined;
      const wrangler = new Wrangler(this.#output, this.#port, argumentsFor(launch, this.#scratch));
      [this.#wrangler, this.#launch] = [wrangler, launch];
      wrangler.ended.then((how) => {
        if (this.#wrangler === wrangler) this.#onCrash(new GatewrightError(`wrangler dev ended with ${how}`));
      });
    }
    const port = await this.#wrangler?.listening;
    this.#port = port ?? this.#port;
    return port === undefined ? undefined : `http://${LOOPBACK}:${port}`;
  }

  close(): Promise<void> {
    this.#closed = true;
    return this.#stop();
  }

  async #stop(): Promise<void> {
    const wrangler = this.#wrangler;
    this.#wrangler = undefined;
    await wrangler?.stop();
  }
}
