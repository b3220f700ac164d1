// Text to search terms. The compiler and the runtime must agree on them, so both import this file.
import { stem } from 'porter2';

const UNSPACED =
  '\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}ー\\p{sc=Hangul}\\p{sc=Thai}\\p{sc=Lao}\\p{sc=Khmer}\\p{sc=Myanmar}';
const WORD = new RegExp(`([${UNSPACED}]+)|(?:(?![${UNSPACED}])[\\p{L}\\p{N}\\p{M}])+`, 'gu');
const ASCII_WORD = /[A-Za-z0-9]+/g;
/** Inside `getHTTPStatus`, but not inside `IDs`. */
const HUMP = /(?<=[a-z0-9])(?=[A-Z])|(?<=[A-Z])(?=[A-Z](?!s(?![a-z]))[a-z])/;
const MAX_WORD = 40;

/** The most that a term weighs in one tool. It takes one digit of the index. */
export const MAX_IMPACT = 31;

/** English words that only hold a sentence together. */
const FUNCTION_WORDS = new Set(
  `a about also am an and any are as at be been being but by can could did do does for from had has have he her him his
  how i if in into is it its of on or our please s she should so some t than that the their them then there these they
  this those to us was we were what when where which who whom whose why will with would you your`.split(/\s+/),
);

/** In order, with repeats. `known` saves the work for words that were seen before. */
export function termsOf(text: string, known = new Map<string, string[]>()): string[] {
  const terms: string[] = [];
  // Unicode classes are slow to compile, and most text does without them.
  const isAscii = !/[\u0080-\uffff]/.test(text);
  for (const [word, unspaced] of isAscii ? text.matchAll(ASCII_WORD) : unaccented(text).matchAll(WORD)) {
    const found = known.get(word) ?? (unspaced ? pairsOf(word) : stemsOf(word));
    known.set(word, found);
    for (const term of found) terms.push(term);
  }
  return terms;
}

/** Marks stay in the scripts where they make another letter. */
function unaccented(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f\ufe00-\ufe0f]/g, '')
    .replaceAll('ß', 'ss')
    .normalize('NFC');
}

function stemsOf(word: string): string[] {
  const parts = word.split(HUMP);
  // `GitHub` is also one word.
  if (parts.length === 2) parts.push(word);
  return parts
    .map((part) => part.toLowerCase())
    .filter((part) => part.length <= MAX_WORD && !FUNCTION_WORDS.has(part))
    .map((part) => (part === 'ids' ? 'id' : stem(part)));
}

/** Where no space shows the end of a word, neighbouring characters stand in for words. An ideograph is one itself. */
function pairsOf(run: string): string[] {
  const characters = [...run];
  if (characters.length === 1) return characters;
  const pairs = characters.slice(1).map((character, n) => characters[n] + character);
  return [...pairs, ...(run.match(/\p{sc=Han}/gu) ?? [])];
}

/** The term for a word where it is the verb: `merge` in "Merge a branch", but not in "Get the merge status". */
export function verbTerm(term: string): string {
  return `^${term}`;
}

/** The term for a word in a tool's summary. Its weight is its share of that summary. */
export function summaryTerm(term: string): string {
  return `+${term}`;
}

/** The term for `METHOD /path`, which no word can equal. It is a hash (FNV-1a), so a match must be checked. */
export function routeTerm(method: string, path: string): string {
  const route = `${method.toUpperCase()} ${path}`;
  let state = 0x811c9dc5;
  for (let n = 0; n < route.length; n++) state = Math.imul(state ^ route.charCodeAt(n), 0x01000193);
  return `/${(state >>> 8).toString(36)}`;
}
