// Which tools a caller may use at all. Lists hide the others, and call.ts refuses them.
import type { Product } from '../api.ts';
import { getOwn } from '../json.ts';
import type { Callable } from '../registry.ts';
import type { Visit } from '../visit.ts';

export function productOf({ settings, caller }: Visit): Product | undefined {
  return caller.key && getOwn(settings.products, caller.key.product);
}

/** Why the caller may not use this tool, if that is so. */
export function objectionTo(tool: Callable, visit: Visit): string | undefined {
  const { check_app_authorization, writes } = visit.settings;
  if (check_app_authorization) {
    // Denies by default: a product that is unknown, or lists nothing, allows nothing.
    const listed = productOf(visit)?.mcp_tools ?? [];
    if (!listed.includes('*') && !listed.includes(tool.name))
      return `This API key's product does not include ${tool.name}.`;
  }
  return writes === 'deny' && !tool.card.readOnly
    ? `This gateway is read-only, and ${tool.name} is a write.`
    : undefined;
}

export function needsConfirmation(tool: Callable, { settings }: Visit): boolean {
  return settings.writes === 'confirm' && !tool.card.readOnly;
}
