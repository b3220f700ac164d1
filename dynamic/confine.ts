// A rendered gateway trusts its description. This one is a stranger's, so it loses its say over the gateway itself.
import type { Compilation } from '../cli/compile/index.ts';
import type { Catalog, Plan, Target, ToolEntry } from '../worker/catalog.ts';
import { isSafe } from '../worker/http.ts';
import type { Settings } from './settings.ts';

/** The catalog with no credentials, sign-in, balancing, monitors, rate limits or cached replies. */
export function confine(compilation: Compilation, settings: Settings): Catalog {
  const { version, server, apis, tags, tools, schemas, searchIndex } = compilation.catalog;
  const plans = compilation.tools.map(({ plan }) => plan);
  return {
    version,
    server,
    apis: apis.map((api) => ({ ...api, schemes: {} })),
    tags,
    tools: tools.map(([name, listing, , card], n): ToolEntry => {
      const plan = plans[n] as Plan;
      // Or `x-mcp` could take a write past `writes=deny` by calling it read-only.
      const denied = settings.runtime.writes === 'deny' && !isSafe(plan.method);
      return [
        name,
        listing,
        JSON.stringify(confinePlan(plan, compilation.catalog, settings)),
        denied ? JSON.stringify({ ...JSON.parse(card), readOnly: false }) : card,
      ];
    }),
    schemas,
    searchIndex,
  };
}

/** The one base URL to which a tool's calls go. */
export function serverOf({ server, target, api }: Plan, { targets, apis }: Catalog): string | undefined {
  const balanced = targets?.[target ?? -1];
  return (balanced && firstOf(balanced)) ?? server ?? apis[api]?.url;
}

/** Failing over would turn one call into a request for each server that is listed. */
function firstOf({ servers }: Target): string | undefined {
  const known = servers.filter(({ url }) => url);
  return (known.find(({ fallback }) => !fallback) ?? known[0])?.url;
}

function confinePlan(plan: Plan, catalog: Catalog, { timeoutMs }: Settings): Plan {
  const { select, format, timeout_ms = timeoutMs } = plan.settings ?? {};
  return {
    ...plan,
    server: serverOf(plan, catalog),
    target: undefined,
    security: undefined,
    settings: { select, format, timeout_ms: Math.min(timeout_ms, timeoutMs) },
  };
}
