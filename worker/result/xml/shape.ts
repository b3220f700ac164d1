// What a schema says about reading XML, with its references and branches folded in.

import type { Schema, SchemaType, Xml } from '../../catalog.ts';
import type { Schemas } from '../../registry.ts';

export class Shape {
  static readonly #known = new WeakMap<Schema, Shape>();
  static readonly #anything: Schema = {};

  readonly types = new Set<SchemaType>();
  readonly xml: Xml = {};
  readonly #properties = new Map<string, Schema>();
  readonly #schemas: Schemas;
  #items?: Schema;
  #others?: Schema;
  #fields?: Map<string, Shape>;

  static of(schema: Schema | undefined, schemas: Schemas): Shape {
    const resolved = schemas.resolve(schema ?? Shape.#anything);
    const shape = Shape.#known.get(resolved) ?? new Shape(resolved, schemas);
    Shape.#known.set(resolved, shape);
    return shape;
  }

  private constructor(schema: Schema, schemas: Schemas) {
    this.#schemas = schemas;
    // A set visits what is added to it on the way, and only once, which ends a cycle.
    const branches = new Set([schema]);
    for (const branch of branches) {
      this.#absorb(branch);
      for (const next of [...(branch.allOf ?? []), ...(branch.anyOf ?? [])]) branches.add(schemas.resolve(next));
    }
    if (this.types.size === 0 && this.#items) this.types.add('array');
    if (this.types.size === 0 && this.#properties.size > 0) this.types.add('object');
  }

  get isList(): boolean {
    return this.types.has('array');
  }

  get fields(): Map<string, Shape> {
    this.#fields ??= new Map([...this.#properties].map(([key, each]) => [key, Shape.of(each, this.#schemas)]));
    return this.#fields;
  }

  get items(): Shape {
    return Shape.of(this.#items, this.#schemas);
  }

  /** Of the elements that no field names. */
  get others(): Shape {
    return Shape.of(this.#others, this.#schemas);
  }

  /** The value that `text` stands for. What is not of the described type stays text. */
  scalar(text: string): unknown {
    const { types } = this;
    if (types.size === 0 || types.has('string')) return text;
    const word = text.trim();
    if (word === '') return null;
    if (types.has('integer') || types.has('number')) {
      const number = Number(word);
      if (/^[+-]?\d+$/.test(word)) return Number.isSafeInteger(number) ? number : BigInt(word);
      if (/^[+-]?[\d.]+(?:e[+-]?\d+)?$/i.test(word) && Number.isFinite(number)) return number;
    }
    if (types.has('boolean') && /^(?:true|false|1|0)$/i.test(word)) return /^[t1]/i.test(word);
    return text;
  }

  /** The first to say something wins. */
  #absorb(schema: Schema): void {
    for (const type of [schema.type ?? []].flat()) this.types.add(type);
    Object.assign(this.xml, { ...schema.xml, ...this.xml });
    this.#items ??= schema.items;
    this.#others ??= schema.additionalProperties || undefined;
    for (const [key, each] of Object.entries(schema.properties ?? {}))
      if (!this.#properties.has(key)) this.#properties.set(key, each);
  }
}
