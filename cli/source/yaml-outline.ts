import { loadAll, type State } from 'js-yaml';
import type { Outline } from './outline.ts';
import { Spelled, YAML_OPTIONS } from './yaml-schema.ts';

/** A node as js-yaml's listener shows it. The keys and values of a mapping are all just children. */
interface Node extends Outline {
  end: number;
  value: unknown;
  children: Node[];
}

/** The outline of each document that is not empty. An alias shares the members of its anchor. */
export function outlineYaml(text: string): Outline[] {
  const top: Node = { offset: 0, end: 0, value: null, children: [] };
  const open: Node[] = [];
  const known = new Map<unknown, Map<string, Outline>>();

  function listener(event: 'open' | 'close', { position, result }: State): void {
    if (event === 'open') {
      open.push({ offset: position, end: position, value: null, children: [] });
      return;
    }
    const node = open.pop() ?? top;
    node.end = position;
    node.value = result;
    if (result instanceof Spelled || typeof result === 'number' || typeof result === 'boolean') {
      node.spelling = String(result);
    } else if (typeof result === 'object' && result !== null) {
      node.members =
        known.get(result) ?? (Array.isArray(result) ? items(result, node.children) : pairs(text, node.children));
      known.set(result, node.members);
    }
    node.children = [];
    (open.at(-1) ?? top).children.push(node);
  }

  loadAll(text, null, { ...YAML_OPTIONS, listener });
  return top.children.filter(({ value }) => value !== null);
}

function items(values: unknown[], children: Node[]): Map<string, Outline> {
  const members = new Map<string, Outline>();
  let next = 0;
  for (const [index, value] of values.entries()) {
    const child = children[next];
    // An empty entry has no node, and the pair in `[a: b]` has two.
    if (!child || (value === null && child.value !== null)) continue;
    members.set(String(index), child);
    next += child.value === value ? 1 : 2;
  }
  return members;
}

function pairs(text: string, children: Node[]): Map<string, Outline> {
  const members = new Map<string, Outline>();
  const colon = /\s*:/y;
  for (let next = 0, key = children[0]; key; key = children[++next]) {
    colon.lastIndex = key.end;
    const value = colon.test(text) ? children[++next] : undefined;
    // A key that is itself a map or a list cannot be asked for.
    if (key.members) continue;
    if (key.value !== '<<' || !value?.members) {
      members.set(String(key.value), { offset: key.offset, members: value?.members, spelling: value?.spelling });
      continue;
    }
    for (const merged of Array.isArray(value.value) ? value.members.values() : [value]) {
      for (const [name, outline] of merged.members ?? []) if (!members.has(name)) members.set(name, outline);
    }
  }
  return members;
}
