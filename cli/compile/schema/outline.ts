// The least that is advertised of an input: its types, and the limits on a scalar.
import type { Schema, SchemaType } from '../../../worker/catalog.ts';
import type { Json } from '../../json.ts';
import { shorten } from '../text.ts';
import { append } from './members.ts';
import { isPortable } from './pattern.ts';
import { leavesOf, type Shape } from './shape.ts';
import { fits } from './types.ts';

const NUMERIC = ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'] as const;
const LIMITS: Partial<Record<SchemaType, readonly (keyof Schema)[]>> = {
  string: ['minLength', 'maxLength'],
  integer: NUMERIC,
  number: NUMERIC,
  array: ['minItems', 'maxItems', 'uniqueItems'],
  object: ['minProperties', 'maxProperties'],
};

/** Formats that tell a model nothing that the type has not. */
const PLAIN_FORMATS = new Set(['int32', 'float', 'double', 'string', 'binary', 'byte']);
const MAX_LISTS = 3;

const cache = new WeakMap<Shape, Map<number, Schema[]>>();

/** The schemas are shared: copy one to change it. */
export function outlineOf(shape: Shape, room: number): Schema[] {
  const byRoom = cache.get(shape) ?? new Map<number, Schema[]>();
  const schemas = byRoom.get(room) ?? outline([shape], room);
  cache.set(shape, byRoom.set(room, schemas));
  return schemas;
}

/** One schema for each type that the shapes allow, null aside. `room` is the bytes that an enum or a pattern may take. */
function outline(shapes: Shape[], room: number, lists = 0): Schema[] {
  const groups = new Map<SchemaType, Shape[]>();
  const [only] = shapes;
  // Branches that name no type take it from the shape that holds them.
  const inherited = shapes.length === 1 && only ? only.types : [];
  for (const leaf of leavesOf(shapes)) {
    const types = leaf.types.length > 0 ? leaf.types : inherited;
    if (types.length === 0 && leaf.unions.length === 0) return [];
    for (const type of types) append(groups, type, leaf);
  }
  return [...groups].map(([type, group]) => {
    const schema =
      group.length === 1 && group[0] ? limited(group[0], type, room) : { type, ...choices(group, type, room) };
    if (type !== 'array') return schema;
    const items = group.map(
      (leaf) => leaf.members.items?.shape ?? (leaf === only ? undefined : only?.members.items?.shape),
    );
    const known = lists < MAX_LISTS && items.every((shape) => shape !== undefined);
    const nullable = items.some((shape) => shape?.nullable);
    return { ...schema, items: known ? either(outline(items, room, lists + 1), nullable) : {} };
  });
}

/** One type of a shape, with the keywords that apply to it. */
export function limited(shape: Shape, type: SchemaType, room: number): Schema {
  const { keywords } = shape;
  const schema: Schema = { type, ...choices([shape], type, room) };
  if (schema.enum) return schema;
  for (const key of LIMITS[type] ?? []) {
    const limit = keywords[key];
    // The range of a machine integer is noise.
    if (limit !== undefined && Math.abs(Number(limit)) < 2 ** 31 - 1) Object.assign(schema, { [key]: limit });
  }
  const [pattern] = shape.patterns;
  const { contentMediaType, 'x-format': format } = keywords;
  if (format && !PLAIN_FORMATS.has(format) && type !== 'array' && type !== 'object') schema.format = format;
  if (type !== 'string') return schema;
  if (pattern && pattern.length <= room && isPortable(pattern)) schema.pattern = pattern;
  if (format === 'binary' || format === 'byte') schema.contentEncoding = 'base64';
  if (format === 'binary') schema.description = 'Base64, or data:TYPE;name=FILE;base64,… to name the file.';
  if (contentMediaType) schema.contentMediaType = contentMediaType;
  return schema;
}

/** Branches of `anyOf`, since some clients take no list under `type`. No branch at all means any value. */
export function either(branches: Schema[], nullable: boolean): Schema {
  const all =
    nullable && branches.length > 0 && branches[0]?.type !== 'null'
      ? [...branches, { type: 'null' as const }]
      : branches;
  return all.length > 1 ? { anyOf: all } : { ...all[0] };
}

/** The values of `type` that the shapes list, or a few of them in words. */
function choices(shapes: Shape[], type: SchemaType, room: number): Schema {
  if (!shapes.every(({ keywords }) => keywords.enum)) return {};
  const values = [...new Set(shapes.flatMap(({ keywords }): Json[] => keywords.enum ?? []))].filter((value) =>
    fits(value, [type]),
  );
  if (values.length === 0) return {};
  if (values.length <= room / 2 && JSON.stringify(values).length <= room) return { enum: values };
  const some = values.slice(0, 5).map((value) => JSON.stringify(value));
  return { description: shorten(`One of ${values.length} values, such as ${some.join(', ')}.`, 140) };
}
