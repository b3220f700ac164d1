import { GatewrightError, messageOf } from '../problem.ts';
import { FETCH_SECONDS, MAX_BYTES, MAX_MEBIBYTES, MAX_REDIRECTS } from './limits.ts';

/** By name, in lower case. */
export type HeaderMap = Record<string, string>;

const ACCEPT = 'application/json, application/yaml, text/yaml, */*;q=0.8';

/** The server could not be reached, or gave no answer in time. */
export class NoAnswer extends GatewrightError {}

export function isRemote(url: URL): boolean {
  return url.protocol === 'http:' || url.protocol === 'https:';
}

/** A URL without the parts that can hold a secret: the only form that is ever shown. */
export function bareUrl(url: URL): string {
  return `${url.protocol}${url.host || url.protocol === 'file:' ? '//' : ''}${url.host}${url.pathname}`;
}

/**
 * Gives the bytes and the URL that they came from in the end. `check` throws for a redirect that must not be followed.
 * `own` headers are dropped for good at a redirect to another origin.
 */
export async function fetchBytes(
  start: URL,
  check?: (url: URL) => void,
  own: HeaderMap = {},
): Promise<{ bytes: Uint8Array; url: URL }> {
  const file = bareUrl(start);
  const signal = AbortSignal.timeout(FETCH_SECONDS * 1000);
  const failure = (cause: string, hint: string): GatewrightError =>
    new GatewrightError(`cannot fetch it: ${cause}`, { place: { file }, hint });
  let hasLeft = false;
  try {
    for (let url = start, redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      const headers = { ...headersFor(url), ...(!hasLeft && own) };
      const response = await fetch(bareUrl(url) + url.search, { headers, redirect: 'manual', signal });
      if (response.ok) return { bytes: await collect(response.body ?? [], file), url };
      await response.body?.cancel();
      const location = response.status < 400 ? response.headers.get('location') : null;
      if (location === null) throw failure(`the server answered ${response.status}`, hintFor(response.status, hasLeft));
      url = redirected(url, location);
      if (!isRemote(url)) throw failure(`it redirects to a ${url.protocol} URL`, 'check the URL');
      check?.(url);
      hasLeft ||= url.origin !== start.origin;
    }
    throw failure(`it redirects more than ${MAX_REDIRECTS} times`, 'check the URL');
  } catch (error) {
    if (error instanceof GatewrightError) throw error;
    const cause = signal.aborted ? `timed out after ${FETCH_SECONDS} seconds` : causeOf(error);
    const hint = 'check the URL and the network, or download the file and give its path';
    throw hasLeft ? failure(cause, hint) : new NoAnswer(`cannot fetch it: ${cause}`, { place: { file }, hint });
  }
}

/** Reads a stream to its end, and stops as soon as it passes the size limit. */
export async function collect(chunks: AsyncIterable<Uint8Array> | Uint8Array[], file: string): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    checkSize(size, file);
    parts.push(chunk);
  }
  const bytes = new Uint8Array(size);
  let at = 0;
  for (const part of parts) {
    bytes.set(part, at);
    at += part.length;
  }
  return bytes;
}

export function checkSize(size: number, file: string): void {
  if (size <= MAX_BYTES) return;
  throw new GatewrightError(`this is larger than the size limit of ${MAX_MEBIBYTES} MiB`, {
    place: { file },
    hint: 'check that it is the right file, or split it with $ref',
  });
}

/** Credentials follow a redirect within their origin, and no further. */
function redirected(from: URL, location: string): URL {
  const to = new URL(location, from);
  if (to.origin === from.origin && !to.username) [to.username, to.password] = [from.username, from.password];
  return to;
}

/** `fetch` refuses credentials in a URL. */
function headersFor({ username, password }: URL): Record<string, string> {
  if (!username && !password) return { accept: ACCEPT };
  const bytes = `${username}:${password}`.replace(/%([\da-f]{2})/gi, (_, hex) =>
    String.fromCharCode(Number(`0x${hex}`)),
  );
  return { accept: ACCEPT, authorization: `Basic ${btoa(bytes)}` };
}

function hintFor(status: number, hasLeft: boolean): string {
  if (status !== 401 && status !== 403) return 'check the URL';
  if (hasLeft) return 'it redirects to another origin, where no credentials follow: give the final URL';
  return "sign in with --header 'Name: value' or https://user:password@host/…, or download the file";
}

function causeOf(error: unknown): string {
  const cause = error instanceof Error && error.cause instanceof Error ? error.cause : error;
  const text = messageOf(cause) || (cause instanceof AggregateError ? messageOf(cause.errors[0]) : 'no connection');
  return text.replace(/\S+:\/\/\S+/g, 'the URL');
}
