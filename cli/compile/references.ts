import { fromPointer, isObject, type JsonObject } from '../json.ts';
import { didYouMean, type Problem } from '../problem.ts';
import { type Cursor, Fault } from './cursor.ts';

/** Stands for the document's own address when `$id`s are relative. */
const BASE = 'https://document.invalid/';
const MAX_HOPS = 64;

/** Finds what a `$ref` names: a JSON pointer, an `$anchor` or an `$id`. */
export class References {
  readonly #root: Cursor;
  readonly #unresolved: ReadonlyMap<string, Problem>;
  readonly #components = new Map<string, Cursor | undefined>();
  /** Looking for a near name is slow. */
  readonly #explained = new Map<string, Fault>();
  #identified?: Map<string, Cursor>;

  constructor(root: Cursor, unresolved: ReadonlyMap<string, Problem>) {
    this.#root = root;
    this.#unresolved = unresolved;
  }

  /** One step: what `ref`, written at `from`, points to. */
  find(ref: string, from: Cursor): Cursor | undefined {
    if (ref.startsWith('#/components/')) {
      if (!this.#components.has(ref)) this.#components.set(ref, this.#walk(this.#root, ref));
      return this.#components.get(ref);
    }
    if (ref === '#') return enclosingSchema(from);
    if (!ref.startsWith('#/')) return this.#byIdentifier(ref, from);
    const resource = ancestors(from).find((each) => typeof each.get('$id') === 'string');
    // A schema pasted from a file of its own still says `#/$defs/…`.
    for (const base of [resource ?? this.#root, this.#root, ...ancestors(from)]) {
      const target = this.#walk(base, ref);
      if (target) return target;
    }
    return undefined;
  }

  /** The object that `cursor` is or refers to. What stands beside a `$ref` wins over the target's own. */
  follow(cursor: Cursor): Cursor {
    const [target = cursor, ...referrers] = this.chain(cursor).reverse();
    const overrides = referrers.flatMap((each) => Object.entries(each.value as JsonObject));
    if (overrides.length === referrers.length || !isObject(target.value)) return target;
    return target.with({ ...target.value, ...Object.fromEntries(overrides.filter(([key]) => key !== '$ref')) });
  }

  /** `cursor`, then each object that its `$ref` leads through. */
  chain(cursor: Cursor): Cursor[] {
    const chain = [cursor];
    for (let last = cursor, ref = last.get('$ref'); typeof ref === 'string'; ref = last.get('$ref')) {
      const next = this.find(ref, last);
      if (!next) throw this.dangling(ref, last);
      if (chain.push(next) > MAX_HOPS) {
        throw new Fault(cursor, `the reference "${ref}" leads back to itself`, 'point it at a definition');
      }
      last = next;
    }
    return chain;
  }

  /** Says why `find` found nothing. */
  dangling(ref: string, from: Cursor): Fault {
    const known = this.#explained.get(ref) ?? this.#explain(ref, from);
    this.#explained.set(ref, known);
    return new Fault(from, known.message, known.hint);
  }

  #explain(ref: string, from: Cursor): Fault {
    const problem = this.#unresolved.get(ref);
    if (problem) return new Fault(from, problem.message, problem.hint ?? `mend or remove the reference "${ref}"`);
    const keys = fromPointer(ref) ?? [];
    const name = keys.at(-1) ?? ref;
    const siblings = keys.slice(0, -1).reduce((cursor, key) => cursor.at(key), this.#root);
    if (keys.length === 3 && keys[0] === 'components') {
      const kind = String(keys[1]).replace(/ies$/, 'y').replace(/s$/, '');
      const hint =
        didYouMean(name, namesIn(siblings)) ?? `define it under components.${keys[1]}, or mend the reference`;
      return new Fault(from, `no ${kind} named "${name}"`, hint);
    }
    const hint = namesIn(this.#root.at('components').at('schemas')).includes(name)
      ? `did you mean "#/components/schemas/${name}"?`
      : didYouMean(name, namesIn(siblings));
    return new Fault(from, `the reference "${ref}" points to nothing`, hint ?? 'mend or remove the reference');
  }

  #walk(base: Cursor, pointer: string, hops = 0): Cursor | undefined {
    let cursor: Cursor | undefined = base;
    for (const key of fromPointer(pointer) ?? []) {
      // Bundlers write pointers that pass through other references.
      const ref: unknown = cursor.has(key) ? undefined : cursor.get('$ref');
      if (typeof ref === 'string' && ref.startsWith('#/') && hops < 4) cursor = this.#walk(this.#root, ref, hops + 1);
      if (!cursor?.has(key)) return undefined;
      cursor = cursor.at(key);
    }
    return cursor;
  }

  #byIdentifier(ref: string, from: Cursor): Cursor | undefined {
    this.#identified ??= identifiers(this.#root);
    const base = ancestors(from).reduceRight(baseWithin, BASE);
    const [address = '', fragment = ''] = ref.split('#');
    const uri = absolute(address, base);
    if (fragment && !fragment.startsWith('/')) return this.#identified.get(`${uri}#${fragment}`);
    const resource = this.#identified.get(uri);
    return resource && this.#walk(resource, `#${fragment}`);
  }
}

/** The name of a schema that stands directly under `components.schemas`. */
export function componentName({ key, parent }: Cursor): string | undefined {
  return parent?.key === 'schemas' && parent.parent?.key === 'components' ? String(key) : undefined;
}

function namesIn(cursor: Cursor): string[] {
  return isObject(cursor.value) ? Object.keys(cursor.value) : [];
}

/** From `cursor` itself up to the root. */
function ancestors(cursor: Cursor): Cursor[] {
  const list: Cursor[] = [];
  for (let each: Cursor | undefined = cursor; each; each = each.parent) list.push(each);
  return list;
}

function enclosingSchema(from: Cursor): Cursor | undefined {
  return ancestors(from).find(
    (each) => each.has('$id') || each.has('$recursiveAnchor') || each.key === 'schema' || componentName(each),
  );
}

function absolute(reference: string, base: string): string {
  return URL.canParse(reference, base) ? new URL(reference, base).href.replace(/#$/, '') : reference || base;
}

function baseWithin(base: string, cursor: Cursor): string {
  const id = cursor.get('$id');
  return typeof id === 'string' ? absolute(id, base) : base;
}

/** Every `$id` and anchor, by its absolute URI. */
function identifiers(root: Cursor): Map<string, Cursor> {
  const found = new Map<string, Cursor>();
  const queue: [Cursor, string][] = [[root, BASE]];
  for (const [cursor, outer] of queue) {
    const base = baseWithin(outer, cursor);
    if (base !== outer) found.set(base, cursor);
    for (const anchor of [cursor.get('$anchor'), cursor.get('$dynamicAnchor')]) {
      if (typeof anchor === 'string') found.set(`${base}#${anchor}`, cursor);
    }
    for (const child of [...cursor.items(), ...cursor.entries().map(([, each]) => each)]) {
      if (typeof child.value === 'object') queue.push([child, base]);
    }
  }
  return found;
}
