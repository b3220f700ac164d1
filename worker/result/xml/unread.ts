// Matches the nodes of an element to the fields of its schema.

import type { Xml } from '../../catalog.ts';
import { localName, type Node } from './tree.ts';

/** The attributes or the children of one element that no field has taken yet. */
export class Unread {
  readonly #byLocalName = new Map<string, Node[]>();

  constructor(nodes: Node[]) {
    for (const node of nodes) addTo(this.#byLocalName, localName(node.name), node);
  }

  /**
   * A namespace decides where the schema gives one, and otherwise the name as written. With `loosely`, the local name
   * is enough unless the namespaces differ: descriptions often leave them out.
   */
  take(name: string, { namespace, prefix }: Xml, loosely: boolean): Node[] {
    const local = localName(name);
    const nodes = this.#byLocalName.get(local);
    if (!nodes) return [];
    const matches = (node: Node): boolean => {
      if (namespace && node.namespace) return node.namespace === namespace;
      return loosely || node.name === (prefix ? `${prefix}:${local}` : name);
    };
    this.#byLocalName.set(
      local,
      nodes.filter((node) => !matches(node)),
    );
    return nodes.filter(matches);
  }

  /** What is left, by name as written. */
  rest(): Map<string, Node[]> {
    const byName = new Map<string, Node[]>();
    for (const nodes of this.#byLocalName.values()) for (const node of nodes) addTo(byName, node.name, node);
    return byName;
  }
}

function addTo(groups: Map<string, Node[]>, key: string, node: Node): void {
  const group = groups.get(key);
  if (group) group.push(node);
  else groups.set(key, [node]);
}
