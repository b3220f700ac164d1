import type { JsonObject } from '../../json.ts';
import { texts } from './context.ts';

/** The servers of the document, or of an operation with `schemes` of its own. Empty where nothing says. */
export function serversOf(owner: JsonObject, document: JsonObject, fetchedFrom: string | undefined): JsonObject[] {
  const source = fetchedFrom === undefined ? undefined : new URL(fetchedFrom);
  // Authors put a scheme in the host, and leave the slash off the base path.
  const [, ownScheme, ownHost] =
    /^(?:(\w+):\/\/)?(.*?)\/*$/s.exec(typeof document.host === 'string' ? document.host : '') ?? [];
  const base = typeof document.basePath === 'string' ? document.basePath.replace(/^\/*/, '/').replace(/\/+$/, '') : '';
  const host = ownHost || source?.host;
  if (!host) return base ? [{ url: base }] : [];
  const listed = texts(owner.schemes).map((scheme) => scheme.toLowerCase());
  const schemes = listed.length > 0 ? listed : [ownScheme ?? source?.protocol.slice(0, -1) ?? 'https'];
  // The first server is the one that is called, and the order of `schemes` states no preference.
  const ordered = new Set([...['https', 'http'].filter((scheme) => schemes.includes(scheme)), ...schemes]);
  return [...ordered].map((scheme) => ({ url: `${scheme}://${host}${base}` }));
}
