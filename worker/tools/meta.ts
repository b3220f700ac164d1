// The gateway's own tools, which stand in for the API's. Every word in their listings is paid for in each conversation.
import type { Listing, Schema } from '../catalog.ts';
import type { ToolResult } from '../outcome.ts';
import type { Visit } from '../visit.ts';
import { InvalidParams, ownArguments, type Toolset, unknownName } from './toolset.ts';

export interface MetaTool {
  listing(visit: Visit): Listing;
  /** Taken, though not listed. */
  unlisted?: Record<string, Schema>;
  call(args: never, visit: Visit): Promise<ToolResult>;
}

export const inputOf = (properties: Record<string, Schema>, ...required: string[]): Schema => ({
  type: 'object',
  properties,
  ...(required.length > 0 && { required }),
});

export function toolsetOf(tools: MetaTool[]): Toolset {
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
