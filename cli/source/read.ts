import type { DataFile } from '../description.ts';
import { GatewrightError, type Warn } from '../problem.ts';
import { bareUrl, fetchBytes, type HeaderMap, isRemote } from './fetch.ts';
import { fileUrl, pathOf, readPath, readStdin } from './io.ts';
import type { TextFile } from './library.ts';
import { parseData } from './parse.ts';
import { decodeText } from './text.ts';

const IS_URL = /^[a-z][a-z\d+.-]+:\/\//i;

/** Reads JSON or YAML from a path, an http(s) URL, or stdin for `-`. */
export async function readData(location: string, warn: Warn): Promise<DataFile> {
  const { text, name } = await readLocation(location, warn);
  return parseData(text, name);
}

export async function readText(location: string, warn: Warn): Promise<string> {
  return (await readLocation(location, warn)).text;
}

export async function readLocation(location: string, warn: Warn): Promise<TextFile> {
  if (IS_URL.test(location)) return readUrl(parseUrl(location), warn);
  if (location === '') throw new GatewrightError('the name of a file is empty', { hint: 'give a path or a URL' });
  const name = location === '-' ? 'stdin' : location;
  const bytes = await (location === '-' ? readStdin(name) : readPath(location));
  return { name, url: fileUrl(location), text: decodeText(bytes, name, warn) };
}

/** Reads a `file:` or http(s) URL. `checkRedirect` throws for one that must not be followed. */
export async function readUrl(
  start: URL,
  warn: Warn,
  checkRedirect?: (url: URL) => void,
  headers?: HeaderMap,
): Promise<TextFile> {
  const remote = isRemote(start);
  const name = remote ? bareUrl(start) : pathOf(start);
  const { bytes, url } = remote
    ? await fetchBytes(start, checkRedirect, headers)
    : { bytes: await readPath(name), url: start };
  return { name, url, text: decodeText(bytes, name, warn) };
}

export function urlOf(location: string): URL {
  return IS_URL.test(location) ? parseUrl(location) : fileUrl(location);
}

function parseUrl(location: string): URL {
  const url = URL.canParse(location) ? new URL(location) : undefined;
  if (url && (isRemote(url) || url.protocol === 'file:')) return url;
  // What cannot be parsed cannot be cleared of its secrets, so it is not repeated.
  throw new GatewrightError(url ? `cannot read from ${url.protocol} URLs` : 'the URL is not valid', {
    hint: 'give a path, or an http or https URL; percent-encode any of / ? # in a password',
  });
}
