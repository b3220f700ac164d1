import type { Product } from '../api.ts';
import { getOwn } from '../json.ts';
import type { Visit } from '../visit.ts';

export function productOf({ settings, caller }: Visit): Product | undefined {
  return caller.key && getOwn(settings.products, caller.key.product);
}

/** Denies by default: a product that is unknown, or lists nothing, allows nothing. */
export function productAllows(visit: Visit, tool: string): boolean {
  if (!visit.settings.check_app_authorization) return true;
  const listed = productOf(visit)?.mcp_tools ?? [];
  return listed.includes('*') || listed.includes(tool);
}
