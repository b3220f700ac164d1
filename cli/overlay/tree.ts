import { fromPointer, isObject, type Json, type JsonObject, member, type Path } from '../json.ts';
import { isMethod, isReference } from '../source/walk.ts';

/** A value, and the place where it really stands. */
export interface Node {
  value: Json;
  parent?: Node;
  key?: string | number;
}

export function pathOf(node: Node): Path {
  const path: (string | number)[] = [];
  for (let each: Node | undefined = node; each?.key !== undefined; each = each.parent) path.push(each.key);
  return path.reverse();
}

/** A document as targets see it: a reference that is followed has the members of what it leads to, below its own. */
export class Tree {
  readonly root: Node;
  readonly #links: WeakSet<JsonObject>;
  readonly #generic: boolean;

  /** Only `links` are followed. A `generic` tree follows every reference, and finds methods in any case. */
  constructor(document: JsonObject, links: WeakSet<JsonObject>, generic: boolean) {
    this.root = { value: document };
    this.#links = links;
    this.#generic = generic;
  }

  member(node: Node, name: string): Node | undefined {
    for (const parent of this.#chain(node)) {
      const { value } = parent;
      if (!isObject(value)) return undefined;
      if (Object.hasOwn(value, name)) return { value: value[name] as Json, parent, key: name };
      const key = this.#generic && isMethod(name) && Object.keys(value).find((each) => each.toLowerCase() === name);
      if (key) return { value: value[key] as Json, parent, key };
    }
    return undefined;
  }

  /** Adds the members of `node` that pass `test` to `found`. */
  members(node: Node, found: Node[], test: (value: Json) => boolean): void {
    if (Array.isArray(node.value)) {
      node.value.forEach((value, key) => {
        if (test(value)) found.push({ value, parent: node, key });
      });
      return;
    }
    const chain = this.#chain(node);
    for (const parent of chain) {
      if (!isObject(parent.value)) return;
      for (const key in parent.value) {
        const value = parent.value[key] as Json;
        if (test(value) && (chain.length === 1 || ownerOf(chain, key) === parent)) found.push({ value, parent, key });
      }
    }
  }

  /** `start` and each map and list below it. References may form a cycle, so each is entered once. */
  descend(start: Node, visit: (node: Node) => void): void {
    const entered = new Set<Json | undefined>();
    const stack = [start];
    for (let node = stack.pop(); node; node = stack.pop()) {
      const { value } = node;
      if (!isContainer(value) || (this.#follows(value) && entered.size === entered.add(value).size)) continue;
      visit(node);
      this.members(node, stack, isContainer);
    }
  }

  /** Whether `member` could find anything: quicker, for values that mostly lack it. */
  mayHave(value: Json, name: string): boolean {
    return isObject(value) && (value[name] !== undefined || this.#generic || this.#follows(value));
  }

  #follows(value: Json): value is JsonObject & { $ref: string } {
    return isReference(value) && (this.#generic || this.#links.has(value));
  }

  /** `node`, then each that its reference leads through. */
  #chain(node: Node): Node[] {
    const chain = [node];
    for (let { value } = node; this.#follows(value); ) {
      const next = this.#find(value.$ref);
      if (!next || chain.some((each) => each.value === next.value)) break;
      chain.push(next);
      value = next.value;
    }
    return chain;
  }

  #find(ref: string): Node | undefined {
    const path = fromPointer(ref);
    let node = this.root;
    for (const key of path ?? []) {
      const value = member(node.value, key);
      if (value === undefined) return undefined;
      node = { value, parent: node, key: Array.isArray(node.value) ? Number(key) : key };
    }
    return path && node;
  }
}

function ownerOf(chain: Node[], key: string): Node | undefined {
  return key === '$ref' ? undefined : chain.find(({ value }) => member(value, key) !== undefined);
}

export function isContainer(value: Json | undefined): value is JsonObject | Json[] {
  return typeof value === 'object' && value !== null;
}
