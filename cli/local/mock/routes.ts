import type { Plan } from '../../../worker/catalog.ts';
import { getOwn } from '../../../worker/json.ts';
import type { CompiledTool } from '../../compile/compilation.ts';

interface Route {
  tool: CompiledTool;
  pattern: RegExp;
  /** The length of its fixed text: `/pets/mine` wins over `/pets/{id}`. */
  weight: number;
}

/** Several APIs share the mock, each below its own name. */
export function prefixOf(api: string): string {
  return api && `/${encodeURIComponent(api)}`;
}

/** Finds the operation that a request was built from. */
export class Routes {
  readonly #routes: Route[];

  constructor(tools: readonly CompiledTool[]) {
    this.#routes = tools.map((tool) => {
      const { route, parameters } = tool.plan;
      const parts = [prefixOf(tool.source.name), ...route];
      const source = parts.map((part) => {
        if (typeof part === 'string') return part.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
        return parameters[part]?.segments ? '.+' : '[^/]+';
      });
      const weight = parts.filter((part) => typeof part === 'string').join('').length;
      return { tool, pattern: new RegExp(`^${source.join('')}/?$`), weight };
    });
  }

  find({ method, url, headers }: Request): CompiledTool | undefined {
    const { pathname, searchParams } = new URL(url);
    const [best] = this.#routes
      .filter(({ tool, pattern }) => tool.plan.method === method && pattern.test(pathname))
      .map((route) => ({ ...route, fit: fitOf(route.tool.plan, searchParams, headers) }))
      .sort((a, b) => b.weight - a.weight || b.fit - a.fit);
    return best?.tool;
  }
}

/** Operations that share a path differ by a query or a header, such as `?Action=List` or `X-Amz-Target`. */
function fitOf({ query, parameters, input }: Plan, search: URLSearchParams, headers: Headers): number {
  const signs = [...new URLSearchParams(query)].map(([name, value]) => search.getAll(name).includes(value));
  for (const { name, in: location, argument = '', fixed } of parameters) {
    if (location !== 'query' && location !== 'header') continue;
    const sent = (location === 'query' ? search : headers).get(name);
    const schema = getOwn(input.properties, argument);
    const only = fixed ?? schema?.const ?? (schema?.enum?.length === 1 ? schema.enum[0] : undefined);
    if (sent !== null) signs.push(only === undefined || String(only) === sent);
    else if (fixed !== undefined || input.required?.includes(argument)) signs.push(false);
  }
  return signs.includes(false) ? -1 : signs.length;
}
