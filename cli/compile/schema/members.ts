import type { Cursor } from '../cursor.ts';
import { usablePattern } from './pattern.ts';
import type { Field, Role, Shapes } from './shape.ts';

/** The schemas of what an object or a list holds. */
export interface Members {
  properties: Map<string, Field>;
  required: string[];
  patterned: Map<string, Field>;
  /** `false` where the object is closed, and absent where nothing is said. */
  additional?: Field | false;
  propertyNames?: Field;
  items?: Field;
  prefixItems: Field[];
  contains?: Field;
}

/** Each member is made of what every part says of it. A closed object is closed over the properties of all its parts. */
export function membersOf(parts: Cursor[], shapes: Shapes, role: Role): Members {
  const properties = new Map<string, Cursor[]>();
  const patterned = new Map<string, Cursor[]>();
  const prefix = new Map<number, Cursor[]>();
  const single = new Map<string, Cursor[]>();
  const required = new Set<string>();
  let closed = false;

  for (const part of parts) {
    for (const [name, cursor] of part.at('properties').entries()) {
      if (cursor.value === false) continue;
      append(properties, name, cursor);
      if (cursor.get('required') === true) required.add(name);
    }
    if (Array.isArray(part.get('required'))) for (const name of part.texts('required')) required.add(name);
    for (const [written, cursor] of part.at('patternProperties').entries()) {
      const pattern = usablePattern(written, cursor);
      // Names that cannot be matched must still be let in.
      append(patterned, pattern ?? '', pattern === undefined ? cursor.with({}) : cursor);
    }
    const additional = part.at(part.has('additionalProperties') ? 'additionalProperties' : 'unevaluatedProperties');
    if (additional.value === false) closed = true;
    else if (additional.value) append(single, 'additional', additional);
    for (const key of ['propertyNames', 'contains']) if (part.get(key)) append(single, key, part.at(key));

    // A list under `items` is an old tuple, unless it holds one schema: that is a slip for the schema itself.
    const items = part.at('items');
    const tuple = items.items();
    for (const [n, cursor] of (tuple.length > 1 ? tuple : part.at('prefixItems').items()).entries())
      append(prefix, n, cursor);
    if (items.value && tuple.length <= 1) append(single, 'items', tuple[0] ?? items);
    // The choices for the items, written on the list.
    const choices = part.get('type') === 'array' ? part.get('enum') : undefined;
    if (Array.isArray(choices) && !choices.some(Array.isArray)) append(single, 'items', part.with({ enum: choices }));
  }

  const fields = (lists: Map<string, Cursor[]>): Map<string, Field> =>
    new Map([...lists].map(([name, sources]) => [name, shapes.field(sources, roleOfField(role, required.has(name)))]));
  const field = (key: string, as?: Role): Field | undefined => {
    const sources = single.get(key);
    return sources && shapes.field(sources, as);
  };
  return {
    properties: fields(properties),
    required: [...required],
    patterned: fields(patterned),
    additional: closed ? false : field('additional', roleOfField(role, false)),
    propertyNames: field('propertyNames'),
    items: field('items', role === 'part' ? role : undefined),
    prefixItems: [...prefix.values()].map((sources) => shapes.field(sources)),
    contains: field('contains'),
  };
}

/** RFC 7396: a patch reaches through objects at any depth. It replaces a list whole, so items have no role. */
function roleOfField(holder: Role, required: boolean): Role {
  if (holder === 'patch' || holder === 'deletable') return required ? 'patch' : 'deletable';
  return holder === 'multipart' ? 'part' : undefined;
}

export function append<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}
