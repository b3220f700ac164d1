// A schema as a finite tree that the sampler can walk. Left to itself, it follows every reference to a fixed depth,
// which does not end where hundreds of schemas refer to each other, and it throws on a keyword of the wrong type.
import type { Cursor } from '../../compile/cursor.ts';
import type { References } from '../../compile/references.ts';
import { isObject } from '../../json.ts';

type Tree = Record<string, unknown>;

const MAX_DEPTH = 8;
const MAX_SCHEMAS = 2000;
/** The sampler makes as many items and characters as are asked for. */
const CAPS = { minItems: 10, minLength: 1000 };
const VALUES = ['const', 'enum', 'default', 'example', 'examples'];
const BOUNDS = ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'maxItems', 'maxLength'];

/** As deep as fits the budget. A property that would repeat a schema above it is left out, and such a list is empty. */
export function unfold(schema: Cursor, references: References): Tree {
  for (let depth = MAX_DEPTH; ; depth--) {
    const unfolding = new Unfolding(references);
    const tree = unfolding.tree(schema, depth, []);
    if (unfolding.budget > 0 || depth === 1) return tree ?? {};
  }
}

/** A value with all the digits of its 64-bit integers. */
export function exactValue(cursor: Cursor): unknown {
  const { value, parent, key } = cursor;
  if (Array.isArray(value)) return cursor.items().map(exactValue);
  if (isObject(value)) return Object.fromEntries(cursor.entries().map(([name, each]) => [name, exactValue(each)]));
  const digits = Number.isInteger(value) && !Number.isSafeInteger(value) ? parent?.text(key) : undefined;
  return digits && /^-?\d+$/.test(digits) ? BigInt(digits) : value;
}

class Unfolding {
  budget = MAX_SCHEMAS;
  readonly #references: References;

  constructor(references: References) {
    this.#references = references;
  }

  tree(given: Cursor, depth: number, above: readonly unknown[]): Tree | undefined {
    const target = this.#references.chain(given).at(-1)?.value;
    if (depth < 0 || target === false || above.includes(target) || --this.budget <= 0) return undefined;
    const schema = this.#references.follow(given);
    const tree = keywordsOf(schema);
    if (VALUES.some((key) => key in tree)) return tree;

    const path = [...above, target];
    const beside = (each: Cursor): Tree[] => [this.tree(each, depth, path) ?? []].flat();
    const below = (each: Cursor): Tree | undefined => this.tree(each, depth - 1, path);
    if (schema.has('properties')) {
      const properties = schema.at('properties').entries();
      tree.properties = Object.fromEntries(
        properties.map(([name, each]) => [name, below(each)]).filter(([, is]) => is),
      );
    }
    for (const key of ['items', 'additionalProperties'])
      if (isObject(schema.get(key))) tree[key] = below(schema.at(key));
    if (schema.has('items')) tree.type ??= 'array';
    const tuple = schema.at('prefixItems').items();
    if (tuple.length > 0) tree.prefixItems = tuple.map((each) => below(each) ?? {});

    const parts = schema.at('allOf').items().flatMap(beside);
    if (parts.length > 0) tree.allOf = parts;
    const branches = [...schema.at('oneOf').items(), ...schema.at('anyOf').items()];
    for (const branch of branches.filter((each) => each.get('type') !== 'null')) {
      const [chosen] = beside(branch);
      if (!chosen) continue;
      if (parts.length > 0) parts.push(chosen);
      else tree.oneOf = [chosen];
      return tree;
    }
    const isCutOff = branches.length + schema.at('allOf').items().length > 0 && parts.length === 0;
    return isCutOff && !tree.type && !tree.properties ? undefined : tree;
  }
}

function keywordsOf(schema: Cursor): Tree {
  const tree: Tree = {
    type: schema.texts('type').find((type) => type !== 'null'),
    format: schema.text('format'),
    writeOnly: schema.flag('writeOnly'),
  };
  for (const key of VALUES) {
    const value = exactValue(schema.at(key)) ?? undefined;
    const isList = key === 'enum' || key === 'examples';
    const first = isList ? (Array.isArray(value) ? value.find((each) => each !== null) : undefined) : value;
    if (first !== undefined) tree[key] = isList ? [first] : first;
  }
  for (const key of BOUNDS) if (/number|boolean/.test(typeof schema.get(key))) tree[key] = schema.get(key);
  for (const [key, cap] of Object.entries(CAPS)) {
    const value = schema.get(key);
    if (typeof value === 'number' && value >= 1) tree[key] = Math.min(Math.floor(value), cap);
  }
  return Object.fromEntries(Object.entries(tree).filter(([, value]) => value !== undefined));
}
