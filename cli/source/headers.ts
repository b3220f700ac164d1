// The headers that reach a private description. They are secrets, so no message repeats any part of one.
import type { Flag } from '../flags.ts';
import { GatewrightError, type Warn } from '../problem.ts';
import { type HeaderMap, isRemote } from './fetch.ts';

const FOR_THE_API = 'a header for calls to the API is the value upstream.headers.NAME';

export const HEADER_FLAG: Flag = {
  value: "'NAME: VALUE'",
  help: "Send a header to the description's own origin (repeatable)",
};

/** Reads lines of `Name: value`. */
export function parseHeaders(lines: readonly string[]): HeaderMap {
  const headers = new Map<string, string>();
  for (const [index, line] of lines.entries()) {
    const [, name, value] = /^([\w!#$%&'*+.^`|~-]+) *:[ \t]*([!-~][\t -~]*)$/.exec(line.trim()) ?? [];
    if (!name || !value) {
      throw new GatewrightError(`header ${index + 1} is not a name, a colon and a value, on one line of ASCII`, {
        code: 'usage',
        hint: `write it like --header "Authorization: Bearer $TOKEN", and check that the variable is set`,
      });
    }
    const key = name.toLowerCase();
    const earlier = headers.get(key);
    headers.set(key, earlier === undefined ? value : `${earlier}${key === 'cookie' ? ';' : ','} ${value}`);
  }
  return Object.fromEntries(headers);
}

/** Headers name no origin, so the descriptions of one run must leave no doubt which is meant. */
export function checkRecipient(descriptions: readonly URL[], warn: Warn, headers: HeaderMap = {}): void {
  if (Object.keys(headers).length === 0) return;
  const origins = [...new Set(descriptions.filter(isRemote).map(({ origin }) => origin))];
  if (origins.length === 0) warn({ message: '--header is not sent, since no description is a URL', hint: FOR_THE_API });
  if (origins.length < 2) return;
  throw new GatewrightError(`--header would go to more than one origin: ${origins.join(', ')}`, {
    code: 'usage',
    hint: 'save each private description first: gatewright transform import -i URL --header … -o FILE',
  });
}
