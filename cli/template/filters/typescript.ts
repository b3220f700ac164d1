import { isObject, type Json, type JsonObject, member } from '../../json.ts';
import { js } from './literal.ts';
import { docComment } from './text.ts';

const IDENTIFIER = /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u;
const PRIMITIVES: JsonObject = {
  string: 'string',
  integer: 'number',
  number: 'number',
  boolean: 'boolean',
  null: 'null',
};

/** The members of a union. */
type Union = string[];

/** The TypeScript type of a schema. A `$ref` is the name of a model, an enum or an alias, written after `prefix`. */
export function tsType(schema: Json, prefix = ''): string {
  return unionOf(schema, prefix).join(' | ');
}

function unionOf(schema: Json | undefined, prefix: string): Union {
  if (!isObject(schema)) return [schema === false ? 'never' : 'unknown'];
  const branches = (keyword: string): Union[] => listOf(schema[keyword]).map((branch) => unionOf(branch, prefix));
  const name = typeof schema.$ref === 'string' && IDENTIFIER.test(schema.$ref) ? [prefix + schema.$ref] : [];
  const parts = [
    name,
    ownType(schema, prefix),
    ...branches('allOf'),
    branches('anyOf').flat(),
    branches('oneOf').flat(),
  ]
    .filter((union) => union.length > 0 && !union.includes('unknown'))
    .map((union) => [...new Set(union)]);
  const [only = ['unknown']] = parts;
  const union = parts.length > 1 ? [parts.map(grouped).join(' & ')] : only;
  return schema.nullable === true && parts.length > 0 ? [...new Set([...union, 'null'])] : union;
}

function ownType(schema: JsonObject, prefix: string): Union {
  const values = schema.const === undefined ? listOf(schema.enum) : [schema.const];
  if (values.length > 0 && values.every((value) => value === null || typeof value !== 'object')) {
    return values.map((value) => js(value));
  }
  const isMap = schema.properties !== undefined || isObject(schema.additionalProperties);
  // A bare `type: object` beside other schemas adds nothing but an index signature, which would hide typos.
  if (schema.type === 'object' && !isMap && (schema.$ref ?? schema.allOf ?? schema.anyOf ?? schema.oneOf)) return [];
  const implied = isMap ? 'object' : schema.items ? 'array' : [];
  return [schema.type ?? implied].flat().map((type) => {
    if (type === 'object') return objectType(schema, prefix);
    if (type !== 'array') return String(member(PRIMITIVES, String(type)) ?? 'unknown');
    const items = schema.prefixItems ? ['unknown'] : unionOf(schema.items, prefix);
    return items.some((item) => item.includes(' & ')) ? `(${items.join(' | ')})[]` : `${grouped(items)}[]`;
  });
}

function objectType(schema: JsonObject, prefix: string): string {
  const properties = Object.entries(isObject(schema.properties) ? schema.properties : {});
  const required = listOf(schema.required);
  const members = properties.flatMap(([name, property]) => {
    const description = member(property, 'description');
    const key = `${/^[a-z_$][\w$]*$/i.test(name) ? name : js(name)}${required.includes(name) ? '' : '?'}`;
    return [typeof description === 'string' ? docComment(description) : '', `${key}: ${tsType(property, prefix)};`];
  });
  const rest = schema.additionalProperties;
  if (properties.length === 0)
    return `{ [key: string]: ${schema.patternProperties ? 'unknown' : tsType(rest ?? true, prefix)} }`;
  // TypeScript wants an index signature to cover the named properties too.
  if (rest || schema.patternProperties) members.push('[key: string]: unknown;');
  return `{\n${members.filter(Boolean).join('\n').replace(/^/gm, '  ')}\n}`;
}

function grouped(union: Union): string {
  return union.length > 1 ? `(${union.join(' | ')})` : union.join('');
}

function listOf(value: Json | undefined): Json[] {
  return Array.isArray(value) ? value : [];
}
