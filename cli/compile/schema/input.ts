// The input schema that a client is shown: self-contained, portable and within a budget. Validation uses the plan's.
import type { Schema, SchemaType } from '../../../worker/catalog.ts';
import { setMember } from '../../json.ts';
import type { Argument } from '../arguments.ts';
import { type Bud, bytesOf, grow, isOn, type Trail, type Twig } from './budget.ts';
import { describe, notesOf } from './notes.ts';
import { either, limited, outlineOf } from './outline.ts';
import { type Field, type Shape, visibleMembers } from './shape.ts';

/** In bytes. Codex cuts a schema that is longer. */
export const INPUT_BUDGET = 5000;

/** The characters that the description of an argument and of a nested field may take, and the bytes of an enum. */
interface Detail {
  argument: number;
  nested: number;
  choices: number;
  examples?: true;
  /** Whether to show that a value may be null. Validation allows it either way. */
  nulls?: true;
}

const RICH: Detail = { argument: 1000, nested: 500, choices: 4000, examples: true, nulls: true };
const MODEST: Detail = { argument: 300, nested: 120, choices: 4000, nulls: true };
const LEAN: Detail = { argument: 160, nested: 60, choices: 1200, nulls: true };

/** Tried in turn where none of those fits whole, and depth must give way too. */
const CUT: Detail[] = [
  { argument: 120, nested: 0, choices: 600 },
  { argument: 60, nested: 0, choices: 300 },
  { argument: 0, nested: 0, choices: 150 },
];

/** About the least that a property or a branch takes. It stops work on what cannot fit. */
const LEAST_BYTES = 16;

export function inputSchema(args: Argument[]): Schema {
  const whole = (detail: Detail): Schema | undefined => {
    const root = rootOf(args, detail);
    return grow(root, INPUT_BUDGET, true) ? root.schema : undefined;
  };
  const rich = whole(RICH);
  if (rich) return rich;
  const lean = whole(LEAN);
  return lean ? (whole(MODEST) ?? lean) : cut(args);
}

function cut(args: Argument[]): Schema {
  let root: Twig = { schema: {}, buds: [] };
  for (const detail of CUT) {
    root = rootOf(args, detail);
    // Leave some room for depth, where there is any to show.
    if (bytesOf(root.schema) <= (root.buds.length > 0 && detail === CUT[0] ? INPUT_BUDGET * 0.7 : INPUT_BUDGET)) break;
  }
  // A body or a required argument with no fields shown tells a model nothing, so its first level may overdraw.
  const [later, deeper]: [Bud[], Bud[]] = [[], []];
  for (const bud of root.buds) {
    const { role, required } = args.find(({ name }) => name === bud.key) as Argument;
    if (role !== 'body' && !required) {
      later.push(bud);
      continue;
    }
    const left = INPUT_BUDGET - bytesOf(root.schema) + bytesOf(bud.holder[bud.key]);
    const opened =
      role === 'body'
        ? openWithin(bud, left + INPUT_BUDGET)
        : (openWithin(bud, left) ?? openWithin({ ...bud, openers: bud.openers.slice(-1) }, left + INPUT_BUDGET));
    deeper.push(...(opened ?? []));
  }
  root.buds = [...later, ...deeper];
  grow(root, INPUT_BUDGET, false);
  return root.schema;
}

/** The buds that it then has, or nothing where no opener fits. */
function openWithin({ holder, key, openers }: Bud, room: number): Bud[] | undefined {
  for (const open of openers) {
    const twig = open(room);
    if (!twig || bytesOf(twig.schema) > room) continue;
    holder[key] = twig.schema;
    return twig.buds;
  }
  return undefined;
}

function rootOf(args: Argument[], detail: Detail): Twig {
  const properties: Record<string, Schema> = {};
  const level = new Level(detail, Number.POSITIVE_INFINITY, false);
  for (const { name, field, role, note } of args) {
    level.place(properties, name, field, undefined, { limit: detail.argument, note, nullable: role !== 'parameter' });
  }
  const required = args.filter((each) => each.required).map(({ name }) => name);
  return { schema: { type: 'object', properties, ...(required.length > 0 && { required }) }, buds: level.buds };
}

interface Wording {
  limit: number;
  note?: string;
  /** Whether null is worth showing. */
  nullable: boolean;
}

/** Opens a shape down to the next properties, which stay outlines. */
class Level {
  readonly buds: Bud[] = [];
  readonly #detail: Detail;
  readonly #requiredOnly: boolean;
  #room: number;

  constructor(detail: Detail, room: number, requiredOnly: boolean) {
    this.#detail = detail;
    this.#room = room;
    this.#requiredOnly = requiredOnly;
  }

  place(holder: Record<string, Schema>, key: string, field: Field, trail: Trail | undefined, wording: Wording): void {
    const { shape } = field;
    setMember(holder, key, this.#worded(outlineOf(shape, this.#detail.choices), field, wording));
    if (isFlat(shape) || isOn(trail, shape)) return;
    const opener =
      (requiredOnly: boolean) =>
      (room: number): Twig | undefined => {
        const level = new Level(this.#detail, room, requiredOnly);
        const schema = level.#worded(level.#open(shape, trail), field, wording);
        return level.#room < 0 ? undefined : { schema, buds: level.buds };
      };
    this.buds.push({ holder, key, openers: [opener(false), opener(true)] });
  }

  #worded(branches: Schema[], field: Field, { limit, note, nullable }: Wording): Schema {
    const schema = either(branches, nullable && this.#detail.nulls === true && field.shape.nullable);
    const description = [note, describe(field, limit), schema.description].filter(Boolean).join(' ');
    if (description) schema.description = description;
    if (limit === 0) return schema;
    const notes = notesOf(field);
    if (notes.default !== undefined) schema.default = notes.default;
    if (notes.examples && this.#detail.examples) schema.examples = notes.examples;
    if (notes.deprecated) schema.deprecated = true;
    return schema;
  }

  /** The alternatives of a shape, null aside. `inherited` are the types of the shape whose branch it is. */
  #open(shape: Shape, above: Trail | undefined, inherited: SchemaType[] = []): Schema[] {
    this.#room -= LEAST_BYTES;
    if (this.#room < 0) return [];
    if (isOn(above, shape)) return outlineOf(shape, this.#detail.choices).map((each) => ({ ...each }));
    const trail = { node: shape, above };
    const { properties, items } = shape.members;
    const types: SchemaType[] = shape.types.length > 0 ? shape.types : properties.size > 0 ? ['object'] : inherited;
    const [union] = shape.unions;
    const own = (): Schema[] => types.map((type) => this.#typed(shape, type, trail));
    if (!union) return own();

    const distinct = new Map<string, Schema>();
    for (const branch of union) {
      const alternatives = this.#open(branch.shape, trail, types);
      if (alternatives.length === 0) return own();
      const description = alternatives.length === 1 && describe(branch, this.#detail.nested);
      for (const each of alternatives) {
        if (description) each.description = [description, each.description].filter(Boolean).join(' ');
        // Outlines that look alike may yet open differently.
        distinct.set(each.properties || each.items ? String(distinct.size) : JSON.stringify(each), each);
      }
    }
    const anyOf = [...distinct.values()];
    return properties.size > 0 || items ? own().map((schema) => ({ ...schema, anyOf })) : anyOf;
  }

  #typed(shape: Shape, type: SchemaType, trail: Trail): Schema {
    const schema = limited(shape, type, this.#detail.choices);
    const wording = { limit: this.#detail.nested, nullable: true };
    const inner = (field: Field): Schema => this.#worded(this.#open(field.shape, trail), field, wording);
    const { items, prefixItems, additional, patterned } = shape.members;
    if (type === 'array') {
      if (prefixItems.length > 0) schema.prefixItems = prefixItems.map(inner);
      schema.items = items ? inner(items) : {};
    }
    if (type !== 'object') return schema;

    const { properties, required } = visibleMembers(shape, 'input');
    const shown = this.#requiredOnly ? properties.filter(([name]) => required.includes(name)) : properties;
    this.#room -= shown.length * LEAST_BYTES;
    if (this.#room < 0) return schema;
    if (shown.length > 0) {
      schema.properties = {};
      for (const [name, field] of shown) this.place(schema.properties, name, field, trail, wording);
    }
    // Gemini refuses a required name that is no property.
    const named = required.filter((name) => shape.members.properties.has(name));
    if (named.length > 0) schema.required = named;
    const [pattern] = patterned.values();
    const values = additional || (patterned.size === 1 && properties.length === 0 && pattern);
    if (values && (values.shape.types.length > 0 || values.shape.unions.length > 0))
      schema.additionalProperties = inner(values);
    return schema;
  }
}

/** Whether its outline says all there is. */
function isFlat(shape: Shape, lists = 0): boolean {
  const { properties, patterned, additional, items, prefixItems } = shape.members;
  if (shape.unions.length > 0 || properties.size > 0 || patterned.size > 0 || additional || prefixItems.length > 0)
    return false;
  return !items || (lists < 2 && isFlat(items.shape, lists + 1));
}
