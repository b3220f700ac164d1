import { distance } from 'fastest-levenshtein';

/** No name that we know is longer, and the cost of a comparison grows with the length. */
const LONGEST = 128;

const plain = (name: string): string =>
  name
    .slice(0, LONGEST)
    .toLowerCase()
    .replace(/[\s_.-]/g, '');

/** Up to `count` of `known` that `name` may have been meant for, the nearest first. Case and separators are free. */
export function nearest(name: string, known: readonly string[], count: number): string[] {
  const given = plain(name);
  const near: [name: string, edits: number][] = [];
  for (const each of known) {
    const other = plain(each);
    const shorter = Math.min(given.length, other.length);
    const edits = distance(given, other);
    const slip = edits < shorter && edits <= Math.max(2, given.length / 3);
    const part = shorter >= 3 && (other.includes(given) || given.includes(other));
    if (edits === 0 || slip || part) near.push([each, edits]);
  }
  return near
    .sort((a, b) => a[1] - b[1])
    .slice(0, count)
    .map(([each]) => each);
}
