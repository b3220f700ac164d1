import type { Tool } from '../registry.ts';
import type { Visit } from '../visit.ts';

/** The tools that a request is shown. The header and `?tools=` each narrow it. */
export function visibleTools({ registry, request, url }: Visit): readonly Tool[] {
  let tools = registry.tools;
  for (const filter of [request.headers.get('x-mcp-tools-filter'), url.searchParams.getAll('tools').join()]) {
    if (!filter?.trim()) continue;
    const names = new Set(filter.split(',').map((name) => name.trim()));
    if (!names.has('*')) tools = tools.filter((tool) => names.has(tool.name));
  }
  return tools;
}
