const EARLY_REPORTS = 3;

/** Reports that a call is still waiting: each second at first, then every five, which keeps a client's timeout away. */
export class Heartbeat {
  readonly #report: (seconds: number) => void;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(report: (seconds: number) => void) {
    this.#report = report;
  }

  /** Each call of a batch asks for this, and only the first has an effect. */
  start(waited = 0): void {
    if (this.#timer !== undefined) return;
    if (waited > 0) this.#report(waited);
    this.#after(waited);
  }

  stop(): void {
    if (this.#timer !== undefined) clearTimeout(this.#timer);
  }

  #after(waited: number): void {
    const step = waited < EARLY_REPORTS ? 1 : 5;
    this.#timer = setTimeout(() => {
      this.#report(waited + step);
      this.#after(waited + step);
    }, step * 1000);
  }
}
