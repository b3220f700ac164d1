import { isObject, type Json } from '../../json.ts';
import { type Cursor, Fault } from '../cursor.ts';
import { componentName, type References } from '../references.ts';

export const MAX_NESTING = 200;

/** Keywords that bear on which values fit. `allOf`, `anyOf` and `oneOf` are read apart. */
const CONSTRAINTS = new Set(
  `type enum const format pattern minLength maxLength minimum maximum exclusiveMinimum exclusiveMaximum multipleOf items
  prefixItems contains minItems maxItems uniqueItems properties patternProperties additionalProperties
  unevaluatedProperties propertyNames required dependentRequired dependentSchemas dependencies minProperties
  maxProperties not if discriminator contentMediaType contentEncoding`.split(/\s+/),
);

const SCALARS = new Set<Json | undefined>(['string', 'integer', 'number', 'boolean']);

/** The Schema Objects that one value must satisfy, with `$ref` and `allOf` laid flat. Bases come first. */
export interface Parts {
  /** Every part, also those that only annotate. */
  all: Cursor[];
  constraints: Cursor[];
  /** Each `oneOf` or `anyOf` that still leaves a choice. */
  choices: Cursor[];
  nullable: boolean;
  readOnly?: boolean;
  writeOnly?: boolean;
  /** Whether a `$ref` was followed. Every cycle passes through one. */
  referenced: boolean;
  /** The component that the parts add no constraint to. */
  component?: Cursor;
  fault?: Fault;
}

/** `siblings`: whether keywords beside a `$ref` constrain, as they do from OpenAPI 3.1 on. */
export function expand(sources: Cursor[], references: References, siblings: boolean): Parts {
  const parts: Parts = { all: [], constraints: [], choices: [], nullable: false, referenced: false };
  const seen = new Set<Json | undefined>();
  let covered = -1;

  const visit = (source: Cursor, depth: number): void => {
    // `name: string` is a common slip for `name: { type: string }`.
    const cursor = typeof source.value === 'string' ? source.with({ type: source.value }) : source;
    const { value } = cursor;
    if (!isObject(value) || seen.has(value)) return;
    if (depth > MAX_NESTING) {
      parts.fault ??= new Fault(cursor, `schemas extend each other over ${MAX_NESTING} deep`, 'flatten the hierarchy');
      return;
    }
    seen.add(value);
    const isFirst = parts.constraints.length === 0;
    const ref = value.$ref ?? value.$dynamicRef ?? value.$recursiveRef;
    if (typeof ref === 'string') {
      const target = references.find(ref, cursor);
      parts.referenced = true;
      if (target) visit(target, depth + 1);
      else parts.fault ??= references.dangling(ref, cursor);
    }
    const name = componentName(cursor);
    if (typeof ref !== 'string' || siblings) {
      if (value.allOf) for (const member of listed(cursor.at('allOf'))) visit(member, depth + 1);
      // A subtype that adds nothing is still a type of its own.
      let constrains =
        (name !== undefined && value.allOf !== undefined) || Object.keys(value).some((key) => CONSTRAINTS.has(key));
      for (const key of ['oneOf', 'anyOf']) {
        if (!value[key]) continue;
        const branches = branchesOf(cursor.at(key));
        if (branches.length < listed(cursor.at(key)).length) parts.nullable = true;
        if (branches[0] && branches.length === 1 && !value.discriminator) visit(branches[0], depth + 1);
        else if (branches.length > 0) {
          parts.choices.push(cursor.at(key));
          constrains = true;
        }
      }
      if (constrains) parts.constraints.push(cursor);
    }
    if (cursor.flag('nullable') || cursor.flag('x-nullable')) parts.nullable = true;
    parts.readOnly = cursor.flag('readOnly') ?? parts.readOnly;
    parts.writeOnly = cursor.flag('writeOnly') ?? parts.writeOnly;
    parts.all.push(cursor);
    if (name !== undefined && isFirst && parts.constraints.length > covered) {
      parts.component = cursor;
      covered = parts.constraints.length;
    }
  };
  for (const source of sources) visit(source, 0);

  if (covered < parts.constraints.length) parts.component = undefined;
  // A subtype that extends the union it belongs to has made the choice.
  const isChosen = (branch: Cursor): boolean => seen.has(targetOf(branch, references)?.value ?? null);
  if (parts.referenced) parts.choices = parts.choices.filter((choice) => !branchesOf(choice).some(isChosen));
  return parts;
}

/** What a plain scalar says, as text. Most properties are one, and equal ones can share a shape. */
export function signatureOf({ value }: Cursor): string | undefined {
  if (!isObject(value) || !SCALARS.has(value.type) || value.oneOf || value.anyOf) return undefined;
  let signature = '';
  for (const key in value) {
    if (!CONSTRAINTS.has(key)) continue;
    if (typeof value[key] === 'object' || key === 'pattern' || key === 'const') return undefined;
    signature += `${key}=${value[key]};`;
  }
  return signature;
}

/** The branches of a `oneOf` or an `anyOf`, but for those that only allow null. */
export function branchesOf(choice: Cursor): Cursor[] {
  const isNull = (values: Json | undefined): boolean =>
    (Array.isArray(values) ? values : [values]).every((value) => value === null || value === 'null');
  const listsOnlyNull = (values: Json | undefined): boolean =>
    Array.isArray(values) && values.length === 1 && values[0] === null;
  return listed(choice).filter(
    (branch) => !isNull(branch.get('type')) && branch.get('const') !== null && !listsOnlyNull(branch.get('enum')),
  );
}

/** What a schema refers to, also through an `allOf` of one. */
export function targetOf(cursor: Cursor, references: References): Cursor | undefined {
  const wrapped = cursor.at('allOf').items();
  const ref = (wrapped.length === 1 ? wrapped[0] : cursor)?.get('$ref');
  return typeof ref === 'string' ? references.find(ref, cursor) : undefined;
}

function listed(cursor: Cursor): Cursor[] {
  return isObject(cursor.value) ? [cursor] : cursor.items();
}
