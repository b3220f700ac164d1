// Schemas from examples. An example shows what is allowed, never what is forbidden, so nothing here is required,
// listed or bounded, and a whole number does not rule out a fraction.
import { isObject, type Json, type JsonObject } from '../../json.ts';
import type { Field } from './example.ts';
import type { Secrets } from './secrets.ts';
import { STAND_IN } from './stand-ins.ts';
import { isPrivate, looksLikeToken } from './suspects.ts';

const MAX_EXAMPLE = 100;

/** Postman writes these into a collection that it makes from a description. */
const NAMED_TYPES = new Map([
  ...['string', 'date', 'dateTime', 'email', 'uri', 'uuid'].map((name) => [`<${name}>`, 'string'] as const),
  ...['number', 'integer', 'long', 'float', 'double'].map((name) => [`<${name}>`, 'number'] as const),
  ['<boolean>', 'boolean'],
]);

/** The schema of values that stand in one place. `name` is that place's; without one, no example is copied. */
export function schemaOf(values: Json[], secrets: Secrets, name?: string): JsonObject {
  const known = values.filter(typeOf);
  const types = new Set(known.map(typeOf));
  const [type] = types;
  if (!type || types.size > 1) return {};
  const schema: JsonObject = { type: values.includes(null) ? [type, 'null'] : type };
  if (type === 'array') return { ...schema, items: schemaOf((known as Json[][]).flat(), secrets, name) };
  if (type !== 'object') return { ...schema, ...(name !== undefined && examplesOf(name, known[0], secrets)) };

  const objects = known.filter(isObject);
  const members = new Map<string, Json[]>();
  for (const [key, value] of objects.flatMap(Object.entries)) {
    // Such a key is data, and its object a map.
    if (key.includes('{{') || looksLikeToken(key) || secrets.isKnownIn(key)) return schema;
    if (!members.get(key)?.push(value)) members.set(key, [value]);
  }
  const isShown = name !== undefined && !isPrivate(name) && !objects.some(namesPrivateValue);
  const properties = [...members].map(([key, each]) => [key, schemaOf(each, secrets, isShown ? key : undefined)]);
  return members.size > 0 ? { ...schema, properties: Object.fromEntries(properties) } : schema;
}

function typeOf(value: Json): string | undefined {
  if (typeof value === 'string' && /^<\w+>$/.test(value)) return NAMED_TYPES.get(value);
  return value === null ? undefined : Array.isArray(value) ? 'array' : typeof value;
}

/** For what is text on the wire. `10` shows that a number will do, and not that `all` will not. */
export function schemaOfFields(fields: [Field, ...Field[]], secrets: Secrets): JsonObject {
  const [{ name, value = '', isFile }] = fields;
  const isNumber = String(Number(value)) === value && /^-?\d/.test(value);
  const typed = isNumber ? Number(value) : /^(?:true|false)$/.test(value) ? value === 'true' : value;
  const own = typeOf(typed) ?? 'string';
  const type = own === 'string' ? own : [own, 'string'];
  const one: JsonObject = isFile ? { type: 'string', format: 'binary' } : { type, ...examplesOf(name, typed, secrets) };
  return fields.length > 1 || name.endsWith('[]') ? { type: 'array', items: one } : one;
}

function examplesOf(name: string, value: Json | undefined, secrets: Secrets): { examples: Json[] } | undefined {
  const text = String(value);
  const isRounded = typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER;
  if (value === undefined || text === '' || text.length > MAX_EXAMPLE || isRounded || STAND_IN.test(text))
    return undefined;
  return secrets.mayShow(name, text) ? { examples: [value] } : undefined;
}

/** `{ "name": "DB_PASSWORD", "value": … }`. */
function namesPrivateValue(object: JsonObject): boolean {
  return (
    'value' in object &&
    [object.name, object.key, object.type].some((label) => typeof label === 'string' && isPrivate(label))
  );
}
