// Which redirects are followed, and what goes along.
import { networkOf } from '../address.ts';
import { isSafe } from '../http.ts';
import type { Credentials } from './credentials.ts';
import { redactText } from './redact.ts';
import type { Server } from './server.ts';

const REDIRECTS = [301, 302, 303, 307, 308];

/** One request on the way to a reply. */
export interface Hop {
  url: string;
  method: string;
  headers: Record<string, string>;
  body?: string | Uint8Array;
  /** Neither this request nor an earlier one has left the API's origin. */
  atHome: boolean;
}

/** The request that `response` calls for. Gives nothing where the response stands as the reply. */
export function nextHop(hop: Hop, response: Response, credentials: Credentials): Hop | undefined {
  const { status } = response;
  const location = REDIRECTS.includes(status) && response.headers.get('location');
  if (!location || !URL.canParse(location, hop.url)) return undefined;
  const next = new URL(location, hop.url);
  const atHome = hop.atHome && next.origin === new URL(hop.url).origin;

  let { method, headers, body } = hop;
  if (status === 303 && method !== 'HEAD') {
    const { 'content-type': _, ...others } = headers;
    [method, headers, body] = ['GET', others, undefined];
  }
  // After 301 or 302 it is not known whether a write was carried out.
  if (!isSafe(method) && status < 307) return undefined;

  const pairs = next.search.slice(1).split('&');
  if (atHome) {
    const missing = credentials.query.filter(
      (pair) => !next.searchParams.has(decodeURIComponent(pair.split('=')[0] ?? '')),
    );
    return { url: withQuery(next.origin + next.pathname, [...pairs, ...missing]), method, headers, body, atHome };
  }
  if (!isSafe(method) || body !== undefined) return undefined;
  const clean = pairs.filter((pair) => redactText(pair, credentials.secrets) === pair);
  return {
    url: withQuery(redactText(next.href.replace(/[?#].*/s, ''), credentials.secrets), clean),
    method,
    // Any other header may be a credential, whether or not the description says so.
    headers: { accept: headers.accept ?? '*/*', 'user-agent': headers['user-agent'] ?? '' },
    atHome,
  };
}

/** A redirect may lead into a private network only if the API is in one of that kind itself. */
export function mayLead(server: Server, next: URL): boolean {
  if (!/^https?:$/.test(next.protocol) || next.username || next.password) return false;
  const network = networkOf(next.hostname);
  if (network === 'public') return true;
  // A Worker's name looks like a host in a private network, and is none.
  if (server.isWorker) return false;
  const home = new URL(server.base).hostname;
  return next.hostname === home || (network !== 'special' && network === networkOf(home));
}

export function withQuery(url: string, parts: string[]): string {
  const query = parts.filter(Boolean).join('&');
  return query ? `${url}?${query}` : url;
}
