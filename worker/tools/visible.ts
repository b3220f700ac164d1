import { productAllows } from '../access/products.ts';
import type { Tool } from '../registry.ts';
import type { Visit } from '../visit.ts';

/** The tools that a request is shown. The header and `?tools=` each narrow it. */
export function visibleTools(visit: Visit): readonly Tool[] {
  const { registry, request, url, settings } = visit;
  let tools = registry.tools;
  if (settings.check_app_authorization) tools = tools.filter((tool) => productAllows(visit, tool.name));
  for (const filter of [request.headers.get('x-mcp-tools-filter'), url.searchParams.getAll('tools').join()]) {
    if (!filter?.trim()) continue;
    const names = new Set(filter.split(',').map((name) => name.trim()));
    if (!names.has('*')) tools = tools.filter((tool) => names.has(tool.name));
  }
  return tools;
}
