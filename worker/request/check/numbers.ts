// The rules for numbers that JSON Schema lacks, or that need more digits than a double has.

import type { Schema } from '../../catalog.ts';
import { typesOf } from './types.ts';

const RANGES = new Map([
  ['int64', [-(2n ** 63n), 2n ** 63n - 1n] as const],
  ['uint64', [0n, 2n ** 64n - 1n] as const],
]);

export const ROUNDED = 'is too large to have kept its digits as a JSON number: give it as text, in quotes';

export function isUnsafe(value: unknown): value is number {
  return Number.isInteger(value) && !Number.isSafeInteger(value);
}

export function numberFault(value: number | bigint, schema: Schema): string | undefined {
  if (typeof value === 'number' && !Number.isFinite(value)) return 'must be a finite number';
  if (isUnsafe(value) && mayBeRounded(value, schema)) return ROUNDED;
  const format = schema['x-format'];
  const range = format === undefined ? undefined : RANGES.get(format);
  if (range && (value < range[0] || value > range[1])) return `must be from ${range[0]} to ${range[1]} (${format})`;
  return undefined;
}

function mayBeRounded(value: number, schema: Schema): boolean {
  const types = typesOf(schema);
  if (types && !types.includes('number')) return true;
  // Beyond 64 bits it is a quantity, not an identifier.
  if (Math.abs(value) > 2 ** 64) return false;
  if (!types) return !schema.anyOf && !schema.allOf;
  // Descriptions call identifiers `number` too. 1e18 is a round figure; 1234567890123456800 has lost its end.
  const floating = schema['x-format'] === 'double' || schema['x-format'] === 'float';
  return !floating && Number(value.toPrecision(15)) !== value;
}

/** True for what is no number. The validator's own test refuses most negative multiples of a fraction. */
export function isMultiple(value: unknown, step: number): boolean {
  if (typeof value !== 'number' && typeof value !== 'bigint') return true;
  if (Number.isInteger(step)) return typeof value === 'bigint' ? value % BigInt(step) === 0n : value % step === 0;
  // Neither 19.99 nor 0.01 is exact in binary, so their quotient may miss by its last bits.
  const times = Number(value) / step;
  return Math.abs(times - Math.round(times)) <= Math.abs(times) * 4 * Number.EPSILON;
}

/** The keywords that `value` breaks, given those that its nearest double breaks. */
export function exactly(value: bigint, schema: Schema, roughly: string[]): string[] {
  const { minimum, maximum, exclusiveMinimum, exclusiveMaximum } = schema;
  const exact: Record<string, boolean> = {
    minimum: minimum !== undefined && value < minimum,
    maximum: maximum !== undefined && value > maximum,
    exclusiveMinimum: exclusiveMinimum !== undefined && value <= exclusiveMinimum,
    exclusiveMaximum: exclusiveMaximum !== undefined && value >= exclusiveMaximum,
  };
  return [...roughly.filter((keyword) => !(keyword in exact)), ...Object.keys(exact).filter((key) => exact[key])];
}
