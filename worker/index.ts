import { Origins, preflight, withCors } from './access/origins.ts';
import { serveMetadata } from './access/resource.ts';
import type { Env, Gateway, Options } from './api.ts';
import type { Catalog } from './catalog.ts';
import { serveConsole } from './console/index.ts';
import { serveMcp } from './mcp/endpoint.ts';
import { refused } from './mcp/errors.ts';
import { Refusal } from './outcome.ts';
import { Registry } from './registry.ts';
import { settle, withoutLastSlash } from './settings.ts';
import type { Arrival } from './visit.ts';

export function createGateway(catalog: Catalog, options: Options = {}): Gateway {
  if (catalog?.version !== 1)
    throw new TypeError('This runtime reads catalogs of version 1. Render the project again.');
  const settings = settle(options, catalog);
  const registry = new Registry(catalog, settings.custom.tools);
  const origins = new Origins(settings.allowed_origins);

  return {
    async fetch(request, env = {}, context) {
      const url = new URL(request.url);
      const waitUntil = (work: Promise<unknown>): void => context?.waitUntil(work);
      const requestId = request.headers.get('cf-ray') ?? crypto.randomUUID();
      const arrival: Arrival = { registry, settings, request, requestId, url, env: env as Env, waitUntil };
      const metadata = serveMetadata(arrival);
      if (metadata) return metadata;
      const origin = request.headers.get('origin');
      if (origin === null) return route(arrival);
      if (!origins.allows(origin, url)) {
        return refused(new Refusal(403, `Pages from ${origin} may not call this gateway. Add it to allowed_origins.`));
      }
      return withCors(request.method === 'OPTIONS' ? preflight(request) : await route(arrival), origin);
    },
  };
}

function route(arrival: Arrival): Response | Promise<Response> {
  const { base_path } = arrival.settings;
  const path = withoutLastSlash(arrival.url.pathname);
  if (path === base_path) return serveConsole(arrival) ?? serveMcp(arrival);
  // A gateway on a route such as example.com/tools/* never sees /health itself.
  if (path === '/health' || path === base_path.replace(/[^/]*$/, 'health')) return health(arrival.request);
  return refused(new Refusal(404, `Nothing is here. The MCP endpoint is ${base_path}.`));
}

function health({ method }: Request): Response {
  if (method !== 'GET' && method !== 'HEAD') return refused(new Refusal(405, 'Use GET.', { allow: 'GET, HEAD' }));
  return Response.json({ status: 'ok' }, { headers: { 'cache-control': 'no-store' } });
}
