import { isLoopback } from '../address.ts';

const EXPOSED = 'www-authenticate, retry-after, mcp-protocol-version';

/** Decides which web pages may call the gateway. Callers that are no browser send no Origin. */
export class Origins {
  readonly #listed?: RegExp[];

  constructor(allowed: string[]) {
    if (allowed.length > 0) this.#listed = allowed.map(toPattern);
  }

  allows(origin: string, gateway: URL): boolean {
    // Over plain http, "its own origin" is whatever name was rebound to this address.
    if (origin === gateway.origin && gateway.protocol === 'https:') return true;
    if (this.#listed?.some((pattern) => pattern.test(origin))) return true;
    const local = /^https?:/.test(origin) && URL.canParse(origin) && isLoopback(new URL(origin).hostname);
    return local && (!this.#listed || isLoopback(gateway.hostname));
  }
}

function toPattern(origin: string): RegExp {
  if (origin === '*') return /^/;
  const literal = origin.replace(/\/$/, '').replace(/[.+^$|\\()[\]{}]/g, '\\$&');
  return new RegExp(`^${literal.replace('*', '[^/:@]+')}$`, 'i');
}

export function preflight(request: Request): Response {
  return new Response(null, {
    status: 204,
    headers: {
      'access-control-allow-methods': 'GET, POST, OPTIONS',
      // The origin is trusted by now, and `Mcp-Param-*` or forwarded headers cannot be listed ahead.
      'access-control-allow-headers': request.headers.get('access-control-request-headers') ?? 'content-type',
      'access-control-max-age': '86400',
    },
  });
}

export function withCors(response: Response, origin: string): Response {
  const shared = new Response(response.body, response);
  shared.headers.set('access-control-allow-origin', origin);
  shared.headers.set('access-control-expose-headers', EXPOSED);
  shared.headers.append('vary', 'origin');
  return shared;
}
