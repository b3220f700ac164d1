// A value together with its JSON text.

import type { Schema } from '../catalog.ts';
import { isRecord, parseJson, setOwn, stringifyJson } from '../json.ts';
import { ToolError } from '../outcome.ts';
import { compact } from './compact.ts';
import { type Findings, MAX_DEPTH, survey } from './survey.ts';

export interface Data extends Findings {
  /** An integer beyond 2^53 is a `bigint`. */
  value: unknown;
  /** Compact JSON. */
  text: string;
}

/** Nothing where the text is not JSON, or nests too deeply to be handed on. */
export function parseData(text: string, outputSchema?: Schema): Data | undefined {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    return undefined;
  }
  let findings = survey(value, outputSchema);
  if (findings.deep) return undefined;
  if (findings.long) {
    value = parseJson(text, BigInt);
    findings = survey(value, outputSchema);
  }
  return { value, text: compact(text), ...findings };
}

export function dataOf(value: unknown, outputSchema?: Schema): Data {
  const findings = survey(value, outputSchema);
  if (findings.deep) throw new ToolError(`The result nests deeper than the limit of ${MAX_DEPTH} levels.`);
  return { value, text: stringifyJson(value), ...findings };
}

/** A copy in which `change` has replaced all that is neither a list nor an object. */
export function mapScalars(value: unknown, change: (scalar: unknown) => unknown): unknown {
  if (Array.isArray(value)) return value.map((item) => mapScalars(item, change));
  if (!isRecord(value)) return change(value);
  const copy: Record<string, unknown> = {};
  for (const key of Object.keys(value)) setOwn(copy, key, mapScalars(value[key], change));
  return copy;
}

/** The value for a reader that would round long integers: they are strings. */
export function portable({ value, long }: Pick<Data, 'value' | 'long'>): unknown {
  return long ? mapScalars(value, (scalar) => (typeof scalar === 'bigint' ? String(scalar) : scalar)) : value;
}
