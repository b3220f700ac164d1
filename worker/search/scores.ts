import { apiFactors } from './apis.ts';
import type { SearchIndex, SearchTable } from './layout.ts';
import type { Concept, Query } from './query.ts';
import { keysOf, rowOf } from './table.ts';
import { MAX_IMPACT, summaryTerm } from './terms.ts';

const SYNONYM = 0.6;
/** For a word that only begins like the query's: other languages inflect, and only English is stemmed. */
const RELATIVE = 0.5;
const MAX_RELATIVES = 4;
const WRITE_FOR_QUESTION = 0.6;
/** The gain where the query says all of a summary: for "list users", "List users" beats "List blocked users". */
const WHOLE_SUMMARY = 0.3;

type Alternative = [row: Uint32Array, share: number];

/** How well each tool matches a query. */
export class Scores {
  /** By concept, then by tool. */
  readonly parts: Float32Array[];
  /** By tool: the sum of its parts, times its factor. */
  readonly totals: Float32Array;
  /** Some word is not in the index at all, and so is probably a name. */
  hasStranger = false;
  readonly #table: SearchTable;
  readonly #factors: Float32Array;

  constructor({ terms, writes, apis }: SearchIndex, { concepts, verbs, asks }: Query) {
    const [totals, said] = [new Float32Array(writes.length), new Float32Array(writes.length)];
    this.#table = terms;
    this.totals = totals;
    const words = concepts.flatMap((concept) => this.#score(this.#orRelatives(concept), concept.weight));
    this.parts = [...words, ...verbs.flatMap((verb) => this.#score(this.#rowsOf(verb), verb.weight))];
    for (const { term, synonyms, weight } of concepts) {
      const inSummary = { term: summaryTerm(term), synonyms: synonyms.map(summaryTerm), weight };
      spread(this.#rowsOf(inSummary), weight, said);
    }

    const factors = apiFactors(apis, words);
    for (let tool = 0; tool < totals.length; tool++) {
      if (totals[tool] === 0) continue;
      const fit = 1 + WHOLE_SUMMARY * Math.min(1, said[tool] as number) ** 2;
      factors[tool] = (factors[tool] as number) * fit * (asks && writes[tool] === '1' ? WRITE_FOR_QUESTION : 1);
      totals[tool] = (totals[tool] as number) * (factors[tool] as number);
    }
    this.#factors = factors;
  }

  /** A tool's score where each part counts by its entry in `weights`. */
  weighed(tool: number, weights: number[]): number {
    const sum = this.parts.reduce((sum, part, n) => sum + (part[tool] as number) * (weights[n] as number), 0);
    return sum * (this.#factors[tool] as number);
  }

  #rowsOf({ term, synonyms }: Concept): Alternative[] {
    return [...new Set([term, ...synonyms])]
      .map((each): Alternative => [rowOf(this.#table, each), each === term ? 1 : SYNONYM])
      .filter(([row]) => row.length > 0);
  }

  #orRelatives(concept: Concept): Alternative[] {
    const rows = this.#rowsOf(concept);
    if (rows.length > 0) return rows;
    this.hasStranger = true;
    const { term } = concept;
    // Short English stems begin too many unrelated words.
    const shortest = Math.max(/^\w+$/.test(term) ? 5 : 4, term.length - 2);
    for (let length = term.length; length >= shortest; length--) {
      const keys = keysOf(this.#table, term.slice(0, length), MAX_RELATIVES);
      if (keys.length > 0) return keys.map((key) => [rowOf(this.#table, key), RELATIVE]);
    }
    return [];
  }

  #score(rows: Alternative[], weight: number): Float32Array[] {
    if (rows.length === 0) return [];
    // BM25's inverse frequency. One for all, or a rare synonym would outdo the word itself.
    const found = Math.max(...rows.map(([row]) => row.length / 2));
    const rarity = Math.log(1 + (this.totals.length - found + 0.5) / (found + 0.5));
    return [spread(rows, weight * rarity, this.totals)];
  }
}

/** By tool, the best of the alternatives. It is also added to `totals`. */
function spread(rows: Alternative[], weight: number, totals: Float32Array): Float32Array {
  const part = new Float32Array(totals.length);
  for (const [row, share] of rows) {
    const scale = (weight * share) / MAX_IMPACT;
    for (let n = 0, tool = 0; n < row.length; n += 2) {
      tool += row[n] as number;
      const gain = scale * (row[n + 1] as number) - (part[tool] as number);
      if (gain <= 0) continue;
      part[tool] = (part[tool] as number) + gain;
      totals[tool] = (totals[tool] as number) + gain;
    }
  }
  return part;
}
