// The names under which wrangler.toml binds things. Render writes them and the runtime reads them.

export const KEYS_BINDING = 'GATEWAY_KEYS';
export const RESULTS_BINDING = 'GATEWAY_RESULTS';
export const LOADER_BINDING = 'GATEWAY_LOADER';
export const SIGNING_SECRET = 'GATEWAY_SECRET';

/** A binding has one limit, so products and tools with the same limit share one, under keys of their own. */
export function rateLimitBinding({ limit, period = 60 }: { limit: number; period?: number }): string {
  return `GATEWAY_RATE_${limit}_PER_${period}`;
}

export function serviceBinding(worker: string): string {
  return `UPSTREAM_SERVICE_${worker.toUpperCase().replaceAll('-', '_')}`;
}

/** The Worker that a `service://` URL names. */
export function serviceOf(url: string): string | undefined {
  return /^service:\/\/([\w-]+)/.exec(url)?.[1];
}
