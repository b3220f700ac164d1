// Takes credentials out of what an API sends back, before anything else reads it.
import type { Reply } from '../http.ts';
import { Expiring } from '../memory.ts';
import { utf8Binary } from './basic.ts';

const MARK = '[redacted]';
/** Below this, a secret is removed only where it stands as a word, or ordinary text would be damaged. */
const DISTINCTIVE_LENGTH = 8;
const SHORTEST = 4;
const ENTITIES: Record<string, string> = { '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot', "'": 'apos' };

const patterns = new Expiring<RegExp>(100);
const utf8 = new TextDecoder();

export function redactText(text: string, secrets: string[]): string {
  const pattern = patternFor(secrets);
  return pattern ? text.replace(pattern, MARK) : text;
}

export function redactReply(reply: Reply, secrets: string[]): Reply {
  const pattern = patternFor(secrets);
  if (!pattern) return reply;
  let { headers, body } = reply;
  for (const [name, value] of reply.headers) {
    if (value.search(pattern) < 0) continue;
    if (headers === reply.headers) headers = new Headers(headers);
    headers.set(name, value.replace(pattern, MARK));
  }
  // The charset is not known here, so the bytes around a secret are left as they are.
  if (utf8.decode(body).search(pattern) >= 0) body = toBytes(toBinary(body).replace(pattern, MARK));
  return { ...reply, headers, body, url: reply.url.replace(pattern, MARK) };
}

function patternFor(secrets: string[]): RegExp | undefined {
  if (secrets.length === 0) return undefined;
  const key = secrets.join('\n');
  let pattern = patterns.get(key);
  if (!pattern) {
    const longestFirst = [...new Set(secrets)]
      .filter(({ length }) => length >= SHORTEST)
      .sort((a, b) => b.length - a.length);
    if (longestFirst.length === 0) return undefined;
    pattern = new RegExp(longestFirst.map(sourceOf).join('|'), 'g');
    patterns.set(key, pattern, 3600);
  }
  return pattern;
}

function sourceOf(secret: string): string {
  const source = secret.replace(/[^A-Za-z\d]/gu, spellings);
  return secret.length < DISTINCTIVE_LENGTH ? `(?<![A-Za-z\\d])${source}(?![A-Za-z\\d])` : source;
}

/** A character as itself, and as URLs (once or twice), JSON, XML and HTML escape it. */
function spellings(character: string): string {
  const hex = (code: number, width: number): string => code.toString(16).padStart(width, '0');
  const anyCase = (digits: string): string => digits.replace(/[a-f]/g, (digit) => `[${digit}${digit.toUpperCase()}]`);
  const each = (text: string, write: (code: number) => string): string =>
    text.replace(/./gs, (unit) => write(unit.charCodeAt(0)));
  const point = character.codePointAt(0) ?? 0;
  const bytes = utf8Binary(character);
  const forms = new Set([
    `\\\\?${each(character, (code) => `\\u${hex(code, 4)}`)}`,
    each(bytes, (code) => `%(?:25)?${anyCase(hex(code, 2))}`),
    each(character, (code) => `\\\\u${anyCase(hex(code, 4))}`),
    `&#(?:0*${point}|x0*${anyCase(hex(point, 1))});`,
  ]);
  if (bytes !== character) forms.add(each(bytes, (code) => `\\u${hex(code, 4)}`));
  if (ENTITIES[character]) forms.add(`&${ENTITIES[character]};`);
  if (character === ' ') forms.add('\\+');
  return `(?:${[...forms].join('|')})`;
}

function toBinary(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += 8192) text += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return text;
}

function toBytes(binary: string): Uint8Array {
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < binary.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}
