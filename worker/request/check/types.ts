// What a schema allows by type, and the coercions whose intent is certain.

import type { Json, Schema, SchemaType } from '../../catalog.ts';
import { parseJson } from '../../json.ts';
import { limitDepth, tooDeep } from './depth.ts';

// Zeros in front mark a code, not a quantity. The bound keeps a megabyte of digits away from BigInt.
const INTEGER = /^(-?(?:0|[1-9]\d{0,308}))(?:\.0+)?$/;
const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?$/i;

export function typeOf(value: unknown): SchemaType {
  if (value === null) return 'null';
  if (typeof value === 'bigint' || Number.isInteger(value)) return 'integer';
  return Array.isArray(value) ? 'array' : (typeof value as SchemaType);
}

export function choicesOf(schema: Schema): Json[] | undefined {
  return schema.const === undefined ? schema.enum : [schema.const];
}

/** Undefined where any type will do. */
export function typesOf(schema: Schema): SchemaType[] | undefined {
  if (schema.type === undefined) return choicesOf(schema)?.map(typeOf);
  return typeof schema.type === 'string' ? [schema.type] : schema.type;
}

export function hasType(value: unknown, types: SchemaType[]): boolean {
  const type = typeOf(value);
  return types.includes(type) || (type === 'integer' && types.includes('number'));
}

/** What a value of the wrong type stands for, if anything. The caller checks that the result has a right one. */
export function coerce(value: unknown, schema: Schema, depth: number): unknown {
  if (typeof value === 'string') return fromText(value.trim(), depth);
  // Fractions are left out: 1.10 has become 1.1 before it gets here.
  if (typeof value === 'bigint' || Number.isSafeInteger(value)) return String(value);
  if (typeof value === 'boolean' && choicesOf(schema)?.includes(String(value))) return String(value);
  return value;
}

function fromText(text: string, depth: number): unknown {
  if (text.startsWith('{') || text.startsWith('[')) return fromJson(text, depth);
  const digits = INTEGER.exec(text)?.[1];
  if (digits) return Number.isSafeInteger(Number(digits)) ? Number(digits) : BigInt(digits);
  if (NUMBER.test(text)) return Number(text);
  return /^(?:true|false)$/i.test(text) ? text.toLowerCase() === 'true' : text;
}

function fromJson(text: string, depth: number): unknown {
  let value: unknown;
  try {
    value = parseJson(text, (digits) => (INTEGER.test(digits) ? BigInt(digits) : Number(digits)));
  } catch (error) {
    if (error instanceof RangeError) throw tooDeep();
    return text;
  }
  limitDepth(value, depth);
  return value;
}
