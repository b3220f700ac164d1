// Serves the page in page/. It holds no data, so it needs no key: what it shows, it asks for as any client does.
import { type Arrival, variable } from '../visit.ts';

// The bundler puts these in: see scripts/console.mjs.
declare const CONSOLE_HTML: string;
declare const CONSOLE_POLICY: string;

/** Answers a browser that opens the MCP URL. Gives `undefined` for any other request. */
export function serveConsole({ request: { method, headers }, settings, env }: Arrival): Response | undefined {
  if (method !== 'GET' && method !== 'HEAD') return undefined;
  if (!settings.console && variable(env, 'GATEWAY_CONSOLE') !== 'true') return undefined;
  const accept = headers.get('accept') ?? '';
  if (!names(accept, 'text/html') || names(accept, 'text/event-stream')) return undefined;
  return new Response(method === 'GET' ? CONSOLE_HTML : null, {
    headers: {
      'content-type': 'text/html; charset=utf-8',
      'content-security-policy': CONSOLE_POLICY,
      'cross-origin-opener-policy': 'same-origin',
      'referrer-policy': 'same-origin',
      'x-content-type-options': 'nosniff',
      'cache-control': 'no-store',
      vary: 'accept',
    },
  });
}

/** RFC 9110 §12.4.2: a weight of 0 means "not acceptable". */
function names(accept: string, type: string): boolean {
  return accept.split(',').some((range) => {
    const [name, ...parameters] = range.split(';').map((part) => part.trim().toLowerCase());
    return name === type && !parameters.some((parameter) => /^q=0(\.0*)?$/.test(parameter));
  });
}
