import type { Outgoing } from '../http.ts';
import type { Tool } from '../registry.ts';
import { type Visit, variable } from '../visit.ts';
import { urlOf } from './pool.ts';

/** A request as people and models are shown it. Credentials and the gateway's own headers are not in it. */
export type RequestPreview = { method: string; url: string; headers: Record<string, string>; body?: string };

const utf8 = new TextDecoder();

export function previewOf({ method, path, query, headers, body }: Outgoing, tool: Tool, visit: Visit): RequestPreview {
  const servers = visit.registry.catalog.targets?.[tool.plan.target ?? -1]?.servers;
  const described = servers
    ? servers.map((each) => urlOf(each, visit)).find(Boolean)
    : (tool.plan.server ?? tool.api.url);
  const base = variable(visit.env, tool.api.urlVariable) ?? described ?? '';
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
