// Conditions on a value: `not`, `if`, and a choice between fields. Everywhere else the compiler may loosen a schema, but
// under `not` or `if` that would refuse good values. So a rule is copied exactly or left to the API.
import type { Schema } from '../../../worker/catalog.ts';
import { isObject, type Json, type JsonObject } from '../../json.ts';
import type { Cursor } from '../cursor.ts';
import { BOUND } from './keywords.ts';
import { repairPattern } from './pattern.ts';

const ANNOTATION = /^(title|description|examples?|default|deprecated|\$comment|x-(?!nullable).*)$/;
const TYPE = /^(null|boolean|integer|number|string|array|object)$/;

export function rulesOf(parts: Cursor[]): Schema[] {
  return parts.flatMap((part) => {
    const { not, if: condition, then = {}, else: otherwise = {} } = part.value as JsonObject;
    if (not === undefined && condition === undefined) return [];
    const negation = not === undefined ? undefined : exact({ not });
    const conditional = condition === undefined ? undefined : exact({ if: condition, then, else: otherwise });
    return [negation, conditional].filter((rule) => rule !== undefined) as Schema[];
  });
}

/** A `oneOf` or `anyOf` that only says which fields must be there. */
export function choiceRule(choice: Cursor): Schema | undefined {
  const namesFields = (branch: Cursor): boolean =>
    branch.entries().every(([key]) => key === 'required' || key === 'not' || key === 'type' || ANNOTATION.test(key)) &&
    (branch.has('required') || branch.has('not'));
  return choice.items().every(namesFields) ? (exact({ anyOf: choice.value ?? null }) as Schema | undefined) : undefined;
}

/** Whether a condition can bring in fields that `declared` lacks. */
export function addsFields(part: Cursor, declared: ReadonlyMap<string, unknown>): boolean {
  const dependents = [...part.at('dependentSchemas').entries(), ...part.at('dependencies').entries()];
  return [part.at('then'), part.at('else'), ...dependents.map(([, schema]) => schema)].some(
    (schema) =>
      schema.has('$ref') ||
      [
        ...schema
          .at('properties')
          .entries()
          .map(([name]) => name),
        ...schema.texts('required'),
      ].some((name) => !declared.has(name)),
  );
}

function exact(schema: Json | undefined): JsonObject | undefined {
  if (!isObject(schema)) return undefined;
  const entries = Object.entries(schema).filter(([key]) => !ANNOTATION.test(key));
  return everyEntry(entries, exactKeyword);
}

function exactKeyword(key: string, value: Json): Json | undefined {
  if (key === 'const') return value;
  if (key === 'enum') return Array.isArray(value) ? value : undefined;
  if (key === 'required')
    return Array.isArray(value) && value.every((name) => typeof name === 'string') ? value : undefined;
  if (key === 'type')
    return [value].flat().every((type) => typeof type === 'string' && TYPE.test(type)) ? value : undefined;
  if (key === 'pattern') return typeof value === 'string' ? repairPattern(value) : undefined;
  if (BOUND.test(key)) return typeof value === 'number' ? value : undefined;
  if (['not', 'if', 'then', 'else', 'items', 'contains'].includes(key)) return exact(value);
  if (key === 'properties' && isObject(value)) return everyEntry(Object.entries(value), (_, schema) => exact(schema));
  if ((key !== 'anyOf' && key !== 'allOf') || !Array.isArray(value) || value.length === 0) return undefined;
  const members = value.map(exact);
  return members.every((member) => member !== undefined) ? members : undefined;
}

function everyEntry(
  entries: [string, Json][],
  copy: (key: string, value: Json) => Json | undefined,
): JsonObject | undefined {
  const copies = entries.map(([key, value]) => [key, copy(key, value)]);
  return copies.every(([, value]) => value !== undefined) ? Object.fromEntries(copies) : undefined;
}
