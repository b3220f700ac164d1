import type { SearchTable } from './layout.ts';

/** The numbers under `key`, or none. */
export function rowOf(table: SearchTable, key: string | number): Uint32Array {
  const opening = ` ${key}=`;
  const row = seek(table, String(key));
  if (!table.startsWith(opening, row)) return new Uint32Array();
  const [start, end] = [row + opening.length, endOf(table, row)];
  const numbers = new Uint32Array(end - start);
  let count = 0;
  for (let at = start, high = 0; at < end; at++) {
    const code = table.charCodeAt(at);
    if (code < 93) numbers[count++] = high + code - 48;
    high = code < 93 ? 0 : (high + code - 93) * 32;
  }
  return numbers.subarray(0, count);
}

/** The first `limit` keys that start with `prefix`. */
export function keysOf(table: SearchTable, prefix: string, limit: number): string[] {
  const keys: string[] = [];
  for (
    let row = seek(table, prefix);
    keys.length < limit && table.startsWith(prefix, row + 1);
    row = endOf(table, row)
  ) {
    keys.push(keyAt(table, row));
  }
  return keys;
}

/** Where the first row starts whose key is not below `key`, by binary search. */
function seek(table: SearchTable, key: string): number {
  let [low, high] = [0, table.length];
  while (low < high) {
    const row = table.lastIndexOf(' ', (low + high) >>> 1);
    if (keyAt(table, row) < key) low = endOf(table, row);
    else high = row;
  }
  return low;
}

function keyAt(table: SearchTable, row: number): string {
  return table.slice(row + 1, table.indexOf('=', row));
}

function endOf(table: SearchTable, row: number): number {
  const next = table.indexOf(' ', row + 1);
  return next < 0 ? table.length : next;
}
