// OpenAPI 3.2's style table, and RFC 6570 behind it.

import type { Serialization, Style } from '../../catalog.ts';
import { isRecord } from '../../json.ts';
import { type Escape, textOf } from './text.ts';
import { Unsendable, within } from './unsendable.ts';

/** The name is not yet escaped, so that it can be compared with others. The value is. */
export type Pair = [name: string, value: string];

const DELIMITERS: Partial<Record<Style, string>> = { spaceDelimited: ' ', pipeDelimited: '|', tabDelimited: '\t' };

const isGiven = (value: unknown): boolean => value !== null && value !== undefined;
const entriesOf = (object: object): [string, unknown][] => Object.entries(object).filter(([, each]) => isGiven(each));

/** RFC 6570 §2.3: null is undefined, and so is a list or an object with no defined member. */
export function isUndefined(value: unknown): boolean {
  return !isGiven(value) || (typeof value === 'object' && !Object.values(value as object).some(isGiven));
}

/** For where values have names: a query, a cookie, a form, a matrix. */
export function namedPairs(name: string, value: unknown, { style, explode }: Serialization, encode: Escape): Pair[] {
  if (typeof value !== 'object') return [[name, encode(textOf(value))]];
  if (isUndefined(value)) return [];
  if (style === 'deepObject') return deepPairs(name, value, encode);
  if (!explode) return [[name, joined(value, style, encode)]];
  const repeated = (key: string, each: unknown): Pair[] =>
    (Array.isArray(each) ? each.filter(isGiven) : [each]).map((item) => [key, encode(textOf(item))]);
  return isRecord(value) ? entriesOf(value).flatMap(([key, each]) => repeated(key, each)) : repeated(name, value);
}

/** For where they have none: a path or a header. `separator` stands between exploded members. */
export function unnamed(value: unknown, { style, explode }: Serialization, encode: Escape, separator = ','): string {
  if (isUndefined(value)) return '';
  if (typeof value !== 'object') return encode(textOf(value));
  if (!explode || DELIMITERS[style]) return joined(value, style, encode);
  // RFC 6570 lets a full stop stand inside a member of a label.
  const write = (each: unknown, delimiter: string): string =>
    separator === ',' ? member(each, delimiter, encode) : encode(textOf(each));
  const members = isRecord(value)
    ? entriesOf(value).map(([key, each]) => `${member(key, '=', (text) => write(text, ','))}=${write(each, ',')}`)
    : (value as unknown[]).filter(isGiven).map((each) => write(each, ','));
  return members.join(separator);
}

function joined(value: unknown, style: Style, encode: Escape): string {
  const members = isRecord(value) ? entriesOf(value).flat() : (value as unknown[]).filter(isGiven);
  const special = DELIMITERS[style];
  const delimiter = special === undefined ? ',' : encode(special);
  return members.map((each) => member(each, delimiter, encode)).join(delimiter);
}

/** Where escaping does not set a delimiter in the data apart from a real one, one member would arrive as two. */
function member(value: unknown, delimiter: string, encode: Escape): string {
  const text = encode(textOf(value));
  if (!text.includes(delimiter)) return text;
  const shown = JSON.stringify(decodeURIComponent(delimiter));
  throw new Unsendable(`has a member that holds ${shown}, which separates its members: leave that character out`);
}

/** The specification stops at one level. Below it, this is the notation of Rails, PHP and Stripe. */
function deepPairs(name: string, value: unknown, encode: Escape): Pair[] {
  if (!isGiven(value)) return [];
  if (typeof value !== 'object') return [[name, encode(textOf(value))]];
  return entriesOf(value as object).flatMap(([key, each]) =>
    within(Array.isArray(value) ? Number(key) : key, () => {
      if (/^$|[[\]]/.test(key)) throw new Unsendable('needs a name, with no square brackets: nest an object instead');
      return deepPairs(`${name}[${key}]`, each, encode);
    }),
  );
}
