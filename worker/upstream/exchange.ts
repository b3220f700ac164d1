// One request to one server, with its redirects, read to the end.
import { networkOf } from '../address.ts';
import { readBody } from '../body.ts';
import { isSafe, type Outgoing, type Reply } from '../http.ts';
import { ToolError } from '../outcome.ts';
import type { Settings } from '../settings.ts';
import type { Credentials } from './credentials.ts';
import { redactText } from './redact.ts';
import type { Server } from './server.ts';

/** Parsing and answering take several times a reply's size, and an isolate has 128 MB. */
const MAX_REPLY_MIB = 10;
const MAX_REDIRECTS = 5;
const REDIRECTS = [301, 302, 303, 307, 308];

export interface Sending {
  outgoing: Outgoing;
  credentials: Credentials;
  signal: AbortSignal;
  settings: Settings;
}

/** Throws a `ToolError` for what another try would not mend, and whatever `fetch` throws. */
export async function exchange(server: Server, { outgoing, credentials, signal, settings }: Sending): Promise<Reply> {
  let { method, body } = outgoing;
  let headers = { ...outgoing.headers, ...credentials.headers };
  if (credentials.cookies.length > 0)
    headers.cookie = [headers.cookie, ...credentials.cookies].filter(Boolean).join('; ');
  let url = withQuery(server.base + outgoing.path, [outgoing.query, ...credentials.query]);
  let { fetch } = server;
  let atHome = true;

  for (let redirects = 0; ; redirects++) {
    const response = await fetch(url, { method, headers, body, signal, redirect: 'manual' });
    const location = REDIRECTS.includes(response.status) && response.headers.get('location');
    if (!location || !URL.canParse(location, url)) return read(response, method, url);

    const [home, next] = [new URL(server.base), new URL(location, url)];
    const seeOther = response.status === 303 && method !== 'HEAD';
    const stays = next.origin === home.origin;
    // After 301 or 302 it is not known whether a write was carried out. A body goes to the API's own origin alone.
    const repeatable = (isSafe(method) || response.status >= 307) && (stays || (isSafe(method) && body === undefined));
    if (!seeOther && !repeatable) return read(response, method, url);
    await response.body?.cancel();
    if (redirects === MAX_REDIRECTS) throw stopped(`The API redirected more than ${MAX_REDIRECTS} times.`, outgoing);
    if (!stays && !mayLead(home, next))
      throw stopped(
        `The API redirected to ${next.protocol}//${next.host}, where the gateway does not follow.`,
        outgoing,
      );

    if (seeOther) {
      [method, body] = ['GET', undefined];
      delete headers['content-type'];
    }
    atHome &&= stays;
    if (!atHome) {
      // Any other header may be a credential, whether or not the description says so.
      headers = { accept: headers.accept ?? '*/*', 'user-agent': headers['user-agent'] ?? '' };
      fetch = settings.fetch;
    }
    const pairs = next.search.slice(1).split('&');
    const clean = pairs.filter((pair) => redactText(pair, credentials.secrets) === pair);
    const path = next.origin + next.pathname;
    url = atHome
      ? withQuery(path, [
          ...pairs,
          ...credentials.query.filter((pair) => !next.searchParams.has(decodeURIComponent(pair.split('=')[0] ?? ''))),
        ])
      : withQuery(redactText(path, credentials.secrets), clean);
  }
}

function withQuery(url: string, parts: string[]): string {
  const query = parts.filter(Boolean).join('&');
  return query ? `${url}?${query}` : url;
}

/** A redirect may lead into a private network only if the API is in one of that kind itself. */
function mayLead(home: URL, next: URL): boolean {
  if (!/^https?:$/.test(next.protocol) || next.username || next.password) return false;
  const network = networkOf(next.hostname);
  return (
    network === 'public' ||
    next.hostname === home.hostname ||
    (network !== 'special' && network === networkOf(home.hostname))
  );
}

async function read(response: Response, method: string, url: string): Promise<Reply> {
  const body = await readBody(response, MAX_REPLY_MIB * 2 ** 20);
  if (body) return { status: response.status, headers: response.headers, body, url: url.replace(/\?.*/s, '') };
  const text = `The API answered ${response.status} with more than the limit of ${MAX_REPLY_MIB} MiB. Ask for less: a smaller page, or a filter.`;
  throw stopped(text, { method });
}

function stopped(text: string, { method }: { method: string }): ToolError {
  return new ToolError(
    isSafe(method) ? text : `${text} The write itself may have happened: check before you repeat it.`,
  );
}
