import type { Tag } from '../catalog.ts';
import { Tool } from '../registry.ts';
import type { Visit } from '../visit.ts';
import { visibleTools } from './visible.ts';

export interface Group extends Tag {
  tools: Tool[];
}

/** The tags under which this request is shown any operation, each with those alone. */
export function visibleGroups(visit: Visit): Group[] {
  const groups = visit.registry.catalog.tags.map((tag): Group => ({ ...tag, tools: [] }));
  for (const tool of visibleTools(visit)) {
    if (tool instanceof Tool) for (const index of tool.card.tags) groups[index]?.tools.push(tool);
  }
  return groups.filter(({ tools }) => tools.length > 0);
}
