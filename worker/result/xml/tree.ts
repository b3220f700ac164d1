// XML text to a tree of elements whose names are resolved.

import type { XmlElement } from '@rgrove/parse-xml';

/** An element can become a list of objects, which is two of the levels that JSON is allowed. */
const MAX_ELEMENT_DEPTH = 96;
const XSI = 'http://www.w3.org/2001/XMLSchema-instance';

/** An element, or an attribute, which is like an element that holds only text. */
export interface Node {
  /** As written, with its prefix. */
  name: string;
  namespace?: string;
  attributes: Node[];
  children: Node[];
  /** Where text and elements mix, it includes the elements' text, so that it reads in order. */
  text: string;
  nil?: boolean;
}

/** The namespace that a prefix stands for. */
type Scope = (prefix: string) => string | undefined;

/** Nothing where the text is malformed, too deep, or uses entities of its own: the parser never expands them. */
export async function parseTree(text: string): Promise<Node | undefined> {
  const { parseXml } = await import('@rgrove/parse-xml');
  try {
    const { root } = parseXml(text.trimStart());
    return root ? nodeOf(root, (prefix) => (prefix === 'xsi' ? XSI : undefined), 1) : undefined;
  } catch {
    return undefined;
  }
}

export function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

function prefixOf(name: string): string {
  return name.slice(0, Math.max(0, name.indexOf(':')));
}

function nodeOf(element: XmlElement, outer: Scope, depth: number): Node {
  if (depth > MAX_ELEMENT_DEPTH) throw new RangeError('The XML nests too deeply.');
  const scope: Scope = (prefix) => element.attributes[prefix ? `xmlns:${prefix}` : 'xmlns'] ?? outer(prefix);
  const namespace = scope(prefixOf(element.name)) || undefined;
  const node: Node = { name: element.name, namespace, attributes: [], children: [], text: '' };

  for (const [name, text] of Object.entries(element.attributes)) {
    const prefix = prefixOf(name);
    if (name === 'xmlns' || prefix === 'xmlns') continue;
    const namespace = prefix ? scope(prefix) : undefined;
    if (namespace === XSI && localName(name) === 'nil') node.nil = text === 'true' || text === '1';
    else node.attributes.push({ name, namespace, attributes: [], children: [], text });
  }
  for (const child of element.children) {
    if ('attributes' in child) node.children.push(nodeOf(child, scope, depth + 1));
    else if ('text' in child) node.text += child.text;
  }
  if (node.children.length > 0) node.text = node.text.trim() && element.text;
  return node;
}
