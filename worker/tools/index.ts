import { callTool } from '../call.ts';
import type { Visit } from '../visit.ts';
import { type Toolset, UnknownTool } from './toolset.ts';
import { visibleTools } from './visible.ts';

export function toolsetFor(visit: Visit): Toolset {
  return {
    list: () => visibleTools(visit),
    async call(name, args) {
      const tool = visit.registry.find(name);
      if (tool) return callTool(tool, args, visit);
      throw new UnknownTool(
        name,
        visibleTools(visit).map((each) => each.name),
      );
    },
  };
}
