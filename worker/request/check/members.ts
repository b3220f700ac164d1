// The items of a list and the fields of an object, each against its own schema.

import type { Schema } from '../../catalog.ts';
import { getOwn, setOwn } from '../../json.ts';
import { broken, type Fault, under, type Verdict } from './fault.ts';

export type CheckMember = (value: unknown, schema: Schema) => Verdict;

export const ANYTHING: Schema = {};

/** More than this is never shown, so a million bad items cost no more than these. */
const ENOUGH = 200;
const ENOUGH_FOR_A_MEMBER = 20;

function adopt(key: string | number, found: Fault[], faults: Fault[]): void {
  for (let n = 0; n < found.length && n < ENOUGH_FOR_A_MEMBER; n++) faults.push(under(key, found[n] as Fault));
}

export function checkItems(list: unknown[], schema: Schema, check: CheckMember, faults: Fault[]): unknown[] {
  let result = list;
  for (let index = 0; index < list.length && faults.length < ENOUGH; index++) {
    const verdict = check(list[index] ?? null, schema.prefixItems?.[index] ?? schema.items ?? ANYTHING);
    adopt(index, verdict.faults, faults);
    if (verdict.value === list[index]) continue;
    if (result === list) result = [...list];
    result[index] = verdict.value;
  }
  return result;
}

export function checkFields(
  object: Record<string, unknown>,
  schema: Schema,
  check: CheckMember,
  faults: Fault[],
): Record<string, unknown> {
  let result = object;
  for (const key of Object.keys(object)) {
    const declared = getOwn(schema.properties, key);
    if (faults.length >= ENOUGH && !declared) continue;
    const given = object[key];
    let value = given;
    const schemas = given === undefined ? [] : schemasOfField(key, schema);
    if (!schemas) faults.push({ kind: 'unknown', path: [key], known: Object.keys(schema.properties ?? {}) });
    for (const each of schemas ?? []) {
      const verdict = check(value, each);
      // Many models write null for whatever they mean to leave out.
      if (given === null && verdict.faults.length > 0 && declared && !schema.required?.includes(key)) {
        value = undefined;
        break;
      }
      adopt(key, verdict.faults, faults);
      value = verdict.value;
    }
    if (value === given && value !== undefined) continue;
    if (result === object) result = { ...object };
    if (value === undefined) delete result[key];
    else setOwn(result, key, value);
  }
  return result;
}

/** Undefined where the object may not have this field. */
function schemasOfField(key: string, schema: Schema): Schema[] | undefined {
  const declared = getOwn(schema.properties, key);
  const schemas = declared === undefined ? [] : [declared];
  if (schema.patternProperties) schemas.push(...schemasByPattern(key, schema));
  if (schemas.length > 0) return schemas;
  return schema.additionalProperties === false ? undefined : [schema.additionalProperties ?? ANYTHING];
}

export function schemasByPattern(key: string, { patternProperties = {} }: Schema): Schema[] {
  return Object.entries(patternProperties).flatMap(([pattern, each]) => (RegExp(pattern, 'u').test(key) ? [each] : []));
}

export function checkPresence(object: Record<string, unknown>, schema: Schema, faults: Fault[]): void {
  for (const key of schema.required ?? []) {
    if (!Object.hasOwn(object, key))
      faults.push({ kind: 'missing', path: [key], wanted: getOwn(schema.properties, key) });
  }
  if (!schema.dependentRequired) return;
  for (const [key, others] of Object.entries(schema.dependentRequired)) {
    const absent = Object.hasOwn(object, key) ? others.filter((other) => !Object.hasOwn(object, other)) : [];
    for (const other of absent) faults.push(broken(`is required when ${key} is given`, [other]));
  }
}
