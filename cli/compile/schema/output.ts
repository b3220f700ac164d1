// The output schema says little on purpose: clients throw on a reply that breaks it, and real replies stray.
import type { Schema } from '../../../worker/catalog.ts';
import { setMember } from '../../json.ts';
import { Alternatives } from './alternatives.ts';
import { bytesOf, grow, isOn, type Opener, type Trail, type Twig } from './budget.ts';
import { describe } from './notes.ts';
import type { Field, Shape } from './shape.ts';

/** In bytes. */
export const OUTPUT_BUDGET = 2000;
const MAX_DESCRIPTION = 100;
/** What stands around the first properties: the root, `result` and a list. */
const WRAPPING = 120;
const MAX_LISTS = 3;

/** `partial`: some properties found no room. */
type Opened = Twig & { partial?: boolean };

interface Entry {
  property: Alternatives;
  closed: Schema;
  /** With its key and a comma. */
  bytes: number;
}

const entries = { described: new WeakMap<Field[], Entry>(), bare: new WeakMap<Field[], Entry>() };

/** Many operations answer with the same object, or with a list of it. */
const caches = { object: new WeakMap<Alternatives, Schema>(), list: new WeakMap<Alternatives, Schema>() };

/** For a reply that has any one of `shapes`. */
export function outputSchema(shapes: Shape[]): Schema {
  const reply = Alternatives.of(shapes);
  const items = reply.types.length === 2 ? reply.contents('array') : undefined;
  const cache = items ? caches.list : caches.object;
  const schema = cache.get(items ?? reply) ?? fitted(reply);
  cache.set(items ?? reply, schema);
  return schema;
}

function fitted(reply: Alternatives): Schema {
  const described = rootOf(reply, MAX_DESCRIPTION);
  if (!described.partial && grow(described, OUTPUT_BUDGET, true)) return described.schema;
  const bare = rootOf(reply, 0);
  grow(bare, OUTPUT_BUDGET, false);
  return bare.schema;
}

function rootOf(reply: Alternatives, limit: number): Opened {
  const { types } = reply;
  const isObject = types.includes('object');
  // Where an object is one choice of several, it might have a `result` of its own.
  if (types.length === 0 || (isObject && types.length > 2)) return { schema: { type: 'object' }, buds: [] };
  const opened = open(reply, undefined, limit, OUTPUT_BUDGET - WRAPPING);
  const properties = isObject ? opened.schema.properties : { result: opened.schema };
  return { ...opened, schema: { type: 'object', ...(properties && { properties }) } };
}

function outline({ types: type }: Alternatives): Schema {
  if (type.length < 2) return {};
  return type.includes('array') ? { type, items: {} } : { type };
}

/** A property as an outline. An object that many replies hold is measured once. */
function entryOf(holder: Alternatives, key: string, fields: Field[], limit: number): Entry {
  const cache = limit > 0 ? entries.described : entries.bare;
  const known = cache.get(fields);
  if (known) return known;
  const property = holder.property(fields);
  const closed = outline(property);
  const description = fields[0] && describe(fields[0], limit);
  if (description) closed.description = description;
  const entry = { property, closed, bytes: bytesOf([key, closed]) - 1 };
  cache.set(fields, entry);
  return entry;
}

/** Down to the next properties. It shows as many as fit `room`. */
function open(value: Alternatives, above: Trail | undefined, limit: number, room: number, lists = 0): Opened {
  const twig: Opened = { schema: outline(value), buds: [] };
  const { schema, buds } = twig;
  if (!schema.type || lists > MAX_LISTS || isOn(above, value)) return twig;
  const trail = { node: value, above };
  const contents = (type: 'array' | 'object'): Schema | undefined => {
    const inner = value.contents(type);
    const opened = inner && open(inner, trail, limit, room, lists + 1);
    twig.partial ||= opened?.partial;
    buds.push(...(opened?.buds ?? []));
    return opened?.schema.type && opened.schema;
  };
  if (schema.items) schema.items = contents('array') ?? {};
  if (value.properties.size === 0) {
    const values = contents('object');
    if (values) schema.additionalProperties = values;
    return twig;
  }

  const properties: Record<string, Schema> = {};
  schema.properties = properties;
  let left = room;
  for (const [key, fields] of value.properties) {
    const { property, closed, bytes } = entryOf(value, key, fields, limit);
    const { description } = closed;
    left -= bytes;
    if (left < 0) return { ...twig, partial: true };
    setMember(properties, key, closed);
    if (!closed.items && !property.types.includes('object')) continue;
    const opener: Opener = (available) => {
      const opened = open(property, trail, limit, available - (limit > 0 ? 0 : WRAPPING));
      if (description) opened.schema.description = description;
      // A list that the reply wraps is worth showing in part, once descriptions have gone.
      return opened.partial && (limit > 0 || available < OUTPUT_BUDGET / 2) ? undefined : opened;
    };
    buds.push({ holder: properties, key, openers: [opener] });
  }
  return twig;
}
