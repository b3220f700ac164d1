// The description's schemas as a graph that is built as far as it is read, and may have cycles.
import type { Schema, SchemaType } from '../../../worker/catalog.ts';
import type { Json } from '../../json.ts';
import type { Cursor, Fault } from '../cursor.ts';
import { familyOf } from '../media-type.ts';
import { componentName, type References } from '../references.ts';
import { Discriminators } from './discriminator.ts';
import { mergeKeywords } from './keywords.ts';
import { type Members, membersOf } from './members.ts';
import { branchesOf, expand, MAX_NESTING, type Parts, signatureOf } from './parts.ts';
import { usablePattern } from './pattern.ts';
import { addsFields, choiceRule, rulesOf } from './rules.ts';

export type Direction = 'input' | 'output';

/**
 * A multipart body, or one of its parts: only a part can be raw bytes. A merge patch, or one of its fields that null
 * deletes.
 */
export type Role = 'multipart' | 'part' | 'patch' | 'deletable' | undefined;

/** One use of a shape. Uses that differ only in their words share it. */
export interface Field {
  shape: Shape;
  /** Where its description, default and examples are written. The last wins. */
  notes: Cursor[];
  referenced: boolean;
  /** Of the component that it is. */
  name?: string;
  readOnly?: boolean;
  writeOnly?: boolean;
}

const NO_MEMBERS: Members = { properties: new Map(), required: [], patterned: new Map(), prefixItems: [] };

/** Makes the shapes of one description, each once. */
export class Shapes {
  readonly discriminators: Discriminators;
  /** From OpenAPI 3.1 on. */
  readonly isJsonSchema: boolean;
  /** The unions whose branches are being read. */
  readonly opening = new Set<Json | undefined>();
  readonly #references: References;
  readonly #ids = new Map<Json | undefined, number>();
  readonly #shapes = new Map<string, Shape>();

  constructor(root: Cursor, references: References) {
    this.#references = references;
    this.isJsonSchema = !/^3(\.0|$)/.test(root.text('openapi') ?? '');
    this.discriminators = new Discriminators(root, references, this);
  }

  /** A value that satisfies all of `sources`. */
  field(sources: Cursor[], role?: Role): Field {
    const parts = expand(sources, this.#references, this.isJsonSchema);
    const { all, constraints, nullable, referenced, component, fault, readOnly, writeOnly } = parts;
    let key = `${role ?? ''}${nullable ? '?' : ''}${component ? '=' : ''}${parts.choices.length}`;
    for (const part of constraints) key += ` ${signatureOf(part) ?? this.#id(part.value)}`;
    for (const part of all) if (part.has('xml')) key += JSON.stringify(part.get('xml'));
    if (fault) key += `!${this.#id(fault.cursor.value)}`;
    const shape = this.#shapes.get(key) ?? new Shape(parts, role, this);
    this.#shapes.set(key, shape);
    const name = component && componentName(component);
    return { shape, notes: all, referenced, name, readOnly, writeOnly };
  }

  #id(value: Json | undefined): number {
    const id = this.#ids.get(value) ?? this.#ids.size;
    this.#ids.set(value, id);
    return id;
  }
}

/** What a value may be: its own keywords and members, and at least one branch of each union. */
export class Shape {
  readonly types: SchemaType[];
  readonly keywords: Schema;
  readonly rules: Schema[] = [];
  /** It says `format: binary`, wherever it stands. */
  readonly isBinary: boolean;
  /** That, or it has the media type of a file. */
  readonly isFile: boolean;
  readonly fault?: Fault;
  readonly #parts: Parts;
  readonly #role: Role;
  readonly #shapes: Shapes;
  readonly #choices: Cursor[] = [];
  readonly #nullable: boolean;
  /** The component whose subtypes it stands for. */
  readonly #base?: Cursor;
  #members?: Members;
  #unions?: Field[][];
  #allowsNull?: boolean;
  #patterns?: string[];

  constructor(parts: Parts, role: Role, shapes: Shapes) {
    this.#parts = parts;
    this.#role = role;
    this.#shapes = shapes;
    this.fault = parts.fault;
    for (const choice of parts.choices) {
      const rule = choiceRule(choice);
      if (rule) this.rules.push(rule);
      else this.#choices.push(choice);
    }
    const { types, keywords, nullable, binary, mediaType } = mergeKeywords(parts, this.#choices.length > 0);
    this.types = types;
    this.keywords = keywords;
    this.#nullable = nullable || role === 'deletable';
    this.rules.push(...rulesOf(parts.constraints));
    const isString = types.includes('string');
    this.isBinary = isString && binary;
    this.isFile = this.isBinary || (isString && mediaType !== undefined && familyOf(mediaType) !== 'json');
    if (role === 'part' && this.isFile) {
      // Lengths and patterns speak of the bytes, not of their base64.
      this.keywords = { 'x-format': 'binary', ...(mediaType && { contentMediaType: mediaType }) };
    }
    if (this.#choices.length === 0 && shapes.discriminators.isPolymorphic(parts)) this.#base = parts.component;
  }

  get members(): Members {
    const { constraints } = this.#parts;
    const isScalar = this.types.length > 0 && !this.types.includes('object') && !this.types.includes('array');
    if (isScalar || this.#base) return NO_MEMBERS;
    if (!this.#members) {
      this.#members = membersOf(constraints, this.#shapes, this.#role);
      // The branches and conditions bring fields of their own.
      if (this.#members.additional === false && (this.#choices.length > 0 || this.hasConditionalFields)) {
        this.#members.additional = undefined;
      }
    }
    return this.#members;
  }

  /** Read on demand, so that one in a reply, which nothing checks, gives no warning. */
  get patterns(): string[] {
    this.#patterns ??= (this.keywords['x-format'] === 'binary' ? [] : this.#parts.constraints).flatMap((part) => {
      const written = part.get('pattern');
      return (typeof written === 'string' && usablePattern(written, part.at('pattern'))) || [];
    });
    return this.#patterns;
  }

  get hasConditionalFields(): boolean {
    return this.#parts.constraints.some((part) => addsFields(part, this.members.properties));
  }

  /** Known without reading the branches. */
  get isUnion(): boolean {
    return this.#base !== undefined || this.#choices.length > 0;
  }

  get unions(): Field[][] {
    this.#unions ??= (this.#base ? [this.#base] : this.#choices)
      .map((each) => this.#open(each))
      .filter((list) => list.length > 0);
    return this.#unions;
  }

  get nullable(): boolean {
    this.#allowsNull ??= this.#nullable || this.unions.some((union) => union.some(({ shape }) => shape.nullable));
    return this.#allowsNull;
  }

  /** A union that is its own branch would send a validator round for ever, so it is left to the API. */
  #open(choice: Cursor): Field[] {
    const { opening, discriminators } = this.#shapes;
    if (opening.size > MAX_NESTING) return [];
    opening.add(choice.value);
    const branches = this.#base
      ? discriminators.subtypes(this.#parts, this.#role)
      : discriminators.branches(
          branchesOf(choice).map((branch) => this.#sourcesOf(branch)),
          this.#parts,
          this.#role,
        );
    const loops = branches.some(({ shape }) =>
      [shape.#base, ...shape.#choices].some((each) => each && opening.has(each.value)),
    );
    if (!loops) for (const { shape } of branches) void shape.unions;
    opening.delete(choice.value);
    return loops ? [] : branches;
  }

  /** A closed branch must let in the properties that stand beside its union. */
  #sourcesOf(branch: Cursor): Cursor[] {
    const beside = this.#parts.constraints.filter((part) => part.has('properties'));
    if (beside.length === 0 || this.#shapes.field([branch]).shape.members.additional !== false) return [branch];
    return [...beside.map((part) => part.with({ properties: part.get('properties') ?? null })), branch];
  }
}

/** Adds the words of a parameter or a request body to those of its schema. */
export function noteOn(field: Field, owner: Cursor): Field {
  return { ...field, notes: [...field.notes, owner] };
}

interface Visible {
  properties: [string, Field][];
  required: string[];
}

const visible = { input: new WeakMap<Members, Visible>(), output: new WeakMap<Members, Visible>() };

/** The properties that travel in one direction, and which of them are required. The lists are shared. */
export function visibleMembers({ members }: Shape, direction: Direction): Visible {
  const known = visible[direction].get(members);
  if (known) return known;
  const isVisible = (field?: Field): boolean => !(direction === 'input' ? field?.readOnly : field?.writeOnly);
  const found = {
    properties: [...members.properties].filter(([, field]) => isVisible(field)),
    required: members.required.filter((name) => isVisible(members.properties.get(name))),
  };
  visible[direction].set(members, found);
  return found;
}

/** The alternatives that `shapes` stand for, with unions laid flat. One that has a type of its own is also kept. */
export function leavesOf(shapes: Shape[]): Shape[] {
  if (shapes.length === 1 && shapes[0]?.unions.length === 0) return shapes;
  const all = new Set(shapes);
  for (const shape of all) for (const branch of shape.unions[0] ?? []) all.add(branch.shape);
  return [...all].filter((shape) => shape.unions.length === 0 || shape.members.properties.size > 0);
}
