import { isObject, type Json, type JsonObject, member } from '../../json.ts';

interface Named {
  name: string;
  description: string;
  schema: Json;
}

export interface Property extends Named {
  required: boolean;
}

export interface Models {
  models: (Named & { fields: Property[] })[];
  enums: (Named & { values: Json[] })[];
  aliases: Named[];
}

/** Sorts named schemas into objects, choices among values, and the rest. */
export function modelsOf(schemas: ReadonlyMap<string, JsonObject>): Models {
  const sorted: Models = { models: [], enums: [], aliases: [] };
  for (const [name, schema] of schemas) {
    const named = { name, description: descriptionOf(schema), schema };
    const fields = schema.$ref || schema.oneOf || schema.anyOf ? [] : propertiesOf(schema, schemas);
    if (Array.isArray(schema.enum)) sorted.enums.push(Object.freeze({ ...named, values: schema.enum }));
    else if (fields.length > 0) sorted.models.push(Object.freeze({ ...named, fields }));
    else sorted.aliases.push(Object.freeze(named));
  }
  return sorted;
}

/** The properties of an object, with those that it inherits. */
export function propertiesOf(schema: Json, schemas?: ReadonlyMap<string, JsonObject>): Property[] {
  const parts = partsOf(schema, schemas);
  const required = new Set(parts.flatMap((part) => part.required ?? []));
  const properties = new Map(parts.flatMap((part) => Object.entries(isObject(part.properties) ? part.properties : {})));
  return [...properties].map(([name, property]) =>
    Object.freeze({ name, description: descriptionOf(property), required: required.has(name), schema: property }),
  );
}

function partsOf(schema: Json | undefined, schemas?: ReadonlyMap<string, JsonObject>): JsonObject[] {
  if (!isObject(schema)) return [];
  const bases = [schemas?.get(String(schema.$ref ?? '')), ...(Array.isArray(schema.allOf) ? schema.allOf : [])];
  return [...bases.flatMap((base) => partsOf(base, schemas)), schema];
}

export function descriptionOf(value: Json | undefined): string {
  const description = member(value, 'description');
  return typeof description === 'string' ? description : '';
}
