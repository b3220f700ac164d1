// The keywords that speak of one value and hold no subschema. The validator decides them.

import { type Schema as ValidatorSchema, validate } from '@cfworker/json-schema';
import type { Schema } from '../../catalog.ts';
import { isRecord } from '../../json.ts';
import { broken, type Fault } from './fault.ts';
import { exactly, isMultiple, numberFault } from './numbers.ts';

const DEMANDS: Record<string, (bound: unknown) => string> = {
  minimum: (bound) => `must be at least ${bound}`,
  maximum: (bound) => `must be at most ${bound}`,
  exclusiveMinimum: (bound) => `must be more than ${bound}`,
  exclusiveMaximum: (bound) => `must be less than ${bound}`,
  minLength: (bound) => `must have at least ${counted(bound, 'character')}`,
  maxLength: (bound) => `must have at most ${counted(bound, 'character')}`,
  pattern: (bound) => `must match the pattern ${bound}`,
  minItems: (bound) => `must have at least ${counted(bound, 'item')}`,
  maxItems: (bound) => `must have at most ${counted(bound, 'item')}`,
  minProperties: (bound) => `must have at least ${counted(bound, 'field')}`,
  maxProperties: (bound) => `must have at most ${counted(bound, 'field')}`,
};
const KEYWORDS = new Set(['enum', 'const', ...Object.keys(DEMANDS)]);
const NO_REFERENCES = {};

const counted = (count: unknown, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** Null for the many schemas that assert nothing, so that their values skip the validator. */
const cache = new WeakMap<Schema, ValidatorSchema | null>();

function assertionsOf(schema: Schema): ValidatorSchema | null {
  let assertions = cache.get(schema);
  if (assertions === undefined) {
    const entries = Object.entries(schema).filter(([keyword]) => KEYWORDS.has(keyword));
    assertions = entries.length > 0 ? Object.fromEntries(entries) : null;
    cache.set(schema, assertions);
  }
  return assertions;
}

export function assertValue(value: unknown, schema: Schema, faults: Fault[]): void {
  const unfit = typeof value === 'number' || typeof value === 'bigint' ? numberFault(value, schema) : undefined;
  if (unfit) return void faults.push(broken(unfit));
  if (schema.multipleOf && !isMultiple(value, schema.multipleOf))
    faults.push(broken(`must be a multiple of ${schema.multipleOf}`));
  if (schema.uniqueItems && Array.isArray(value)) assertUnique(value, faults);

  const assertions = assertionsOf(schema);
  if (!assertions) return;
  const long = typeof value === 'bigint';
  const { errors } = validate(long ? Number(value) : value, assertions, '2020-12', NO_REFERENCES, false);
  const keywords = errors.map(({ keyword }) => keyword);
  for (const keyword of long ? exactly(value, schema, keywords) : keywords) {
    const demand = DEMANDS[keyword];
    if (demand) faults.push(broken(demand(assertions[keyword])));
    // The choices say all that there is to say.
    else return void faults.push({ kind: 'mismatch', path: [], value, wanted: [schema] });
  }
}

/** The validator compares every pair of items, which a long list cannot afford. */
function assertUnique(items: unknown[], faults: Fault[]): void {
  const seen = new Map<string, number>();
  for (const [index, item] of items.entries()) {
    const key = canonical(item);
    const first = seen.get(key);
    if (first !== undefined) return void faults.push(broken(`repeats item ${first}: items must differ`, [index]));
    seen.set(key, index);
  }
}

function canonical(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(canonical)}]`;
  if (!isRecord(value)) return typeof value === 'string' ? JSON.stringify(value) : String(value);
  const keys = Object.keys(value).sort();
  return `{${keys.map((key) => `${JSON.stringify(key)}:${canonical(value[key])}`)}}`;
}
