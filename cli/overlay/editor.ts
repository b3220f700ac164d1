import type { SourceMap } from '../description.ts';
import { isObject, type Json, type JsonObject, member, type Path, setMember, toPointer } from '../json.ts';
import { GatewrightError } from '../problem.ts';
import type { Bundle } from '../source/bundle.ts';
import { MAX_COPIED_VALUES, MAX_DEPTH, TOO_DEEP } from '../source/limits.ts';
import { isContainer, type Node, pathOf } from './tree.ts';

/** A value to merge in, and where it is written. */
export interface Patch {
  value: Json;
  source: SourceMap;
  path: Path;
}

/** For each list that was edited, the indexes that its first items had in the description. Any others are new. */
export type Survivors = WeakMap<Json[], number[]>;

/** Changes a document in place, and keeps its source map right. */
export class Editor {
  readonly survivors: Survivors = new WeakMap();
  readonly #bundle: Bundle;
  #added = 0;

  constructor(bundle: Bundle) {
    this.#bundle = bundle;
  }

  /** What stands at `node`, safe from later changes. */
  snapshot(node: Node): Patch {
    const source = this.#bundle.moves.freeze(pathOf(node));
    return { value: this.#clone(node.value, 0, { value: node.value, source, path: [] }), source, path: [] };
  }

  /** Overlay 1.1, "Action Object": a list takes an item or a list of them, and anything else is merged. */
  update(node: Node, patch: Patch): void {
    if (Array.isArray(node.value) && !Array.isArray(patch.value)) this.#append(node, node.value, patch);
    else this.#merge(node, patch);
  }

  remove(nodes: Node[]): void {
    const groups = new Map<Json, { path: Path; keys: Set<string> }>();
    for (const { parent, key } of nodes) {
      if (!parent) continue;
      const group = groups.get(parent.value) ?? { path: pathOf(parent), keys: new Set() };
      groups.set(parent.value, group);
      group.keys.add(String(key));
    }
    // The deepest go first, while the indexes on the way to them still hold.
    for (const [holder, { path, keys }] of [...groups].sort(([, a], [, b]) => b.path.length - a.path.length)) {
      const stays = (_: unknown, index: number): boolean => !keys.has(String(index));
      if (Array.isArray(holder)) {
        this.survivors.set(holder, this.#survivorsOf(holder).filter(stays));
        const kept = [...holder.keys()].filter(stays);
        this.#bundle.moves.keepItems(path, kept);
        for (const [to, from] of kept.entries()) holder[to] = holder[from] as Json;
        holder.length = kept.length;
      } else {
        for (const key of keys) {
          delete (holder as JsonObject)[key];
          this.#bundle.moves.forget([...path, key]);
        }
      }
    }
  }

  #merge(node: Node, patch: Patch): void {
    const [old, { value }] = [node.value, patch];
    if (Array.isArray(old) && Array.isArray(value)) {
      for (const index of value.keys()) this.#append(node, old, within(patch, index));
    } else if (isObject(old) && isObject(value)) {
      for (const key of Object.keys(value)) {
        this.#merge({ value: member(old, key) ?? null, parent: node, key }, within(patch, key));
      }
    } else if (old === null || !(isContainer(old) || isContainer(value))) {
      this.#put(node, patch);
    } else if (value !== null) {
      // Null is let through, since the specification's own example has an empty `components:`.
      throw new GatewrightError(`cannot merge ${kindOf(value)} into ${kindOf(old)} at ${toPointer(pathOf(node))}`, {
        place: patch.source.locate(patch.path),
        hint: 'to replace it, remove it in one action and add it to its parent in the next',
      });
    }
  }

  #append(parent: Node, list: Json[], patch: Patch): void {
    this.survivors.set(list, this.#survivorsOf(list));
    this.#put({ value: null, parent, key: list.length }, patch);
  }

  #put(node: Node, patch: Patch): void {
    const path = pathOf(node);
    setMember(node.parent?.value as JsonObject, String(node.key), this.#clone(patch.value, path.length, patch));
    this.#bundle.moves.record(path, patch.path, patch.source);
  }

  #clone(value: Json, depth: number, patch: Patch): Json {
    if (++this.#added > MAX_COPIED_VALUES || depth > MAX_DEPTH) {
      const tooMany = `overlays add more than the limit of ${MAX_COPIED_VALUES.toLocaleString('en')} values`;
      throw new GatewrightError(depth > MAX_DEPTH ? TOO_DEEP.message : tooMany, {
        place: patch.source.locate(patch.path),
        hint: 'add it once under "components", and refer to it with $ref',
      });
    }
    if (Array.isArray(value)) {
      const list = value.map((item) => this.#clone(item, depth + 1, patch));
      this.survivors.set(list, []);
      return list;
    }
    if (!isObject(value)) return value;
    const object: JsonObject = {};
    for (const [key, inner] of Object.entries(value)) setMember(object, key, this.#clone(inner, depth + 1, patch));
    if (this.#bundle.links.has(value)) this.#bundle.links.add(object);
    return object;
  }

  #survivorsOf(list: Json[]): number[] {
    return this.survivors.get(list) ?? [...list.keys()];
  }
}

function within({ value, source, path }: Patch, key: string | number): Patch {
  return { value: member(value, key) ?? null, source, path: [...path, key] };
}

export function kindOf(value: Json): string {
  return Array.isArray(value) ? 'a list' : isObject(value) ? 'a map' : 'a plain value';
}
