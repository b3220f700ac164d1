import { stringify } from 'yaml';
import type { SourceMap } from '../description.ts';
import type { Json } from '../json.ts';
import { mapJson } from './map-json.ts';

export type Format = 'json' | 'yaml';

/** Writes a document out. Numbers keep the digits that they were typed with, which a double may not hold. */
export function formatData(value: Json, { spelling }: SourceMap, format: Format): string {
  // Neither writer takes a number as text, so a token holds its place.
  const token = `n${crypto.randomUUID()}-`;
  const numbers: string[] = [];
  const marked = mapJson(value, (each, path) => {
    const typed = typeof each === 'number' ? exactText(each, spelling(path)) : undefined;
    return typed === undefined ? each : token + (numbers.push(typed) - 1);
  });
  // With `compat`, text such as `no` or `2024-01-01` is quoted, and stays text for YAML 1.1 readers too.
  const text =
    format === 'json'
      ? `${JSON.stringify(marked, null, 2)}\n`
      : stringify(marked, { compat: 'yaml-1.1', lineWidth: 0 });
  return text.replace(new RegExp(`"?${token}(\\d+)"?`, 'g'), (_, index) => numbers[Number(index)] ?? '');
}

/** The spelling in a form that JSON and YAML share, where it says more than the number does. */
function exactText(value: number, typed: string | undefined): string | undefined {
  if (typed === undefined || typed === String(value)) return undefined;
  const [, sign, digits = ''] = /^(?:\+|(-))?(.*)$/.exec(typed) ?? [];
  const isInteger = /^(?:\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i.test(digits);
  const text = (sign ?? '') + (isInteger ? BigInt(digits) : digits);
  return /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?$/i.test(text) && Number(text) === value ? text : undefined;
}
