/** One limit for all that a call waits on. It also ends when the client goes away. */
export class Deadline {
  readonly ms: number;
  readonly #controller = new AbortController();
  readonly #client: AbortSignal;
  readonly #end: number;
  readonly #timer: ReturnType<typeof setTimeout>;
  readonly #abort = (): void => this.#controller.abort();

  constructor(ms: number, client: AbortSignal) {
    this.ms = ms;
    this.#client = client;
    this.#end = Date.now() + ms;
    this.#timer = setTimeout(this.#abort, ms);
    if (client.aborted) this.#abort();
    else client.addEventListener('abort', this.#abort);
  }

  get signal(): AbortSignal {
    return this.#controller.signal;
  }

  get abandoned(): boolean {
    return this.#client.aborted;
  }

  /** Waits, unless the deadline would pass first. Tells whether there is time left to try again. */
  async pause(ms: number): Promise<boolean> {
    if (this.signal.aborted || Date.now() + ms >= this.#end) return false;
    await new Promise((resolve) => setTimeout(resolve, ms));
    return !this.signal.aborted;
  }

  release(): void {
    clearTimeout(this.#timer);
    this.#client.removeEventListener('abort', this.#abort);
  }
}
