// Three tools whatever the API's size.
import type { Schema } from '../catalog.ts';
import { ToolError } from '../outcome.ts';
import { annotationsOver, type Callable } from '../registry.ts';
import { checkSelect, shapeValue } from '../result/index.ts';
import { rank } from '../search/index.ts';
import { termsOf } from '../search/terms.ts';
import { executeBatch, MAX_BATCH } from './batch.ts';
import { CONTROLS, type Controls, listedControls } from './controls.ts';
import { briefOf, describeNamed, overview } from './describe.ts';
import { execute } from './execute.ts';
import { inputOf, type MetaTool, toolsetOf } from './meta.ts';
import { findCallable, visibility } from './visible.ts';

const DEFAULT_LIMIT = 10;
const MAX_LIMIT = 50;
const TEXT: Schema = { type: 'string' };
const LOOKS = { ...annotationsOver(true), openWorldHint: false };

const searchTool: MetaTool = {
  listing: () => ({
    name: 'search',
    title: 'Search',
    description: 'Find API operations by what they do.',
    inputSchema: inputOf({ query: TEXT, limit: { type: 'integer' } }, 'query'),
    annotations: LOOKS,
  }),
  unlisted: { query: { type: 'string', maxLength: 2000 }, limit: { type: 'integer', minimum: 1 } },
  call({ query, limit = DEFAULT_LIMIT }: { query: string; limit?: number }, visit) {
    const { registry, settings } = visit;
    const shows = visibility(visit) ?? (() => true);
    const wanted = Math.min(limit, MAX_LIMIT);
    const ranked = rank(registry, query, wanted, (index) => shows(registry.tools[index] as Callable));
    const own = registry.callables
      .slice(0, settings.custom.tools?.length ?? 0)
      .filter((tool) => shows(tool) && answers(tool, query));
    const results = [...own, ...ranked.map((index) => registry.tools[index] as Callable)].slice(0, wanted).map(briefOf);
    const hint = results.length === 0 ? 'Try other words, or call describe with no name to see the tags.' : undefined;
    return shapeValue({ results, hint }, { maxBytes: settings.max_result_bytes });
  },
};

/** The index is built before the user's own tools are known. One of them leads if it has half of the query's terms. */
function answers({ name, listing }: Callable, query: string): boolean {
  const has = new Set(termsOf(`${name} ${listing.title} ${listing.description}`));
  const asked = termsOf(query);
  return asked.length > 0 && asked.filter((term) => has.has(term)).length >= asked.length / 2;
}

const describeMeta: MetaTool = {
  listing: () => ({
    name: 'describe',
    title: 'Describe',
    description: "Get an operation's arguments and reply, or a tag's operations. No name: list tags.",
    inputSchema: inputOf({ name: TEXT }),
    annotations: LOOKS,
  }),
  unlisted: { select: TEXT },
  async call({ name, select }: { name?: string; select?: string }, visit) {
    if (select) await checkSelect(select);
    const value = name ? describeNamed(name, visit) : overview(visit);
    return shapeValue(value, { maxBytes: visit.settings.max_result_bytes, select });
  },
};

const BATCH: Schema = { type: 'array', items: { type: 'object' }, maxItems: MAX_BATCH };

const executeTool: MetaTool = {
  listing: ({ settings }) => ({
    name: 'execute',
    title: 'Execute',
    description: 'Call an operation with arguments, or once for each set of them in batch.',
    inputSchema: inputOf(
      { name: TEXT, arguments: { type: 'object' }, batch: BATCH, ...listedControls(settings) },
      'name',
    ),
    annotations: annotationsOver(settings.writes === 'deny'),
  }),
  // An item that is no object fails alone.
  unlisted: { ...CONTROLS, batch: { ...BATCH, items: {} } },
  call(
    { name, arguments: args, batch, ...controls }: Controls & { name: string; arguments?: object; batch?: unknown[] },
    visit,
  ) {
    const tool = findCallable(name, visit);
    // Some models fill every field, and mean nothing by an empty one.
    const single = Object.keys(args ?? {}).length > 0 || controls.result;
    if (!batch || (single && batch.length === 0)) return execute({ tool, args: args ?? {}, controls }, visit);
    if (single) throw new ToolError('batch cannot go with arguments or result.');
    if (batch.length === 0) throw new ToolError('batch must have at least 1 item. Leave it out to make one call.');
    return executeBatch(tool, batch, controls, visit);
  },
};

export const SEARCH_TOOLS = [searchTool, describeMeta, executeTool];
export const search = toolsetOf(SEARCH_TOOLS);
