// Whether the files that a catalog was compiled from are still the same.
import { toHex } from '../worker/hex.ts';
import { type Download, type Downloads, Unavailable, type Validator } from './downloads.ts';

const MAX_SECONDS = 300;
/** For files that say nothing of their lifetime, and that it would cost much to ask for at each request. */
const COSTLY_SECONDS = 60;
const MANY_FILES = 10;

/** What is remembered of one file. */
export interface Stamp {
  /** As it was asked for. */
  url: string;
  /** Its final URL and a hash of its bytes, or why it could not be had. */
  version: string;
  validator?: Validator;
  seconds: number;
}

export function stampsOf({ outcomes }: Downloads, urls: readonly URL[]): Promise<Stamp[]> {
  const used = new Set(urls.map(({ href }) => href));
  return Promise.all([...outcomes].filter(([url]) => used.has(url)).map(([url, outcome]) => stampOf(url, outcome)));
}

/** The time until which nobody need ask again. */
export function freshUntil(stamps: Stamp[]): number {
  const least = stamps.length > MANY_FILES ? COSTLY_SECONDS : 0;
  return Date.now() + 1000 * Math.max(least, Math.min(MAX_SECONDS, ...stamps.map(({ seconds }) => seconds)));
}

/** New stamps where every file is as it was, and otherwise `undefined`. */
export async function revalidate(stamps: Stamp[], downloads: Downloads): Promise<Stamp[] | undefined> {
  const renewed = await Promise.all(
    stamps.map(async (stamp) => {
      const outcome = await downloads.get(new URL(stamp.url), stamp.validator);
      return outcome instanceof Unavailable || outcome.bytes ? stampOf(stamp.url, outcome) : stamp;
    }),
  );
  return renewed.every(({ version }, n) => version === stamps[n]?.version) ? renewed : undefined;
}

async function stampOf(url: string, outcome: Download | Unavailable): Promise<Stamp> {
  if (outcome instanceof Unavailable) return { url, version: outcome.message, seconds: COSTLY_SECONDS };
  const { url: found, headers, bytes = new Uint8Array() } = outcome;
  const etag = headers.get('etag');
  return {
    url,
    version: `${found.href} ${toHex(await crypto.subtle.digest('SHA-256', bytes))}`,
    validator: etag ? { url: found.href, etag } : undefined,
    seconds: lifetimeOf(headers.get('cache-control') ?? '') ?? (etag ? 0 : COSTLY_SECONDS),
  };
}

function lifetimeOf(cacheControl: string): number | undefined {
  if (/\bno-(cache|store)\b/i.test(cacheControl)) return 0;
  const [, seconds] = /\bmax-age="?(\d+)/i.exec(cacheControl) ?? [];
  return seconds === undefined ? undefined : Number(seconds);
}
