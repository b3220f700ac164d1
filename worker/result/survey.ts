// The one walk that every JSON reply takes.

import type { Schema, SchemaType } from '../catalog.ts';
import { getOwn, isRecord } from '../json.ts';

/** Far above real replies, and far below what overflows the stack of whoever serialises one. */
export const MAX_DEPTH = 200;

export interface Findings {
  /** It satisfies the output schema, once its long integers are strings or set apart. */
  fits: boolean;
  /** It holds an integer beyond 2^53. */
  long: boolean;
  /** It nests deeper than `MAX_DEPTH`, where the walk stopped. */
  deep: boolean;
}

/** Knows the keywords of `Listing.outputSchema` alone. Anything but an object is judged as `result`. */
export function survey(value: unknown, outputSchema: Schema | undefined): Findings {
  const findings = { fits: true, long: false, deep: false };
  visit(value, isRecord(value) ? outputSchema : getOwn(outputSchema?.properties, 'result'), 0, findings);
  return findings;
}

function visit(value: unknown, schema: Schema | undefined, depth: number, findings: Findings): void {
  let type: SchemaType;
  if (typeof value === 'string') type = 'string';
  else if (typeof value === 'number') {
    type = Number.isInteger(value) ? 'integer' : 'number';
    if (Math.abs(value) > Number.MAX_SAFE_INTEGER) findings.long = true;
  } else if (typeof value === 'boolean') type = 'boolean';
  else if (typeof value === 'bigint') {
    type = takesText(schema) ? 'string' : 'integer';
    findings.long = true;
  } else if (typeof value !== 'object' || value === null) type = 'null';
  else if (depth >= MAX_DEPTH) {
    findings.deep = true;
    return;
  } else if (Array.isArray(value)) {
    type = 'array';
    for (const item of value) visit(item, schema?.items, depth + 1, findings);
  } else {
    type = 'object';
    const others = schema?.additionalProperties || undefined;
    for (const key in value)
      visit((value as Record<string, unknown>)[key], getOwn(schema?.properties, key) ?? others, depth + 1, findings);
  }
  if (schema?.type && !allows(schema.type, type)) findings.fits = false;
}

export function takesText(schema: Schema | undefined): boolean {
  return !schema?.type || allows(schema.type, 'string');
}

function allows(types: SchemaType | SchemaType[], type: SchemaType): boolean {
  const named = typeof types === 'string' ? types === type : types[0] === type || types.includes(type);
  return named || (type === 'integer' && allows(types, 'number'));
}
