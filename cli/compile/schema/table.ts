import type { Schema, SchemaType } from '../../../worker/catalog.ts';
import type { Fault } from '../cursor.ts';
import { type Direction, type Field, type Shape, visibleMembers } from './shape.ts';

/** A longer list of choices is worth sharing. */
const INLINE_ENUM = 12;

class Side {
  /** Shapes from which no fault can be reached, or whose faults have been told. */
  readonly checked = new Set<Shape>();
  readonly faults = new Map<Shape, Fault>();
  readonly written = new Map<Shape, Schema>();
  readonly refs = new Map<Shape, Schema>();
}

/** Writes shapes as the full schemas of plans. What several use goes once into `Catalog.schemas`. */
export class SchemaTable {
  readonly #sides = { input: new Side(), output: new Side() };
  readonly #shared: [Shape, Direction][] = [];

  /** Throws the first fault that an input can reach. Those of an output are warnings. */
  check(root: Shape, direction: Direction): void {
    const { checked, faults } = this.#sides[direction];
    if (checked.has(root)) return;
    const parents = new Map<Shape, Shape | undefined>([[root, undefined]]);
    for (const shape of parents.keys()) {
      const fault = shape.fault ?? faults.get(shape);
      if (fault && direction === 'input') {
        for (let each: Shape | undefined = shape; each; each = parents.get(each)) faults.set(each, fault);
        throw fault;
      }
      fault?.cursor.warn(fault.message, fault.hint);
      for (const { shape: child } of childrenOf(shape, direction)) {
        if (!checked.has(child) && !parents.has(child)) parents.set(child, shape);
      }
    }
    for (const shape of parents.keys()) checked.add(shape);
  }

  /** The schema itself where it is small or met for the first time, otherwise a `$ref`. */
  use({ shape, referenced }: Field, direction: Direction): Schema {
    const { refs, written } = this.#sides[direction];
    if ((!referenced && !written.has(shape)) || isSmall(shape)) return this.inline(shape, direction);
    const ref = refs.get(shape) ?? { $ref: String(this.#shared.push([shape, direction]) - 1) };
    refs.set(shape, ref);
    return ref;
  }

  /** Never a `$ref`. */
  inline(shape: Shape, direction: Direction): Schema {
    const { written } = this.#sides[direction];
    const schema = written.get(shape) ?? this.#write(shape, direction);
    written.set(shape, schema);
    return schema;
  }

  finish(): Schema[] {
    const schemas: Schema[] = [];
    // Writing one may add more to the list.
    for (const [shape, direction] of this.#shared) schemas.push(this.inline(shape, direction));
    return schemas;
  }

  #write(shape: Shape, direction: Direction): Schema {
    const use = (field: Field): Schema => this.use(field, direction);
    const map = (entries: [string, Field][]): Record<string, Schema> =>
      Object.fromEntries(entries.map(([name, field]) => [name, use(field)]));
    const { nullable, keywords, members } = shape;
    const types: SchemaType[] =
      nullable && shape.types.length > 0 ? [...new Set([...shape.types, 'null' as const])] : shape.types;
    const schema: Schema = { ...(types.length > 0 && { type: types.length > 1 ? types : types[0] }), ...keywords };
    const [pattern, ...morePatterns] = direction === 'input' ? shape.patterns : [];
    if (pattern) schema.pattern = pattern;
    if (nullable && keywords.enum) schema.enum = [...keywords.enum, null];

    const { properties, required } = visibleMembers(shape, direction);
    if (properties.length > 0) schema.properties = map(properties);
    if (required.length > 0) schema.required = required;
    if (members.patterned.size > 0) schema.patternProperties = map([...members.patterned]);
    if (members.additional !== undefined) schema.additionalProperties = members.additional && use(members.additional);
    if (members.prefixItems.length > 0) schema.prefixItems = members.prefixItems.map(use);
    for (const key of ['items', 'contains', 'propertyNames'] as const)
      if (members[key]) schema[key] = use(members[key]);

    const orNull = (branches: Schema[]): Schema => ({ anyOf: nullable ? [...branches, { type: 'null' }] : branches });
    const [union, ...others] = shape.unions.map((branches) => orNull(branches.map(use)));
    const rules = [
      ...others,
      ...morePatterns.map((each) => ({ pattern: each })),
      ...shape.rules.map((rule) => (nullable ? orNull([rule]) : rule)),
    ];
    return Object.assign(schema, union, rules.length > 0 && { allOf: rules });
  }
}

function childrenOf(shape: Shape, direction: Direction): Field[] {
  const { patterned, additional, items, prefixItems, contains, propertyNames } = shape.members;
  const fields = visibleMembers(shape, direction).properties.map(([, field]) => field);
  for (const field of [additional, items, contains, propertyNames]) if (field) fields.push(field);
  return fields.concat([...patterned.values()], prefixItems, ...shape.unions);
}

function isSmall(shape: Shape): boolean {
  const { properties, patterned, additional, items, prefixItems, contains, propertyNames } = shape.members;
  const holds =
    properties.size || patterned.size || prefixItems.length || additional || items || contains || propertyNames;
  return !holds && shape.unions.length === 0 && (shape.keywords.enum?.length ?? 0) <= INLINE_ENUM;
}
