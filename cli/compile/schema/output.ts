// The output schema says little on purpose: clients throw on a reply that breaks it, and real replies stray.
import type { Schema, SchemaType } from '../../../worker/catalog.ts';
import { setMember } from '../../json.ts';
import { bytesOf, grow, isOn, type Opener, type Trail, type Twig } from './budget.ts';
import { append } from './members.ts';
import { describe } from './notes.ts';
import { type Field, leavesOf, type Shape } from './shape.ts';

const BUDGET = 2000;
const MAX_DESCRIPTION = 100;
/** What stands around the first properties: the root, `result` and a list. */
const WRAPPING = 120;
const MAX_LISTS = 3;

/** `partial`: some properties found no room. */
type Opened = Twig & { partial?: boolean };

/** Many operations answer with the same object, or with a list of it. */
const caches = { object: new WeakMap<Shape, Schema>(), list: new WeakMap<Shape, Schema>() };

/** For a reply that has any one of `shapes`. */
export function outputSchema(shapes: Shape[]): Schema {
  const [shape] = shapes;
  if (!shape || shapes.length > 1) return fitted(shapes);
  const isList = shape.types.join() === 'array' && shape.unions.length === 0 && shape.members.prefixItems.length === 0;
  const items = isList ? shape.members.items?.shape : undefined;
  const cache = items ? caches.list : caches.object;
  const schema = cache.get(items ?? shape) ?? fitted(shapes);
  cache.set(items ?? shape, schema);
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

/** Empty where any type fits, as it does where a reference dangles. */
function typesOf(leaves: Shape[]): SchemaType[] {
  const types = new Set<SchemaType>();
  for (const leaf of leaves) {
    leaf.fault?.cursor.warn(leaf.fault.message, leaf.fault.hint);
    if (leaf.types.length === 0 && leaf.members.properties.size === 0) return [];
    for (const type of leaf.types.length > 0 ? leaf.types : ['object' as const]) types.add(type);
    // Digits that a double cannot hold arrive as text.
    const format = leaf.keywords['x-format'];
    if (format === 'int64' || format === 'uint64') types.add('string');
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
  if (room < 0) return { ...twig, partial: true };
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

  const byName = propertiesOf(leaves);
  if (byName.size === 0) {
    const values = inner('object', ({ members }) => members.patterned.size === 0 && members.additional);
    if (values) schema.additionalProperties = values;
    return twig;
  }
  const properties: Record<string, Schema> = {};
  schema.properties = properties;
  let left = room;
  for (const [key, fields] of byName) {
    const members = fields.map(({ shape }) => shape);
    const closed = outline(leavesOf(members));
    const description = fields[0] && describe(fields[0], limit);
    if (description) closed.description = description;
    left -= bytesOf([key, closed]) - 1;
    if (left < 0) return { ...twig, partial: true };
    setMember(properties, key, closed);
    if (!closed.items && !closed.type?.includes('object')) continue;
    const opener: Opener = (available) => {
      const opened = open(members, trail, limit, available - (limit > 0 ? 0 : WRAPPING));
      if (description) opened.schema.description = description;
      // A list that the reply wraps is worth showing in part, once descriptions have gone.
      return opened.partial && (limit > 0 || available < BUDGET / 2) ? undefined : opened;
    };
    buds.push({ holder: properties, key, openers: [opener] });
  }
  return twig;
}

/** What each of the alternatives says of each property. */
function propertiesOf(leaves: Shape[]): Map<string, Field[]> {
  const byName = new Map<string, Field[]>();
  for (const { members } of leaves) {
    for (const [name, field] of members.properties) if (!field.writeOnly) append(byName, name, field);
  }
  return byName;
}
