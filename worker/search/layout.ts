// The search index, as the compiler writes it and the runtime reads it.

/** Tools are indexes into `Catalog.tools`. */
export interface SearchIndex {
  /** How many tools each API has. */
  apis: number[];
  /** A digit for each tool: 1 where it is not read-only. */
  writes: string;
  /** By term, pairs: the distance from the tool before, and the term's weight in this one, from 1 to 31. */
  terms: SearchTable;
  /** By tool: a key of `sources` for each id that it takes. */
  needs: SearchTable;
  /** Pairs: a tool that gives the id, and its `SourceRole`. */
  sources: SearchTable;
}

/** Rows of ` key=numbers`, by key. A number is in base 32: its last digit counts from `0`, the others from `]`. */
export type SearchTable = string;

/** It lists such things, is the collection above the path, finds them by words, or has an OpenAPI link to the tool. */
export type SourceRole = 0 | 1 | 2 | 3;
