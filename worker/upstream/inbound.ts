// The only parts of the caller's request that go on to the API.
import type { Tool } from '../registry.ts';
import type { Visit } from '../visit.ts';
import { upstreamOf } from './schemes.ts';

/** W3C Trace Context §3.2. */
const TRACEPARENT = /^(?!ff)[\da-f]{2}-(?!0{32})[\da-f]{32}-(?!0{16})[\da-f]{16}-[\da-f]{2}$/;
const TRACESTATE = /^[ -~]{1,512}$/;

export function forwardedHeaders(tool: Tool, visit: Visit): Record<string, string> {
  const headers: Record<string, string> = {};
  for (const name of upstreamOf(tool, visit).forward_headers) {
    const value = visit.request.headers.get(name);
    if (value !== null && name !== visit.caller.key?.header) headers[name] = value;
  }
  return headers;
}

/** From `_meta`, which belongs to this one call, or else from the headers. */
export function traceContext({ meta, request }: Visit): { traceparent?: string; tracestate?: string } {
  const inMeta = typeof meta?.traceparent === 'string' && TRACEPARENT.test(meta.traceparent);
  const read = (name: string): unknown => (inMeta ? meta[name] : request.headers.get(name));
  const traceparent = read('traceparent');
  if (typeof traceparent !== 'string' || !TRACEPARENT.test(traceparent)) return {};
  const tracestate = read('tracestate');
  return typeof tracestate === 'string' && TRACESTATE.test(tracestate) ? { traceparent, tracestate } : { traceparent };
}
