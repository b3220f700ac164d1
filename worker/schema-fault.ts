// A hand-written schema has not been through the compiler. Clients refuse the whole list of tools for one that is wrong.
import { isRecord } from './json.ts';

const TYPES: unknown[] = ['string', 'integer', 'number', 'boolean', 'object', 'array', 'null'];
const ONE = [
  'items',
  'additionalProperties',
  'unevaluatedProperties',
  'contains',
  'propertyNames',
  'not',
  'if',
  'then',
  'else',
];
const LISTS = ['allOf', 'anyOf', 'oneOf', 'prefixItems'];
const MAPS = ['properties', 'patternProperties', 'dependentSchemas', '$defs'];

/** The first mistake in a schema, in words that start with its place. `name` is the schema's own. */
export function schemaFault(schema: unknown, name: string): string | undefined {
  if (typeof schema === 'boolean') return undefined;
  if (!isRecord(schema)) return `${name} must be a schema, such as { type: 'string' }`;
  const { $ref, type, required = [], enum: choices = [], pattern = '' } = schema;
  if ($ref !== undefined) return `${name} may have no $ref: write the schema in its place`;
  if (![type ?? []].flat().every((each) => TYPES.includes(each))) return `${name}.type must be ${TYPES.join(' or ')}`;
  if (!Array.isArray(required)) return `${name}.required must be a list of names, in the schema of their object`;
  if (!Array.isArray(choices)) return `${name}.enum must be a list`;
  if (!isPattern(pattern)) return `${name}.pattern must be the text of a regular expression, valid with the flag u`;

  const below = ONE.flatMap((key): [string, unknown][] => (schema[key] === undefined ? [] : [[key, schema[key]]]));
  for (const key of [...LISTS, ...MAPS]) {
    const [members, isList] = [schema[key], LISTS.includes(key)];
    if (members === undefined) continue;
    if (!(isList ? Array.isArray : isRecord)(members)) return `${name}.${key} must be a ${isList ? 'list' : 'map'}`;
    for (const [member, each] of Object.entries(members as object))
      below.push([isList ? `${key}[${member}]` : `${key}.${member}`, each]);
  }
  return below.map(([place, each]) => schemaFault(each, `${name}.${place}`)).find(Boolean);
}

function isPattern(pattern: unknown): boolean {
  try {
    return typeof pattern === 'string' && !!new RegExp(pattern, 'u');
  } catch {
    return false;
  }
}
