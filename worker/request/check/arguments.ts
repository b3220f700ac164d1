import type { Schema } from '../../catalog.ts';
import type { Schemas } from '../../registry.ts';
import { Checker } from './checker.ts';
import { limitDepth } from './depth.ts';
import { refusal } from './refusal.ts';

const closed = new WeakMap<Schema, Schema>();

/** Returns the arguments, coerced where their intent is certain. Throws a `ToolError` that names every faulty one. */
export function checkArguments(
  subject: { name: string; input: Schema; schemas: Schemas },
  given: unknown,
): Record<string, unknown> {
  limitDepth(given, 0);
  const { value, faults } = new Checker(subject.schemas).check(given ?? {}, close(subject.input, subject.schemas));
  if (faults.length > 0) throw refusal(subject, faults);
  return value as Record<string, unknown>;
}

/** An unknown argument has no place in the request, so it is refused whatever the schema says. */
function close(input: Schema, schemas: Schemas): Schema {
  let schema = closed.get(input);
  if (!schema) {
    schema = { ...schemas.resolve(input), type: 'object', additionalProperties: false };
    closed.set(input, schema);
  }
  return schema;
}
