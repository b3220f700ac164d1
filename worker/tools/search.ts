// Three tools whatever the API's size, and in code mode a fourth. Every word here is paid for in each conversation.
import { LOADER_BINDING } from '../bindings.ts';
import type { Listing, Schema } from '../catalog.ts';
import { Refusal, ToolError, type ToolResult } from '../outcome.ts';
import type { Callable } from '../registry.ts';
import { checkSelect, shapeValue } from '../result/index.ts';
import { rank } from '../search/index.ts';
import { termsOf } from '../search/terms.ts';
import type { Visit } from '../visit.ts';
import { executeBatch, MAX_BATCH } from './batch.ts';
import { CONTROLS, type Controls, listedControls } from './controls.ts';
import { callForValue } from './custom.ts';
import { briefOf, describeGroup, describeTool, overview } from './describe.ts';
import { execute } from './execute.ts';
import { visibleGroups } from './groups.ts';
import { annotationsOver, InvalidParams, ownArguments, type Toolset, unknownName } from './toolset.ts';
import { findCallable, findVisible, visibility } from './visible.ts';

const DEFAULT_LIMIT = 10;
const MAX_LIMIT = 50;
const TEXT: Schema = { type: 'string' };
const LOOKS = { ...annotationsOver(true), openWorldHint: false };

interface MetaTool {
  listing(visit: Visit): Listing;
  /** Taken, though not listed. */
  unlisted?: Record<string, Schema>;
  call(args: never, visit: Visit): Promise<ToolResult>;
}

const inputOf = (properties: Record<string, Schema>, ...required: string[]): Schema => ({
  type: 'object',
  properties,
  ...(required.length > 0 && { required }),
});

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
    const group = name && !visit.registry.find(name) && visibleGroups(visit).find((each) => each.name === name);
    const value = group ? describeGroup(group) : name ? describeTool(findVisible(name, visit), visit) : overview(visit);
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
  unlisted: { ...CONTROLS, batch: { ...BATCH, items: {}, minItems: 1 } },
  call(
    { name, arguments: args, batch, ...controls }: Controls & { name: string; arguments?: object; batch?: unknown[] },
    visit,
  ) {
    const tool = findCallable(name, visit);
    if (!batch) return execute({ tool, args: args ?? {}, controls }, visit);
    if (Object.keys(args ?? {}).length > 0 || controls.result)
      throw new ToolError('batch cannot go with arguments or result.');
    return executeBatch(tool, batch, controls, visit);
  },
};

const runTool: MetaTool = {
  listing: ({ settings }) => ({
    name: 'run',
    title: 'Run a script',
    description:
      'Run JavaScript that combines operations: the body of an async function, with no network. ' +
      '`await api.<name>(arguments)` gives the whole reply, or throws. Return only what you need.',
    inputSchema: inputOf({ code: TEXT }, 'code'),
    annotations: annotationsOver(settings.writes !== 'allow'),
  }),
  async call({ code }: { code: string }, visit) {
    const loader = visit.env[LOADER_BINDING];
    if (!loader)
      throw new Refusal(
        503,
        `Scripts need the Worker Loader binding ${LOADER_BINDING}, which is missing. Use execute.`,
      );
    const { runScript } = await import('../sandbox/index.ts');
    const { value, logs } = await runScript(code, loader, (name, args) => callForValue(name, args, visit));
    return shapeValue(logs.length > 0 ? { result: value, _logs: logs } : value, {
      maxBytes: visit.settings.max_result_bytes,
    });
  },
};

function toolsetOf(tools: MetaTool[]): Toolset {
  return {
    list: (visit) => tools.map((tool) => JSON.stringify(tool.listing(visit))),
    async call(name, args, visit) {
      const listings = tools.map((tool) => tool.listing(visit));
      const index = listings.findIndex((listing) => listing.name === name);
      const [tool, schema] = [tools[index], listings[index]?.inputSchema];
      if (!tool || !schema)
        throw new InvalidParams(`${unknownName('tool', name, listings)} An operation is called through execute.`);
      const input = { ...schema, properties: { ...schema.properties, ...tool.unlisted } };
      return tool.call(ownArguments<never>(name, input, args, visit), visit);
    },
  };
}

export const search = toolsetOf([searchTool, describeMeta, executeTool]);
export const code = toolsetOf([searchTool, describeMeta, executeTool, runTool]);
