import type { Outgoing } from '../http.ts';
import type { Tool } from '../registry.ts';
import { type Visit, variable } from '../visit.ts';

/** A request as people and models are shown it. Credentials and the gateway's own headers are not in it. */
export type RequestPreview = { method: string; url: string; headers: Record<string, string>; body?: string };

const utf8 = new TextDecoder();

export function previewOf(
  { method, path, query, headers, body }: Outgoing,
  tool: Tool,
  { env, registry }: Visit,
): RequestPreview {
  const balanced = registry.catalog.targets?.[tool.plan.target ?? -1]?.servers[0];
  const base =
    variable(env, tool.api.urlVariable) ?? (balanced ? balanced.url : (tool.plan.server ?? tool.api.url)) ?? '';
  // A variable's URL is checked only when it is used, so it may still hold a password.
  const url =
    base.replace(/\/\/[^/]*@|\/+$/g, (match) => (match.endsWith('@') ? '//' : '')) + path + (query && `?${query}`);
  const text = body instanceof Uint8Array ? readable(body) : body;
  return { method, url, headers, ...(text !== undefined && { body: text }) };
}

/** Keeps the text before and after the bytes, which in a multipart body is its other fields. */
function readable(bytes: Uint8Array): string {
  const text = utf8.decode(bytes).replaceAll('\0', '\ufffd');
  const first = text.indexOf('\ufffd');
  return first < 0
    ? text
    : `${text.slice(0, first)}[bytes; the body has ${bytes.length} in all]${text.slice(text.lastIndexOf('\ufffd') + 1)}`;
}
