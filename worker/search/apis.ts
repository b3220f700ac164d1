/** What the tools of an API that fits a query not at all keep of their score. */
const FLOOR = 0.4;
/** A word that few of an API's tools have is weak evidence for that API. */
const CHANCE = 0.02;

/**
 * By tool, a factor for how well its API as a whole fits the query, by query likelihood. A query is mostly about one
 * API, and without this a large API buries a small one under chance matches. `parts` are each word's scores by tool.
 */
export function apiFactors(sizes: number[], parts: Float32Array[]): Float32Array {
  const factors = new Float32Array(sizes.reduce((sum, size) => sum + size, 0)).fill(1);
  if (sizes.length < 2) return factors;
  let likelihoods = sizes.map(() => 1);
  for (const part of parts) {
    const means = meansOf(part, sizes);
    // Smoothed with the other APIs, so that no one word rules an API out.
    const background = CHANCE + means.reduce((sum, mean) => sum + mean) / sizes.length;
    likelihoods = means.map((mean, api) => (likelihoods[api] as number) * (mean + background));
  }
  const best = Math.max(...likelihoods);
  let start = 0;
  for (const [api, size] of sizes.entries()) {
    factors.fill(FLOOR + ((1 - FLOOR) * (likelihoods[api] as number)) / best, start, start + size);
    start += size;
  }
  return factors;
}

function meansOf(part: Float32Array, sizes: number[]): number[] {
  let tool = 0;
  return sizes.map((size) => {
    let sum = 0;
    for (const end = tool + size; tool < end; tool++) sum += part[tool] as number;
    return sum / Math.max(size, 1);
  });
}
