import type { Json } from '../../json.ts';
import type { Cursor } from '../cursor.ts';
import { componentName, type References } from '../references.ts';
import { append } from './members.ts';
import { type Parts, targetOf } from './parts.ts';
import type { Field, Role, Shapes } from './shape.ts';
import { inType } from './types.ts';

interface Discriminator {
  cursor: Cursor;
  property: string;
  /** The tags that `mapping` gives each schema. */
  tags: Map<Json | undefined, string[]>;
  targets: Cursor[];
  /** What `defaultMapping` names: the schema for a tag that is absent, or that no other has. */
  fallback?: Cursor;
}

interface Branch {
  sources: Cursor[];
  /** The schema that it refers to. */
  target?: Cursor;
}

/** Pins the tag of each branch, so that a tag and the fields beside it must agree. */
export class Discriminators {
  readonly #components: Cursor;
  readonly #references: References;
  readonly #shapes: Shapes;
  readonly #read = new Map<Json | undefined, Discriminator | undefined>();
  /** The components that extend each schema directly. */
  #children?: Map<Json | undefined, Cursor[]>;

  constructor(root: Cursor, references: References, shapes: Shapes) {
    this.#components = root.at('components').at('schemas');
    this.#references = references;
    this.#shapes = shapes;
  }

  /** Whether the parts are a component that has a discriminator and subtypes. */
  isPolymorphic(parts: Parts): boolean {
    return parts.component !== undefined && this.#of(parts) !== undefined && this.#family(parts).length > 1;
  }

  /** Every subtype, then the type itself if it has a tag. */
  subtypes(parts: Parts, role: Role): Field[] {
    const [base, ...others] = this.#family(parts);
    const discriminator = this.#of(parts);
    if (!base || !discriminator) return [];
    // The empty constraint makes each a shape of its own, which does not stand for its subtypes again.
    const branch = (target: Cursor): Branch => ({ sources: [base, target, base.with({ required: [] })], target });
    const { tags, fallback } = discriminator;
    const isAbstract = tags.size > 0 && !tags.has(base.value) && fallback?.value !== base.value;
    return this.#pin((isAbstract ? others : [...others, base]).map(branch), discriminator, role);
  }

  /** The branches of a `oneOf` or an `anyOf`. The last of each list of sources is the branch itself. */
  branches(lists: Cursor[][], parts: Parts, role: Role): Field[] {
    const discriminator = this.#of(parts);
    if (!discriminator) return lists.map((sources) => this.#shapes.field(sources, role));
    const branches = lists.map((sources) => ({
      sources,
      target: targetOf(sources.at(-1) as Cursor, this.#references),
    }));
    return this.#pin(branches, discriminator, role);
  }

  #pin(branches: Branch[], { cursor, property, tags, fallback }: Discriminator, role: Role): Field[] {
    const tagsOf = ({ target }: Branch): string[] =>
      (target && (tags.get(target.value) ?? [componentName(target) ?? []].flat())) ?? [];
    const claimed = new Set(branches.flatMap(tagsOf));
    return branches.map((branch) => {
      const field = this.#shapes.field(branch.sources, role);
      const own = tagsOf(branch);
      if (fallback && branch.target?.value === fallback.value) {
        const others = [...claimed].filter((each) => !own.includes(each));
        const pin = cursor.with({ properties: { [property]: { not: { enum: others } } } });
        return others.length > 0 ? this.#shapes.field([...branch.sources, pin], role) : field;
      }
      const tag = field.shape.members.properties.get(property)?.shape;
      const listed = tag?.keywords.enum;
      // A branch's own list stands, less the tags of the others: it may be inherited from a base that lists them all.
      const values = listed
        ? listed.filter(
            (value) => typeof value === 'object' || own.includes(String(value)) || !claimed.has(String(value)),
          )
        : own.flatMap((text) => inType(cursor.with(text), tag?.types ?? []) ?? []);
      // The name of a union is no tag: its own branches have theirs.
      const isUnion = branch.target?.has('oneOf') || branch.target?.has('anyOf') || tag?.isUnion;
      if (values.length === 0 || values.length === listed?.length || (isUnion && !tags.has(branch.target?.value)))
        return field;
      const pin = cursor.with({ properties: { [property]: { enum: values } }, required: fallback ? [] : [property] });
      return this.#shapes.field([...branch.sources, pin], role);
    });
  }

  /** The component, then all that extend it or that its own mapping names. */
  #family(parts: Parts): Cursor[] {
    const { component } = parts;
    if (!component) return [];
    this.#children ??= this.#index();
    const family = new Map([[component.value, component]]);
    if (component.has('discriminator'))
      for (const target of this.#of(parts)?.targets ?? []) family.set(target.value, target);
    for (const value of family.keys())
      for (const child of this.#children.get(value) ?? []) family.set(child.value, child);
    return [...family.values()];
  }

  #index(): Map<Json | undefined, Cursor[]> {
    const children = new Map<Json | undefined, Cursor[]>();
    for (const [, schema] of this.#components.entries()) {
      for (const member of schema.at('allOf').items()) {
        const parent = targetOf(member, this.#references);
        if (parent) append(children, parent.value, schema);
      }
    }
    return children;
  }

  #of({ constraints }: Parts): Discriminator | undefined {
    const owner = constraints.findLast((part) => part.has('discriminator'));
    if (owner && !this.#read.has(owner.value)) this.#read.set(owner.value, this.#parse(owner));
    return owner && this.#read.get(owner.value);
  }

  #parse(owner: Cursor): Discriminator | undefined {
    const cursor = owner.at('discriminator');
    // Swagger wrote the property's name alone.
    const property = cursor.text('propertyName') ?? owner.text('discriminator');
    if (!property) return undefined;
    const discriminator: Discriminator = { cursor, property, tags: new Map(), targets: [] };
    for (const [tag] of cursor.at('mapping').entries()) {
      const target = this.#target(cursor.at('mapping'), tag);
      if (!target) continue;
      append(discriminator.tags, target.value, tag);
      discriminator.targets.push(target);
    }
    if (cursor.has('defaultMapping')) discriminator.fallback = this.#target(cursor, 'defaultMapping');
    if (discriminator.fallback) discriminator.targets.push(discriminator.fallback);
    return discriminator;
  }

  /** The schema that a reference or a component's name stands for. */
  #target(owner: Cursor, key: string): Cursor | undefined {
    const [entry, written] = [owner.at(key), owner.text(key) ?? ''];
    const ref = /[#/]/.test(written) ? written : `#/components/schemas/${written}`;
    const target = this.#references.find(ref, entry);
    if (!target) {
      const { message, hint } = this.#references.dangling(ref, entry);
      entry.warn(message, hint);
    }
    return target;
  }
}
