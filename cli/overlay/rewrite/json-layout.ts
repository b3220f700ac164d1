import { type Node, parseTree } from 'jsonc-parser';
import type { Entry, Layout } from './layout.ts';

export function jsonLayout(text: string): Layout {
  return layoutOf(parseTree(text, [], { allowTrailingComma: true }) as Node);
}

function layoutOf({ offset, length, children }: Node): Layout {
  return {
    start: offset,
    end: offset + length,
    style: children ? 'flow' : 'scalar',
    entries: children?.map(entryOf) ?? [],
  };
}

function entryOf(node: Node): Entry {
  const [key, value = node] = node.type === 'property' ? (node.children ?? []) : [];
  return { key: key?.value, start: node.offset, slot: value.offset, value: layoutOf(value) };
}
