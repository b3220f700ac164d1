import { createHash } from 'node:crypto';

/** The same seed gives the same choices, whatever else is sampled before it. */
export class Random {
  readonly #seed: string;
  #draws = 0;

  constructor(seed: string) {
    this.#seed = seed;
  }

  /** Both ends included. */
  integer(least: number, most: number): number {
    const fraction =
      createHash('sha256')
        .update(`${this.#seed} ${this.#draws++}`)
        .digest()
        .readUInt32BE() /
      2 ** 32;
    return least + Math.floor(fraction * (most - least + 1));
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.integer(0, choices.length - 1)] as T;
  }
}
