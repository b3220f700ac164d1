import type { Schema } from '../catalog.ts';
import { getOwn } from '../json.ts';

const TEXTS: Record<string, string> = {
  date: '2026-01-31',
  'date-time': '2026-01-31T12:00:00Z',
  email: 'name@example.com',
  uri: 'https://example.com',
  uuid: '00000000-0000-4000-8000-000000000000',
};

/** A value with just what a listed schema requires. */
export function exampleOf(schema: Schema, name = 'value'): unknown {
  const given = [schema.const, schema.examples?.[0], schema.default, schema.enum?.[0]].find(
    (each) => each !== undefined && each !== null,
  );
  if (given !== undefined) return given;
  if (schema.anyOf?.[0] && !schema.properties) return exampleOf(schema.anyOf[0], name);
  switch (typeOf(schema)) {
    case 'object':
      return Object.fromEntries(
        (schema.required ?? []).map((key) => [key, exampleOf(getOwn(schema.properties, key) ?? {}, key)]),
      );
    case 'array':
      return [exampleOf(schema.items ?? {}, name)];
    case 'boolean':
      return true;
    case 'integer':
    case 'number':
      return (
        schema.minimum ??
        (schema.exclusiveMinimum === undefined ? Math.min(1, schema.maximum ?? 1) : schema.exclusiveMinimum + 1)
      );
    default:
      return getOwn(TEXTS, schema.format ?? '') ?? `<${name}>`;
  }
}

/** A schema as a value of the same form with types for leaves: a third of the tokens, and what `select` needs. */
export function shapeOf(schema: Schema): unknown {
  if (schema.items) return [shapeOf(schema.items)];
  if (!schema.properties) return typeOf(schema) ?? 'any';
  return Object.fromEntries(Object.entries(schema.properties).map(([key, each]) => [key, shapeOf(each)]));
}

function typeOf({ type }: Schema): string | undefined {
  return [type].flat().find((each) => each !== 'null');
}
