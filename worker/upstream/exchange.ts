// One request to one server, with its redirects, read to the end.
import type { Outgoing, Reply } from '../http.ts';
import { ToolError } from '../outcome.ts';
import type { Settings } from '../settings.ts';
import { isStillZstd, readDecoded } from './coding.ts';
import type { Credentials } from './credentials.ts';
import { type Hop, mayLead, nextHop, withQuery } from './redirect.ts';
import type { Server } from './server.ts';

/** Parsing and answering take several times a reply's size, and an isolate has 128 MB. */
const MAX_REPLY_MIB = 10;
const MAX_REDIRECTS = 5;

export interface Sending {
  outgoing: Outgoing;
  /** It changes nothing, so it may be sent again. */
  safe: boolean;
  credentials: Credentials;
  signal: AbortSignal;
  settings: Settings;
}

/** Throws a `ToolError` for what another try would not mend, and whatever `fetch` throws. */
export async function exchange(server: Server, sending: Sending): Promise<Reply> {
  const { safe, credentials, signal, settings } = sending;
  const stopped = (text: string): ToolError =>
    new ToolError(safe ? text : `${text} The write itself may have happened: check before you repeat it.`);
  // A 303 says that a write is done. If reading its outcome fails, an error would invite the write again.
  let done: Reply | undefined;
  try {
    for (let hop = firstHop(server, sending), redirects = 0; ; redirects++) {
      const { url, method, headers, body } = hop;
      const { fetch } = hop.atHome ? server : settings;
      const response = await fetch(url, { method, headers, body, signal, redirect: 'manual' });
      const next = nextHop(hop, response, credentials);
      if (!next) {
        const bytes = await readDecoded(response, MAX_REPLY_MIB * 2 ** 20);
        if (bytes && isStillZstd(response, bytes)) {
          throw stopped(
            `The API answered ${response.status} in zstd, which the gateway cannot read. Its owner can ask for gzip with upstream.headers.Accept-Encoding.`,
          );
        }
        if (bytes) return done && response.status >= 400 ? done : replyOf(response, bytes, url);
        throw stopped(
          `The API answered ${response.status} with more than the limit of ${MAX_REPLY_MIB} MiB. Ask for less: a smaller page, or a filter.`,
        );
      }
      if (!safe && response.status === 303) done ??= replyOf(response, new Uint8Array(), url);
      await response.body?.cancel();
      if (redirects === MAX_REDIRECTS) throw stopped(`The API redirected more than ${MAX_REDIRECTS} times.`);
      const to = new URL(next.url);
      if (!next.atHome && !mayLead(server, to))
        throw stopped(`The API redirected to ${to.protocol}//${to.host}, where the gateway does not follow.`);
      hop = next;
    }
  } catch (error) {
    if (done) return done;
    throw error;
  }
}

function firstHop({ base }: Server, { outgoing, credentials }: Sending): Hop {
  const headers = { ...outgoing.headers, ...credentials.headers };
  if (credentials.cookies.length > 0)
    headers.cookie = [headers.cookie, ...credentials.cookies].filter(Boolean).join('; ');
  const url = withQuery(base + outgoing.path, [outgoing.query, ...credentials.query]);
  return { url, method: outgoing.method, headers, body: outgoing.body, atHome: true };
}

function replyOf({ status, headers }: Response, body: Uint8Array, url: string): Reply {
  return { status, headers, body, url: url.replace(/\?.*/s, '') };
}
