import type { SearchTable } from '../../../worker/catalog.ts';

/** Each row's numbers are whole, and not negative. */
export function tableOf(rows: Iterable<[key: string | number, numbers: number[]]>): SearchTable {
  return [...rows]
    .filter(([, numbers]) => numbers.length > 0)
    .sort(([a], [b]) => (String(a) < String(b) ? -1 : 1))
    .map(([key, numbers]) => ` ${key}=${numbers.map(digitsOf).join('')}`)
    .join('');
}

function digitsOf(number: number): string {
  let digits = String.fromCharCode(48 + (number & 31));
  for (let rest = number >>> 5; rest > 0; rest >>>= 5) digits = String.fromCharCode(93 + (rest & 31)) + digits;
  return digits;
}
