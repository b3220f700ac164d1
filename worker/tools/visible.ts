import { objectionTo } from '../access/permission.ts';
import { ToolError } from '../outcome.ts';
import type { Callable } from '../registry.ts';
import type { Visit } from '../visit.ts';
import { unknownName } from './toolset.ts';

/** Tells whether a request is shown a tool. Gives `undefined` where it is shown them all. */
export function visibility(visit: Visit): ((tool: Callable) => boolean) | undefined {
  const { request, url, settings } = visit;
  // The header and `?tools=` each narrow the list, and neither can widen it.
  const filters = [request.headers.get('x-mcp-tools-filter') ?? '', url.searchParams.getAll('tools').join()]
    .filter((filter) => filter.trim())
    .map((filter) => new Set(filter.split(',').map((name) => name.trim())))
    .filter((names) => !names.has('*'));
  if (filters.length === 0 && !settings.check_app_authorization && settings.writes !== 'deny') return undefined;
  return (tool) => filters.every((names) => names.has(tool.name)) && !objectionTo(tool, visit);
}

export function visibleTools(visit: Visit): readonly Callable[] {
  const shows = visibility(visit);
  return shows ? visit.registry.callables.filter(shows) : visit.registry.callables;
}

/** For describing. A tool that is hidden is answered as one that does not exist. */
export function findVisible(name: string, visit: Visit): Callable {
  const tool = visit.registry.find(name);
  if (tool && (visibility(visit)?.(tool) ?? true)) return tool;
  throw new ToolError(unknownName('operation', name, visibleTools(visit)));
}

/** For calling. A tool that is forbidden is found, so that call.ts refuses it with the right status. */
export function findCallable(name: string, visit: Visit): Callable {
  return visit.registry.find(name) ?? findVisible(name, visit);
}
