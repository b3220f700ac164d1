import { Document, visit } from 'yaml';
import type { SourceMap } from '../description.ts';
import type { Json } from '../json.ts';
import { mapJson } from './map-json.ts';

export type Format = 'json' | 'yaml';

/** Characters that YAML readers refuse, drop or take for a line break, and that `yaml` writes as they are. */
const NEEDS_ESCAPE = /[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g;

/**
 * Writes a document out. Numbers keep the digits that they were typed with, which a double may not hold.
 * `flow` is YAML on one line.
 */
export function formatData(value: Json, { spelling }: Pick<SourceMap, 'spelling'>, format: Format | 'flow'): string {
  // Neither writer takes a number as text, so a token holds its place.
  const token = `n${crypto.randomUUID()}-`;
  const numbers: string[] = [];
  const marked = mapJson(value, (each, path) => {
    const typed = typeof each === 'number' ? exactText(each, spelling(path)) : undefined;
    return typed === undefined ? each : token + (numbers.push(typed) - 1);
  });
  const text = format === 'json' ? `${JSON.stringify(marked, null, 2)}\n` : toYaml(marked, format === 'flow');
  return text.replace(new RegExp(`"?${token}(\\d+)"?`, 'g'), (_, index) => numbers[Number(index)] ?? '');
}

function toYaml(value: Json, flow: boolean): string {
  // With `compat`, text such as `no` or `2024-01-01` is quoted, and stays text for YAML 1.1 readers too.
  const document = new Document(value, { compat: 'yaml-1.1', flow });
  visit(document, {
    Scalar(_, node) {
      const text = String(node.value);
      if (text.search(NEEDS_ESCAPE) >= 0 || (flow && text.includes('\n'))) node.type = 'QUOTE_DOUBLE';
    },
  });
  const escaped = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return document.toString({ lineWidth: 0, doubleQuotedAsJSON: flow }).replace(NEEDS_ESCAPE, escaped);
}

/** The spelling in a form that JSON and YAML share, where it says more than the number does. */
function exactText(value: number, typed: string | undefined): string | undefined {
  if (typed === undefined || typed === String(value)) return undefined;
  const [, sign, digits = ''] = /^(?:\+|(-))?(.*)$/.exec(typed) ?? [];
  const isInteger = /^(?:\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i.test(digits);
  const text = (sign ?? '') + (isInteger ? BigInt(digits) : digits);
  return /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?$/i.test(text) && Number(text) === value ? text : undefined;
}
