import type { SearchIndex, SourceRole } from './layout.ts';
import { rowOf } from './table.ts';

/** By `SourceRole`: what a source is worth before its own match with the query, which adds up to 1. */
const WORTH = { byName: [0, 0.4, 0.8, 1], otherwise: [0, 0.4, 0.2, 1] } as const;

export interface Wish {
  /** The query mentions something by name. */
  byName: boolean;
  /** How well a tool matches the query, from 0 to 1. */
  match: (tool: number) => number;
  allows: (tool: number) => boolean;
}

/** For each id that `tool` needs, the tool that is most likely to give the one that the query means. */
export function sourcesFor(index: SearchIndex, tool: number, { byName, match, allows }: Wish): number[] {
  const worth = byName ? WORTH.byName : WORTH.otherwise;
  return [...rowOf(index.needs, tool)].flatMap((need) => {
    const row = rowOf(index.sources, need);
    let [best, most] = [-1, -1];
    for (let n = 0; n < row.length; n += 2) {
      const source = row[n] as number;
      const value = worth[row[n + 1] as SourceRole] + match(source);
      if (value > most && source !== tool && allows(source)) [best, most] = [source, value];
    }
    return best < 0 ? [] : [best];
  });
}
