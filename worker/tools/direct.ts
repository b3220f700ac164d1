// One tool for each operation.
import { needsConfirmation } from '../access/permission.ts';
import type { Schema } from '../catalog.ts';
import type { Callable } from '../registry.ts';
import type { Visit } from '../visit.ts';
import { CONTROLS, type Controls } from './controls.ts';
import { execute } from './execute.ts';
import { InvalidParams, ownArguments, type Toolset, unknownName } from './toolset.ts';
import { visibleTools } from './visible.ts';

const UNDERSCORED = Object.entries(CONTROLS).map(([name, schema]): [string, Schema] => [`_${name}`, schema]);
const INPUT: Schema = { type: 'object', properties: Object.fromEntries(UNDERSCORED) };

/** Only the whole list is the same array each time, so only that is found here again. */
const lists = new WeakMap<readonly Callable[], string[]>();

export const direct: Toolset = {
  list(visit) {
    const tools = visibleTools(visit);
    const listings = lists.get(tools) ?? tools.map((tool) => listingOf(tool, visit));
    lists.set(tools, listings);
    return listings;
  },

  async call(name, given, visit) {
    const tool = visit.registry.find(name);
    if (!tool) throw new InvalidParams(unknownName('tool', name, visibleTools(visit)));
    // A parameter of the same name wins.
    const keys = UNDERSCORED.flatMap(([key]) => (key in given && !hasArgument(tool, key) ? [key] : []));
    if (keys.length === 0) return execute({ tool, args: given, controls: {}, direct: true }, visit);

    const checked = ownArguments<object>(name, INPUT, Object.fromEntries(keys.map((key) => [key, given[key]])), visit);
    const controls: Controls = Object.fromEntries(Object.entries(checked).map(([key, value]) => [key.slice(1), value]));
    const args = Object.fromEntries(Object.entries(given).filter(([key]) => !keys.includes(key)));
    return execute({ tool, args, controls, direct: true }, visit);
  },
};

/** The other controls are not advertised. Without this one, a model that keeps to the schema could never write. */
export function listingOf(tool: Callable, visit: Visit): string {
  if (!needsConfirmation(tool, visit) || hasArgument(tool, '_confirm')) return tool.listingText;
  const { inputSchema } = tool.listing;
  const _confirm: Schema = { type: 'string', description: 'Leave it out at first: the result gives it.' };
  return JSON.stringify({
    ...tool.listing,
    inputSchema: { ...inputSchema, properties: { ...inputSchema.properties, _confirm } },
  });
}

function hasArgument({ listing }: Callable, name: string): boolean {
  return Object.hasOwn(listing.inputSchema.properties ?? {}, name);
}
