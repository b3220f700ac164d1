import type { Scores } from './scores.ts';

/** How many of the best matches are looked at again, beyond those asked for. */
const SPARE = 50;
/** What a concept loses once a hit matches it as well as any tool does. */
const COVERED = 0.4;

/**
 * The matches, best first. A request often takes several steps, so after each hit the words that it answers count for
 * less, and the tools for the other words move up.
 */
export function* hitsOf(scores: Scores, limit: number, allows: (tool: number) => boolean): Generator<number> {
  const pool = bestOf(scores.totals, limit + SPARE, allows);
  const peaks = scores.parts.map((part) => pool.reduce((peak, tool) => Math.max(peak, part[tool] as number), 0));
  const covered = peaks.map(() => 0);
  while (pool.length > 0) {
    const weights = covered.map((share) => 1 - COVERED * share);
    const values = pool.map((tool) => scores.weighed(tool, weights));
    const [tool = 0] = pool.splice(values.indexOf(Math.max(...values)), 1);
    for (const [n, part] of scores.parts.entries()) {
      covered[n] = Math.max(covered[n] as number, (part[tool] as number) / (peaks[n] || 1));
    }
    yield tool;
  }
}

/** `allows` may be slow, so it is asked in order and no further than needed. */
function bestOf(totals: Float32Array, count: number, allows: (tool: number) => boolean): number[] {
  // Score and index in one number, since a sort without a callback is many times quicker.
  const size = totals.length;
  const keys = new Float64Array(size);
  let matches = 0;
  for (let tool = 0; tool < size; tool++) {
    const total = totals[tool] as number;
    if (total > 0) keys[matches++] = Math.ceil(total * 1e4) * size + (size - 1 - tool);
  }
  keys.subarray(0, matches).sort();
  const best: number[] = [];
  while (matches > 0 && best.length < count) {
    const tool = size - 1 - ((keys[--matches] as number) % size);
    if (allows(tool)) best.push(tool);
  }
  return best;
}
