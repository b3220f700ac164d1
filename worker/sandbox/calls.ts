import { MAX_CALLS_AT_ONCE } from './limits.ts';

/** The calls of one script: a few at a time, in the order asked, and none once it is closed. */
export class Calls {
  /** Those that have started. */
  made = 0;
  /** Also those that wait, or never had their turn. */
  asked = 0;
  readonly #running = new Set<Promise<unknown>>();
  readonly #waiting: { start: () => void; drop: () => void }[] = [];
  #closed = false;

  get running(): number {
    return this.#running.size;
  }

  add(call: () => Promise<unknown>): Promise<unknown> {
    this.asked++;
    return new Promise((resolve, reject) => {
      const start = (): void => {
        this.made++;
        const running = (async () => call())()
          .then(resolve, reject)
          .finally(() => {
            this.#running.delete(running);
            this.#advance();
          });
        this.#running.add(running);
      };
      this.#waiting.push({ start, drop: () => reject(new Error('The script has ended.')) });
      this.#advance();
    });
  }

  /** Resolves once the calls that have started are done. */
  async close(): Promise<void> {
    this.#closed = true;
    this.#advance();
    await Promise.all(this.#running);
  }

  #advance(): void {
    if (this.#closed) for (const { drop } of this.#waiting.splice(0)) drop();
    else if (this.running < MAX_CALLS_AT_ONCE) this.#waiting.shift()?.start();
  }
}
