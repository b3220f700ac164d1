// How well `search` finds labelled operations, and what its index costs.
//
//   node bench/recall.ts QUERIES.json DESCRIPTION [DISTRACTOR...]
//
// QUERIES.json has RestBench's form: [{ "query": "…", "solution": ["GET /path", …] }]. The labels name operations of
// DESCRIPTION. The other descriptions are served beside it, and only get in the way.
import { readFileSync } from 'node:fs';
import { compile } from '../cli/compile/index.ts';
import { loadDescription } from '../cli/source/index.ts';
import { Registry } from '../worker/registry.ts';
import { rank } from '../worker/search/index.ts';

const [queriesFile, ...locations] = process.argv.slice(2);
if (!queriesFile || locations.length === 0) {
  console.error('usage: node bench/recall.ts QUERIES.json DESCRIPTION [DISTRACTOR...]');
  process.exit(2);
}

const warn = (): void => {};
const sources = await Promise.all(
  locations.map(async (location, n) => ({
    name: locations.length > 1 ? `api${n}` : '',
    description: await loadDescription(location, { warn }),
    options: { include: { deprecated: true } },
  })),
);
const { catalog, tools } = compile(sources, { warn });
const routes = tools.map(({ plan }) => (plan.api === 0 ? `${plan.method} ${plan.path}` : ''));
const [index, buildMs] = timed(() => catalog.searchIndex);
const registry = new Registry(catalog);

const queries: { query: string; solution: string[] }[] = JSON.parse(readFileSync(queriesFile, 'utf8'));
const runs = queries.flatMap(({ query, solution }) => {
  const labels = [...new Set(solution.map((label) => label.trim().replace(/\s+/g, ' ')))];
  for (const label of labels) if (!routes.includes(label)) console.error(`left out, as no tool has it: ${label}`);
  const wanted = labels.filter((label) => routes.includes(label));
  if (wanted.length === 0) return [];
  const search = (limit: number): string[] =>
    rank(registry, query, limit, () => true).map((tool) => routes[tool] ?? '');
  const recall = (hits: string[]): number => wanted.filter((label) => hits.includes(label)).length / wanted.length;
  const [ten, ms] = timed(() => search(10));
  return [{ ms, atTen: recall(ten), atFive: recall(search(5)), first: Number(wanted.includes(ten[0] ?? '')) }];
});

const mean = (key: keyof (typeof runs)[number]): string =>
  (runs.reduce((sum, run) => sum + run[key], 0) / runs.length).toFixed(3);
console.log(
  `${runs.length} queries: recall@10 ${mean('atTen')}, recall@5 ${mean('atFive')}, precision@1 ${mean('first')}`,
);
console.log(`${tools.length} tools: index of ${Buffer.byteLength(index)} bytes, built in ${buildMs.toFixed(0)} ms`);
console.log(`first query, which opens the index, ${runs[0]?.ms.toFixed(1)} ms; mean ${mean('ms')} ms`);

function timed<T>(work: () => T): [result: T, ms: number] {
  const start = performance.now();
  return [work(), performance.now() - start];
}
