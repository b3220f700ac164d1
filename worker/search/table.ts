import type { SearchTable } from './layout.ts';

/** The numbers under `key`, or none. */
export function rowOf(table: SearchTable, key: string | number): number[] {
  const opening = ` ${key}=`;
  const start = table.indexOf(opening);
  const numbers: number[] = [];
  if (start < 0) return numbers;
  for (let at = start + opening.length, high = 0; at < table.length; at++) {
    const code = table.charCodeAt(at);
    if (code === 32) break;
    if (code >= 93) high = (high + code - 93) * 32;
    else {
      numbers.push(high + code - 48);
      high = 0;
    }
  }
  return numbers;
}

/** The first `limit` keys that start with `prefix`. */
export function keysOf(table: SearchTable, prefix: string, limit: number): string[] {
  const keys: string[] = [];
  for (let at = table.indexOf(` ${prefix}`); at >= 0 && keys.length < limit; at = table.indexOf(` ${prefix}`, at + 1)) {
    keys.push(table.slice(at + 1, table.indexOf('=', at)));
  }
  return keys;
}
