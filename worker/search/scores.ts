import type { SearchIndex } from './layout.ts';
import type { Concept, Query } from './query.ts';
import { keysOf, rowOf } from './table.ts';

const SYNONYM = 0.6;
/** For a word that only begins like the query's: other languages inflect, and only English is stemmed. */
const RELATIVE = 0.5;
const MIN_PREFIX = 4;
const MAX_RELATIVES = 4;
const WRITE_FOR_QUESTION = 0.6;
/** What the tools of the least likely API keep of their score. */
const UNLIKELY_API = 0.4;
const MAX_IMPACT = 31;

/** How well each tool matches a query. */
export class Scores {
  /** By concept, then by tool. */
  readonly parts: Float32Array[] = [];
  /** By tool: the sum of its parts. */
  readonly totals: Float32Array;
  /** Some word is not in the index at all, and so is probably a name. */
  hasStranger = false;
  readonly #index: SearchIndex;
  /** By API: the logarithm of the chance that one of its tools would be described with the query's words. */
  readonly #likelihoods: number[];
  readonly #factors: Float32Array;

  constructor(index: SearchIndex, { concepts, asks }: Query) {
    this.#index = index;
    this.#likelihoods = index.apis.map(() => 0);
    this.totals = new Float32Array(index.writes.length);
    for (const concept of concepts) this.#add(concept);
    this.#factors = this.#apiFactors();
    const { totals } = this;
    for (let tool = 0; tool < totals.length; tool++) {
      if (asks && index.writes[tool] === '1')
        this.#factors[tool] = (this.#factors[tool] as number) * WRITE_FOR_QUESTION;
      totals[tool] = (totals[tool] as number) * (this.#factors[tool] as number);
    }
  }

  /** A tool's score where each concept counts by its entry in `weights`. */
  weighed(tool: number, weights: number[]): number {
    const sum = this.parts.reduce((sum, part, n) => sum + (part[tool] as number) * (weights[n] as number), 0);
    return sum * (this.#factors[tool] as number);
  }

  #add({ term, synonyms, weight }: Concept): void {
    const { terms, apis } = this.#index;
    const { totals } = this;
    const own = rowOf(terms, term);
    const others = synonyms
      .filter((each) => each !== term)
      .map((each) => ({ row: rowOf(terms, each), share: SYNONYM }));
    if (own.length === 0 && others.length === 0) {
      this.hasStranger = true;
      others.push(...relativesOf(terms, term).map((each) => ({ row: rowOf(terms, each), share: RELATIVE })));
    }
    const rows = [{ row: own, share: 1 }, ...others];
    // One rarity for all, or a rare synonym would outdo the word itself.
    const found = Math.max(...rows.map(({ row }) => row.length / 2));
    if (found === 0) return;
    const rarity = Math.log(1 + (totals.length - found + 0.5) / (found + 0.5));
    const part = new Float32Array(totals.length);
    for (const { row, share } of rows) {
      const scale = (weight * share * rarity) / MAX_IMPACT;
      for (let n = 0, tool = 0; n < row.length; n += 2) {
        tool += row[n] as number;
        const gain = scale * (row[n + 1] as number) - (part[tool] as number);
        if (gain <= 0) continue;
        part[tool] = (part[tool] as number) + gain;
        totals[tool] = (totals[tool] as number) + gain;
      }
    }
    this.parts.push(part);
    if (apis.length > 1) this.#weighApis(part, weight);
  }

  #weighApis(part: Float32Array, weight: number): void {
    const { apis } = this.#index;
    let tool = 0;
    const means = apis.map((size) => {
      let sum = 0;
      for (const end = tool + size; tool < end; tool++) sum += part[tool] as number;
      return sum / Math.max(size, 1);
    });
    // Smoothed with the other APIs, so that no one word rules an API out.
    const background = means.reduce((sum, mean) => sum + mean) / apis.length;
    for (const [api, mean] of means.entries()) {
      this.#likelihoods[api] = (this.#likelihoods[api] as number) + weight * Math.log(mean + background);
    }
  }

  /** A query is mostly about one API. Without this, a large API buries a small one under chance matches. */
  #apiFactors(): Float32Array {
    const factors = new Float32Array(this.totals.length);
    const best = Math.max(...this.#likelihoods);
    let start = 0;
    for (const [api, size] of this.#index.apis.entries()) {
      const odds = Math.exp((this.#likelihoods[api] as number) - best);
      factors.fill(UNLIKELY_API + (1 - UNLIKELY_API) * odds, start, start + size);
      start += size;
    }
    return factors;
  }
}

function relativesOf(terms: string, term: string): string[] {
  for (let length = term.length; length >= Math.max(MIN_PREFIX, term.length - 2); length--) {
    const keys = keysOf(terms, term.slice(0, length), MAX_RELATIVES);
    if (keys.length > 0) return keys;
  }
  return [];
}
