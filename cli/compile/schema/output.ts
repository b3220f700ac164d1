// The output schema says little on purpose: clients throw on a reply that breaks it, and real replies stray.
import type { Schema, SchemaType } from '../../../worker/catalog.ts';
import { setMember } from '../../json.ts';
import { bytesOf, grow, isOn, type Opener, type Trail, type Twig } from './budget.ts';
import { append } from './members.ts';
import { describe } from './notes.ts';
import { type Field, leavesOf, type Shape, visibleMembers } from './shape.ts';

const BUDGET = 2000;
const MAX_DESCRIPTION = 100;
/** What stands around the first properties: the root, `result` and a list. */
const WRAPPING = 120;
const MAX_LISTS = 3;

/** `partial`: some properties found no room. */
type Opened = Twig & { partial?: boolean };

const cache = new WeakMap<Shape, Schema>();

/** For a reply that has any one of `shapes`. */
export function outputSchema(shapes: Shape[]): Schema {
  const only = shapes.length === 1 ? shapes[0] : undefined;
  const schema = (only && cache.get(only)) ?? fitted(shapes);
  if (only) cache.set(only, schema);
  return schema;
}

function fitted(shapes: Shape[]): Schema {
  const described = rootOf(shapes, MAX_DESCRIPTION);
  if (!described.partial && grow(described, BUDGET, true)) return described.schema;
  const bare = rootOf(shapes, 0);
  grow(bare, BUDGET, false);
  return bare.schema;
}

function rootOf(shapes: Shape[], limit: number): Opened {
  const types = typesOf(leavesOf(shapes));
  const isObject = types.includes('object');
  // Where an object is one choice of several, it might have a `result` of its own.
  if (types.length === 0 || (isObject && types.length > 2)) return { schema: { type: 'object' }, buds: [] };
  const opened = open(shapes, undefined, limit, BUDGET - WRAPPING);
  const properties = isObject ? opened.schema.properties : { result: opened.schema };
  return { ...opened, schema: { type: 'object', ...(properties && { properties }) } };
}

/** Empty where any type fits. */
function typesOf(leaves: Shape[]): SchemaType[] {
  const types = new Set<SchemaType>();
  for (const leaf of leaves) {
    if (leaf.types.length === 0 && leaf.members.properties.size === 0) return [];
    for (const type of leaf.types.length > 0 ? leaf.types : ['object' as const]) types.add(type);
    // Digits that a double cannot hold arrive as text.
    if (/^u?int64$/.test(leaf.keywords['x-format'] ?? '')) types.add('string');
  }
  return [...types.add('null')];
}

function outline(leaves: Shape[]): Schema {
  const type = typesOf(leaves);
  if (type.length < 2) return {};
  return type.includes('array') ? { type, items: {} } : { type };
}

/** Down to the next properties. It shows as many as fit `room`. */
function open(shapes: Shape[], above: Trail | undefined, limit: number, room: number, lists = 0): Opened {
  const leaves = leavesOf(shapes);
  const twig: Opened = { schema: outline(leaves), buds: [] };
  const { schema, buds } = twig;
  if (!schema.type || lists > MAX_LISTS || shapes.some((shape) => isOn(above, shape))) return twig;
  const trail = shapes.reduce((rest: Trail | undefined, shape) => ({ shape, above: rest }), above);
  const inner = (type: SchemaType, pick: (leaf: Shape) => Field | false | undefined): Schema | undefined => {
    const fields = leaves.filter((leaf) => leaf.types.includes(type)).map(pick);
    if (fields.length === 0 || !fields.every((field) => typeof field === 'object')) return undefined;
    const opened = open(
      fields.map((field) => field.shape),
      trail,
      limit,
      room,
      lists + 1,
    );
    twig.partial ||= opened.partial;
    buds.push(...opened.buds);
    return opened.schema.type && opened.schema;
  };
  if (schema.items)
    schema.items = inner('array', ({ members }) => members.prefixItems.length === 0 && members.items) ?? {};

  const byName = new Map<string, Field[]>();
  for (const leaf of leaves)
    for (const [name, field] of visibleMembers(leaf, 'output').properties) append(byName, name, field);
  if (byName.size === 0) {
    const values = inner('object', ({ members }) => members.patterned.size === 0 && members.additional);
    if (values) schema.additionalProperties = values;
    return twig;
  }
  const properties: Record<string, Schema> = {};
  schema.properties = properties;
  let left = room;
  for (const [key, fields] of byName) {
    const { closed, opener } = property(fields, trail, limit);
    left -= bytesOf([key, closed]) - 1;
    if (left < 0) return { ...twig, partial: true };
    setMember(properties, key, closed);
    if (closed.items || closed.type?.includes('object')) buds.push({ holder: properties, key, openers: [opener] });
  }
  return twig;
}

function property(fields: Field[], trail: Trail | undefined, limit: number): { closed: Schema; opener: Opener } {
  const shapes = fields.map(({ shape }) => shape);
  const description = fields[0] && describe(fields[0], limit);
  const worded = (schema: Schema): Schema => (description ? { ...schema, description } : schema);
  return {
    closed: worded(outline(leavesOf(shapes))),
    opener(room) {
      const { schema, buds, partial } = open(shapes, trail, limit, room - (limit > 0 ? 0 : WRAPPING));
      // A list that the reply wraps is worth showing in part. Descriptions go first, though.
      return partial && (limit > 0 || room < BUDGET / 2) ? undefined : { schema: worded(schema), buds };
    },
  };
}
