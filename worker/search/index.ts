import type { Registry } from '../registry.ts';
import { hitsOf } from './hits.ts';
import type { SearchIndex } from './layout.ts';
import { readQuery } from './query.ts';
import { Scores } from './scores.ts';
import { sourcesFor } from './sources.ts';
import { rowOf } from './table.ts';
import { routeTerm } from './terms.ts';

/** Of the results. The rest match the query themselves. */
const MAX_BROUGHT_SHARE = 0.4;

const opened = new WeakMap<Registry, SearchIndex>();

/**
 * Indexes into `catalog.tools`, best first, of tools that `allows`. A tool's exact name or `METHOD /path` comes first.
 * After a hit come the tools that give the ids it needs.
 */
export function rank(registry: Registry, query: string, limit: number, allows: (index: number) => boolean): number[] {
  const index = opened.get(registry) ?? (JSON.parse(registry.catalog.searchIndex) as SearchIndex);
  opened.set(registry, index);
  const read = readQuery(query);
  const scores = new Scores(index, read);
  const results = new Set<number>();
  let room = Math.floor(limit * MAX_BROUGHT_SHARE);

  const add = (hit: number): void => {
    results.add(hit);
    const match = (tool: number): number => Math.min(1, (scores.totals[tool] ?? 0) / (scores.totals[hit] || 1));
    for (const source of sourcesFor(index, hit, { byName: read.names || scores.hasStranger, match, allows })) {
      if (!results.has(source) && room-- > 0) results.add(source);
    }
  };
  const exact = exactly(registry, index, query.trim()).filter((tool) => allows(tool));
  for (const tool of exact) results.add(tool);
  for (const tool of exact) add(tool);
  for (const hit of hitsOf(scores, limit, allows)) {
    if (results.size >= limit) break;
    add(hit);
  }
  return [...results].slice(0, Math.max(0, limit));
}

/** Several APIs may have the same route. */
function exactly(registry: Registry, index: SearchIndex, query: string): number[] {
  const named = registry.find(query);
  if (named && 'index' in named) return [named.index];
  const [, method, path] = /^([\w-]+)\s+(\/.*)$/.exec(query) ?? [];
  if (!method || !path) return [];
  const row = rowOf(index.terms, routeTerm(method, path));
  const tools: number[] = [];
  for (let n = 0, tool = 0; n < row.length; n += 2) {
    tool += row[n] as number;
    const plan = registry.tools[tool]?.plan;
    if (plan?.path === path && plan.method === method.toUpperCase()) tools.push(tool);
  }
  return tools;
}
