// What the form needs to know of an advertised schema.
import type { Schema } from '../../../catalog.ts';

export type Kind = 'choice' | 'number' | 'text' | 'file' | 'list' | 'json';

const SKETCHED_LEVELS = 3;
const BLANKS: Record<string, unknown> = { string: '', integer: 0, number: 0, boolean: false };

/** Without the alternative of null, which the JSON editor can give. */
export function plainOf(schema: Schema): Schema {
  const { anyOf, ...rest } = schema;
  const [only, other] = anyOf?.filter(({ type }) => type !== 'null') ?? [];
  const plain = only && !other ? { ...only, ...rest } : schema;
  const types = [plain.type ?? []].flat().filter((type) => type !== 'null');
  const description = [...new Set([rest.description, other ? undefined : only?.description])].join(' ').trim();
  return { ...plain, description, type: types.length === 1 ? types[0] : undefined };
}

/** `schema` is plain. */
export function kindOf(schema: Schema): Kind {
  if (schema.enum || schema.type === 'boolean') return 'choice';
  if (schema.type === 'integer' || schema.type === 'number') return 'number';
  if (schema.type === 'string') return schema.contentEncoding === 'base64' ? 'file' : 'text';
  if (schema.type === 'array') return ['json', 'list'].includes(kindOf(plainOf(schema.items ?? {}))) ? 'json' : 'list';
  // Such as an id or a name. The gateway reads a number that is given as text.
  const types = schema.anyOf?.map(({ type }) => String(type)) ?? [];
  const wordy = types.includes('string') && types.every((type) => /^(string|integer|number|null)$/.test(type));
  return wordy ? 'text' : 'json';
}

export function typeLabel(given: Schema): string {
  const schema = plainOf(given);
  const kind = kindOf(schema);
  if (kind === 'file') return 'file';
  if (kind === 'list') return `list of ${typeLabel(schema.items ?? {})}`;
  const types = new Set((schema.type ? [schema] : (schema.anyOf ?? [])).flatMap(({ type }) => type ?? []));
  const label = schema.format ?? ([...types].join(' or ') || 'any value');
  return kind === 'json' ? `${label}, as JSON` : label;
}

/** An empty value of the schema's shape, to show what is expected. */
export function sketchOf(given: Schema, depth = 0): unknown {
  const { type, properties = {}, items = {}, enum: values, anyOf: [first] = [] } = plainOf(given);
  if (values) return values[0];
  if (type === 'array') return depth < SKETCHED_LEVELS ? [sketchOf(items, depth + 1)] : [];
  if (type !== 'object') return first ? sketchOf(first, depth) : (BLANKS[String(type)] ?? {});
  const members = depth < SKETCHED_LEVELS ? Object.entries(properties) : [];
  return Object.fromEntries(members.map(([name, schema]) => [name, sketchOf(schema, depth + 1)]));
}
