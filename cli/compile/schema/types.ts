import type { SchemaType } from '../../../worker/catalog.ts';
import type { Json } from '../../json.ts';
import { didYouMean } from '../../problem.ts';
import type { Cursor } from '../cursor.ts';

/** JSON Schema's types, each with the other names that descriptions give it. */
const SPELLINGS: [SchemaType, string][] = [
  ['string', 'string str text file date datetime date-time uuid binary'],
  ['integer', 'integer int long int32 int64'],
  ['number', 'number float double decimal'],
  ['boolean', 'boolean bool'],
  ['array', 'array list'],
  ['object', 'object map dict hash'],
  ['null', 'null'],
];
const TYPES = new Map(SPELLINGS.flatMap(([type, names]) => names.split(' ').map((name) => [name, type])));

const IMPLIED: [SchemaType, string[]][] = [
  ['object', ['properties', 'additionalProperties', 'patternProperties', 'discriminator']],
  ['array', ['items', 'prefixItems', 'minItems', 'maxItems']],
  ['string', ['pattern', 'minLength', 'maxLength']],
  ['number', ['minimum', 'maximum', 'multipleOf']],
];

export function isRounded(value: Json | undefined): boolean {
  return Number.isInteger(value) && !Number.isSafeInteger(value);
}

function typeOf(value: Json): SchemaType {
  if (value === null) return 'null';
  if (Array.isArray(value)) return 'array';
  return Number.isInteger(value) ? 'integer' : (typeof value as SchemaType);
}

export function fits(value: Json, types: SchemaType[]): boolean {
  const type = typeOf(value);
  return types.length === 0 || types.includes(type) || (type === 'integer' && types.includes('number'));
}

/** The types that every part allows. Where two parts share none, the later one is taken to override. */
export function typesOf(parts: Cursor[]): { types: SchemaType[]; nullable: boolean } {
  let types: SchemaType[] = [];
  for (const part of parts) {
    const written = part.get('type');
    if (written === undefined) continue;
    const own = Array.isArray(written)
      ? [...new Set(written.flatMap((name) => readType(name, part)))]
      : readType(written, part);
    const common = types.length > 0 ? [...new Set([...narrowed(own, types), ...narrowed(types, own)])] : own;
    if (own.length > 0) types = common.some((type) => type !== 'null') ? common : own;
  }
  const others = types.filter((type) => type !== 'null');
  return { types: others.length > 0 ? others : types, nullable: types.includes('null') };
}

function narrowed(types: SchemaType[], by: SchemaType[]): SchemaType[] {
  return types.filter((type) => by.includes(type) || (type === 'integer' && by.includes('number')));
}

function readType(name: Json | undefined, part: Cursor): SchemaType[] {
  // YAML reads an unquoted `null` as no text.
  const type = TYPES.get(typeof name === 'string' ? name.toLowerCase() : name === null ? 'null' : '');
  if (type) return [type];
  const known = SPELLINGS.map(([each]) => each);
  if (typeof name === 'string' && name !== 'any' && name !== '') {
    const hint = didYouMean(name, known) ?? `the types are ${known.join(', ')}`;
    part.at('type').warn(`there is no type "${name}", so any value is let through`, hint);
  }
  return [];
}

/** The values that every part lists, each in the declared type: YAML reads `enum: [1.10, true]` as no strings. */
export function enumOf(parts: Cursor[], types: SchemaType[]): Json[] | undefined {
  let values: Map<string, Json> | undefined;
  for (const part of parts) {
    const written = part.has('const') ? [part.at('const')] : part.has('enum') ? part.at('enum').items() : [];
    const own = written.flatMap((cursor): [string, Json][] => {
      const value = inType(cursor, types);
      return value === undefined ? [] : [[JSON.stringify(value), value]];
    });
    const common = own.filter(([key]) => values?.has(key));
    if (own.length > 0) values = new Map(common.length > 0 ? common : own);
  }
  const list = values && [...values.values()];
  // A list that has lost digits would refuse the very values that it names.
  return list?.some(isRounded) ? undefined : list;
}

/** The value as one of `types`, or nothing where it cannot be read as any. */
export function inType({ value, parent, key }: Cursor, types: SchemaType[]): Json | undefined {
  if (value === undefined || value === null || fits(value, types)) return value;
  if (typeof value !== 'string') return types.includes('string') ? parent?.text(key) : undefined;
  const read =
    value === 'true' || value === 'false' ? value === 'true' : /^-?\d+(\.\d+)?$/.test(value) ? Number(value) : null;
  return read !== null && fits(read, types) ? read : undefined;
}

/** For a schema that names no type. */
export function inferTypes(parts: Cursor[], values: Json[] | undefined, format: string | undefined): SchemaType[] {
  const listed = new Set(values?.map(typeOf));
  if (listed.size > 1) listed.delete('null');
  if (listed.has('number')) listed.delete('integer');
  if (listed.size > 0) return [...listed];
  const implied = IMPLIED.find(([, keys]) => parts.some((part) => keys.some((key) => part.has(key))));
  if (implied) return [implied[0]];
  return format ? [TYPES.get(format.replace(/^uint/, 'int')) ?? 'string'] : [];
}
