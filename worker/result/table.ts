// A list of records as lines of tab-separated cells.

import { isRecord, stringifyJson } from '../json.ts';

type Fields = Record<string, unknown>;

export interface Table {
  /** Where the list stands in the value. */
  path: string[];
  header: string;
  rows: string[];
}

/** How deep in an envelope the main list is looked for. */
const ENVELOPE_DEPTH = 4;
/** Text that would be misread if it stood bare: as no cell, as JSON, or as more than one cell. */
const AMBIGUOUS = /^$|^[\s"[{]|\s$|[\p{Cc}\p{Cs}\u2028\u2029]|^(?:true|false|null|-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?)$/u;

/** Nothing where there is no list of records, or where they differ so much that `maxCells` would not hold them. */
export function tableOf(value: unknown, maxCells: number): Table | undefined {
  const list = mainList(value, []);
  if (!list) return undefined;
  const columns = new Map<string, number>();
  const rows: string[][] = [];
  const fill = (row: string[], record: Fields, prefix: string): void => {
    for (const [key, each] of Object.entries(record)) {
      const name = prefix + (/^[^\s."\p{C}]+$/u.test(key) ? key : JSON.stringify(key));
      if (isRecord(each) && Object.keys(each).length > 0) fill(row, each, `${name}.`);
      else {
        if (!columns.has(name)) columns.set(name, columns.size);
        row[columns.get(name) as number] =
          typeof each === 'string' && !AMBIGUOUS.test(each) ? each : stringifyJson(each);
      }
    }
  };
  for (const record of list.records) {
    const row: string[] = [];
    fill(row, record, '');
    rows.push(row);
    if (columns.size * list.records.length > maxCells) return undefined;
  }
  if (columns.size === 0) return undefined;
  for (const row of rows) row.length = columns.size;
  return { path: list.path, header: [...columns.keys()].join('\t'), rows: rows.map((row) => row.join('\t')) };
}

/** The value itself, or the longest list of records in its fields. */
function mainList(value: unknown, path: string[]): { path: string[]; records: Fields[] } | undefined {
  if (Array.isArray(value)) return value.length > 0 && value.every(isRecord) ? { path, records: value } : undefined;
  if (!isRecord(value) || path.length === ENVELOPE_DEPTH) return undefined;
  let longest: ReturnType<typeof mainList>;
  for (const [key, each] of Object.entries(value)) {
    const list = mainList(each, [...path, key]);
    if (list && list.records.length > (longest?.records.length ?? 0)) longest = list;
  }
  return longest;
}
