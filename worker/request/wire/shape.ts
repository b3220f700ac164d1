import type { Schema } from '../../catalog.ts';
import { getOwn } from '../../json.ts';
import type { Schemas } from '../../registry.ts';
import { Checker } from '../check/checker.ts';
import { ANYTHING, schemasByPattern } from '../check/members.ts';
import { overlap } from '../check/union.ts';

/** A schema with its parts, and those of its branches that the value fits, folded in. The nearest says it first. */
export function shapeOf(value: unknown, schema: Schema, schemas: Schemas): Schema {
  const root = schemas.resolve(schema);
  if (!root.anyOf && !root.allOf) return root;

  const checker = new Checker(schemas);
  const parts = new Set([root]);
  let shape: Schema = {};
  for (const part of parts) {
    shape = {
      ...part,
      ...shape,
      xml: { ...part.xml, ...shape.xml },
      // The first spread fixes the order, and the last says who wins.
      properties: { ...shape.properties, ...part.properties, ...shape.properties },
    };
    const fitting = (part.anyOf ?? []).filter((branch) => checker.fits(value, branch));
    const branches = fitting.map((branch) => schemas.resolve(branch));
    for (const each of part.allOf ?? []) parts.add(schemas.resolve(each));
    for (const each of branches.sort((a, b) => overlap(value, b) - overlap(value, a))) parts.add(each);
  }
  return shape;
}

export function schemaOfField(key: string, shape: Schema): Schema {
  return getOwn(shape.properties, key) ?? schemasByPattern(key, shape)[0] ?? (shape.additionalProperties || ANYTHING);
}

export function schemaOfItem(index: number, shape: Schema): Schema {
  return shape.prefixItems?.[index] ?? shape.items ?? ANYTHING;
}
