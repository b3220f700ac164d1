// The gateway as an OAuth protected resource: its metadata (RFC 9728) and its challenges (RFC 6750).
import { Refusal } from '../outcome.ts';
import { withoutLastSlash } from '../settings.ts';
import type { Arrival } from '../visit.ts';

const WELL_KNOWN = '/.well-known/oauth-protected-resource';

export function resourceOf({ settings, url }: Arrival): string {
  return settings.oauth?.resource ?? url.origin + settings.base_path;
}

/** RFC 9728 §3.1: the well-known part goes between the host and the path. */
function metadataPath(resourcePath: string): string {
  return withoutLastSlash(WELL_KNOWN + resourcePath);
}

/** Answers a request for the metadata, which any page may read. Gives `undefined` for any other request. */
export function serveMetadata(arrival: Arrival): Response | undefined {
  const { settings, url, request, registry } = arrival;
  if (!settings.oauth || !url.pathname.startsWith(WELL_KNOWN)) return undefined;
  const resource = resourceOf(arrival);
  const paths = [settings.base_path, new URL(resource).pathname].map(metadataPath);
  if (!paths.includes(withoutLastSlash(url.pathname))) return undefined;
  const headers = {
    'access-control-allow-origin': '*',
    'access-control-allow-headers': '*',
    allow: 'GET, HEAD, OPTIONS',
  };
  if (!['GET', 'HEAD'].includes(request.method))
    return new Response(null, { status: request.method === 'OPTIONS' ? 204 : 405, headers });
  const { issuer, scopes } = settings.oauth;
  const metadata = {
    resource,
    resource_name: registry.catalog.server.title,
    authorization_servers: issuer ? [issuer] : [],
    scopes_supported: scopes.length > 0 ? scopes : undefined,
    bearer_methods_supported: ['header'],
  };
  return Response.json(metadata, { headers });
}

interface Challenge {
  message: string;
  scopes: string[];
  /** RFC 6750 §3.1: a request that carried no token gets no error code. */
  error?: 'invalid_token' | 'insufficient_scope';
}

export function challenge(arrival: Arrival, { message, scopes, error }: Challenge): Refusal {
  const { origin, pathname } = new URL(resourceOf(arrival));
  const fields = { error, resource_metadata: origin + metadataPath(pathname), scope: scopes.join(' ') };
  // Scopes come from the description. RFC 6750 §3 allows no quote, backslash or character beyond ASCII.
  const quoted = Object.entries(fields).flatMap(([name, value]) =>
    value ? [`${name}="${value.replace(/[^ -~]|["\\]/g, '')}"`] : [],
  );
  return new Refusal(error === 'insufficient_scope' ? 403 : 401, message, {
    'www-authenticate': `Bearer ${quoted.join(', ')}`,
  });
}
