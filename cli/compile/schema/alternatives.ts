import type { SchemaType } from '../../../worker/catalog.ts';
import { append } from './members.ts';
import { type Field, leavesOf, type Shape } from './shape.ts';

/** All that a value in a reply may be, seen as one. It is worked out once, since a union may have thousands of branches. */
export class Alternatives {
  static readonly #ofOne = new WeakMap<Shape, Alternatives>();
  /** With null, or empty where any type fits, as it does where a reference dangles. */
  readonly types: SchemaType[];
  readonly #leaves: Shape[];
  #properties?: Map<string, Field[]>;
  readonly #below = new Map<Field[] | SchemaType, Alternatives | undefined>();

  static of(shapes: Shape[]): Alternatives {
    const [first] = shapes;
    if (!first || shapes.some((shape) => shape !== first)) return new Alternatives(shapes);
    const known = Alternatives.#ofOne.get(first) ?? new Alternatives([first]);
    Alternatives.#ofOne.set(first, known);
    return known;
  }

  private constructor(shapes: Shape[]) {
    this.#leaves = leavesOf(shapes);
    const types = new Set<SchemaType>();
    let isOpen = false;
    for (const leaf of this.#leaves) {
      const { keywords, fault } = leaf;
      const own = leaf.types.length === 0 && leaf.members.properties.size > 0 ? ['object' as const] : leaf.types;
      fault?.cursor.warn(fault.message, fault.hint);
      isOpen ||= own.length === 0;
      for (const type of own) types.add(type);
      // Digits that a double cannot hold arrive as text.
      if (keywords['x-format'] === 'int64' || keywords['x-format'] === 'uint64') types.add('string');
    }
    this.types = isOpen ? [] : [...types.add('null')];
  }

  /** What each alternative says of each property. */
  get properties(): Map<string, Field[]> {
    if (this.#properties) return this.#properties;
    this.#properties = new Map();
    for (const { members } of this.#leaves) {
      for (const [name, field] of members.properties) if (!field.writeOnly) append(this.#properties, name, field);
    }
    return this.#properties;
  }

  /** For a value of `properties`. */
  property(fields: Field[]): Alternatives {
    const known = this.#below.get(fields) ?? Alternatives.of(fields.map(({ shape }) => shape));
    this.#below.set(fields, known);
    return known;
  }

  /** The items of its lists or the values of its maps, where all of them are described. */
  contents(type: 'array' | 'object'): Alternatives | undefined {
    if (this.#below.has(type)) return this.#below.get(type);
    const fields = this.#leaves
      .filter(({ types }) => types.includes(type))
      .map(({ members }) =>
        type === 'array'
          ? members.prefixItems.length === 0 && members.items
          : members.patterned.size === 0 && members.additional,
      );
    const described = fields.length > 0 && fields.every((field) => typeof field === 'object');
    this.#below.set(type, described ? Alternatives.of(fields.map(({ shape }) => shape)) : undefined);
    return this.#below.get(type);
  }
}
