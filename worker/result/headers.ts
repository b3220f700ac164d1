// What a reply's headers say that its body does not.

import type { Reply } from '../http.ts';
import type { Tool } from '../registry.ts';
import type { Notes } from './notes.ts';

const LINK = /<([^<>]*)>((?:[^"<]|"[^"]*")*)/g;
const PAGING_RELATION = /^(?:next|prev|previous|first|last)$/;
const PAGING_HEADER =
  /(?:^|-)(?:next|prev|previous|cursor|continuation(?:token)?|pagination|paging|pages?|total(?:count|pages)?|has-more|offset)(?:-|$)|^content-range$/;
const NOT_PAGING = /rate-?limit|time|duration|speed/;
const OF_THE_CONNECTION =
  /^(?:connection|keep-alive|transfer-encoding|date|server|server-timing|via|vary|alt-svc|nel|report-to|cf-.*|x-powered-by|strict-transport-security|.*-policy|x-(?:frame|content-type)-options|x-xss-protection|link|location)$/;
const SECRET = /cookie|auth(?!or$)|token|secret|session|password|api-?key/;

export function headerNotes(reply: Reply, tool: Tool): Notes {
  const { headers } = reply;
  const { method } = tool.plan;
  const notes: Notes = {};
  const location = headers.get('location') ?? headers.get('operation-location');
  if (location) notes._location = withoutKeys(location, tool);

  const links = pagingLinks(headers.get('link') ?? '');
  const useful: [string, string][] = [];
  for (const [name, value] of headers) {
    if (PAGING_HEADER.test(name) && !NOT_PAGING.test(name)) {
      if (value) links.push([name, value]);
    } else if ((method === 'HEAD' || method === 'OPTIONS') && isUseful(name, tool)) useful.push([name, value]);
  }
  const told = (pairs: [string, string][]): Record<string, string> =>
    Object.fromEntries(pairs.map(([name, value]) => [name, withoutKeys(value, tool)]));
  if (links.length > 0) notes._links = told(links);
  if (useful.length > 0) notes._headers = told(useful);
  return notes;
}

/** RFC 9110 §10.2.3: a number of seconds, or a date. */
export function retryAfterSeconds(headers: Headers): number | undefined {
  const value = headers.get('retry-after')?.trim() ?? '';
  if (/^\d+(?:\.\d+)?$/.test(value)) return Math.ceil(Number(value));
  // The API's own clock, where it tells it, since the two may differ.
  const wait = Date.parse(value) - (Date.parse(headers.get('date') ?? '') || Date.now());
  return Number.isNaN(wait) ? undefined : Math.max(0, Math.ceil(wait / 1000));
}

/** RFC 8288 §3. `next` comes first, as the last to give way where room is short. */
function pagingLinks(header: string): [string, string][] {
  const links: [string, string][] = [];
  for (const [, target = '', parameters = ''] of header.matchAll(LINK)) {
    const [, quoted, bare] = /;\s*rel\s*=\s*(?:"([^"]*)"|([^\s;,]+))/i.exec(parameters) ?? [];
    for (const relation of (quoted ?? bare ?? '').toLowerCase().split(/\s+/))
      if (PAGING_RELATION.test(relation)) links[relation === 'next' ? 'unshift' : 'push']([relation, target]);
  }
  return links;
}

function isUseful(name: string, tool: Tool): boolean {
  return !OF_THE_CONNECTION.test(name) && !SECRET.test(name) && !keyNames(tool, 'header').includes(name);
}

/** APIs build links from the request's query, where the gateway's own key may stand. */
function withoutKeys(url: string, tool: Tool): string {
  const names = keyNames(tool, 'query');
  if (names.length === 0) return url;
  const isKey = (pair: string): boolean => names.some((name) => new URLSearchParams(pair.toLowerCase()).has(name));
  return url.replace(/\?([^#]*)/, (_, query: string) => {
    const pairs = query.split('&').filter((pair) => !isKey(pair));
    return pairs.length > 0 ? `?${pairs.join('&')}` : '';
  });
}

function keyNames(tool: Tool, place: 'header' | 'query'): string[] {
  return Object.values(tool.api.schemes).flatMap((scheme) =>
    scheme.type === 'apiKey' && scheme.in === place ? [scheme.name.toLowerCase()] : [],
  );
}
