// Arguments made from an advertised input schema and nothing else, since that is all that a model sees.
import type { Json, Schema } from '../../worker/catalog.ts';
import type { Random } from './random.ts';
import { sampleString } from './strings.ts';

/** `share` is the percentage of optional properties to give. */
export function sample(schema: Schema, random: Random, share: number): Json {
  const { anyOf, ...own } = schema;
  if (anyOf) return sample(joined(own, random.pick(anyOf)), random, share);
  if (schema.enum) return random.pick(schema.enum);
  switch (schema.type) {
    case 'null':
      return null;
    case 'boolean':
      return random.pick([true, false]);
    case 'integer':
    case 'number':
      return sampleNumber(schema, random);
    case 'array':
      return sampleList(schema, random, share);
    case 'object':
      return sampleObject(schema, random, share);
    default:
      return toldValue(schema) ?? sampleString(schema, random);
  }
}

function joined(own: Schema, branch: Schema): Schema {
  const properties = { ...own.properties, ...branch.properties };
  return { ...own, ...branch, properties, required: [...(own.required ?? []), ...(branch.required ?? [])] };
}

/** A long enum is told in words. */
function toldValue({ description = '' }: Schema): Json | undefined {
  const told = /One of \d+ values, such as ("[^"]*"|[\d.]+)/.exec(description)?.[1];
  return told && JSON.parse(told);
}

function sampleNumber(schema: Schema, random: Random): Json {
  const step = schema.multipleOf ?? (schema.type === 'integer' ? 1 : 0.25);
  const { minimum, maximum, exclusiveMinimum = -Infinity, exclusiveMaximum = Infinity } = schema;
  const least = Math.max(Math.ceil((minimum ?? -Infinity) / step), Math.floor(exclusiveMinimum / step) + 1);
  const most = Math.min(Math.floor((maximum ?? Infinity) / step), Math.ceil(exclusiveMaximum / step) - 1);
  const from = Number.isFinite(least) ? least : Math.min(1, most);
  return toldValue(schema) ?? Number((random.integer(from, Math.min(most, from + 40)) * step).toPrecision(15));
}

function sampleList(schema: Schema, random: Random, share: number): Json[] {
  const { minItems = 0, maxItems = Infinity, prefixItems = [], items = {} } = schema;
  const length = Math.min(maxItems, Math.max(minItems, prefixItems.length || random.integer(1, 2)));
  const list = Array.from({ length }, (_, n) => sample(prefixItems[n] ?? items, random, share));
  return schema.uniqueItems ? [...new Map(list.map((item) => [JSON.stringify(item), item])).values()] : list;
}

function sampleObject(schema: Schema, random: Random, share: number): Json {
  const { properties = {}, required = [], additionalProperties, minProperties = 0, maxProperties } = schema;
  const optional = Object.keys(properties).filter((name) => !required.includes(name));
  const chosen = optional.filter((_, n) => required.length + n < minProperties || random.integer(1, 100) <= share);
  const withBody = optional.filter(
    (name) => chosen.length > 0 && properties[name]?.description?.startsWith('Required if'),
  );
  const fields = [...new Set([...required, ...chosen, ...withBody])].map((name): [string, Schema] => [
    name,
    properties[name] ?? {},
  ]);
  if (additionalProperties && fields.length === 0) fields.push(['key', additionalProperties]);
  return Object.fromEntries(fields.slice(0, maxProperties).map(([name, each]) => [name, sample(each, random, share)]));
}
