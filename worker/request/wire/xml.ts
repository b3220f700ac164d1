// A value as XML, by OpenAPI 3.2's XML Object.

import type { Schema, Xml } from '../../catalog.ts';
import { getOwn, isRecord } from '../../json.ts';
import type { Schemas } from '../../registry.ts';
import { schemaOfField, schemaOfItem, shapeOf } from './shape.ts';
import { textOf } from './text.ts';
import { Unsendable, within } from './unsendable.ts';
import { xmlAttribute, xmlCdata, xmlName, xmlText } from './xml-syntax.ts';

const NIL: Xml = { prefix: 'xsi', namespace: 'http://www.w3.org/2001/XMLSchema-instance' };

/** An element while it is written. */
interface Element {
  /** The namespaces in scope, by prefix. The default one has the empty prefix. */
  scope: ReadonlyMap<string, string>;
  attributes: Map<string, string>;
  content: string;
}

/** `name` is the root's, unless its schema has one. */
export function writeXml(value: unknown, schema: Schema, name: string, schemas: Schemas): string {
  // A document has one root, so a list there is always wrapped.
  const root = element(value, shapeOf(value, schema, schemas), name, new Map(), schemas);
  return `<?xml version="1.0" encoding="UTF-8"?>${root}`;
}

function element(value: unknown, shape: Schema, fallback: string, scope: Element['scope'], schemas: Schemas): string {
  const self: Element = { scope, attributes: new Map(), content: '' };
  const name = shape.xml?.name ?? fallback;
  const tag = qualify(self, name, shape.xml);
  if (value === null) self.attributes.set(qualify(self, 'nil', NIL), 'true');
  else fill(self, value, shape, name, schemas);
  let open = tag;
  for (const [key, text] of self.attributes) open += ` ${key}="${text}"`;
  return value === null ? `<${open}/>` : `<${open}>${self.content}</${tag}>`;
}

/** Writes what a value holds into `parent`. Items with no name of their own take `name`. */
function fill(parent: Element, value: unknown, shape: Schema, name: string, schemas: Schemas): void {
  if (Array.isArray(value)) {
    for (const [index, item] of value.entries())
      within(index, () => add(parent, item, schemaOfItem(index, shape), name, schemas));
  } else if (isRecord(value)) {
    const declared = Object.keys(shape.properties ?? {}).filter((key) => Object.hasOwn(value, key));
    for (const key of new Set([...declared, ...Object.keys(value)])) {
      within(key, () => {
        if (key.includes(':') && !getOwn(shape.properties, key))
          throw new Unsendable('names an XML namespace that the API does not describe: leave out the colon');
        add(parent, value[key], schemaOfField(key, shape), key, schemas);
      });
    }
  } else parent.content += xmlText(value);
}

function add(parent: Element, value: unknown, schema: Schema, name: string, schemas: Schemas): void {
  const shape = shapeOf(value, schema, schemas);
  const isList = Array.isArray(value) || (value === null && shape.items !== undefined);
  const nodeType = shape.xml?.nodeType ?? (isList ? 'none' : 'element');
  if (nodeType === 'element') parent.content += element(value, shape, name, parent.scope, schemas);
  else if (value === null) return;
  else if (nodeType === 'none') fill(parent, value, shape, name, schemas);
  else if (nodeType === 'attribute') attribute(parent, shape.xml?.name ?? name, shape.xml, spaced(value));
  else parent.content += nodeType === 'cdata' ? xmlCdata(spaced(value)) : xmlText(spaced(value));
}

/** XML Schema writes a list in one node with spaces between its items. */
const spaced = (value: unknown): unknown => (Array.isArray(value) ? value.map(textOf).join(' ') : value);

function attribute(parent: Element, name: string, xml: Xml | undefined, value: unknown): void {
  // The default namespace does not reach attributes, so one that has a namespace needs a prefix.
  const needsPrefix = xml?.namespace && !xml.prefix && !name.includes(':');
  const key = qualify(parent, name, needsPrefix ? { ...xml, prefix: `ns${parent.scope.size + 1}` } : xml);
  parent.attributes.set(key, xmlAttribute(value));
}

/** The name with its prefix. Declares the namespace on `owner`, unless it is in scope. */
function qualify(owner: Element, name: string, xml: Xml | undefined): string {
  const colon = name.indexOf(':');
  const prefix = colon < 0 ? (xml?.prefix ?? '') : name.slice(0, colon);
  if (xml?.namespace && prefix !== 'xml' && owner.scope.get(prefix) !== xml.namespace) {
    owner.scope = new Map(owner.scope).set(prefix, xml.namespace);
    owner.attributes.set(prefix ? `xmlns:${prefix}` : 'xmlns', xmlAttribute(xml.namespace));
  }
  return xmlName(prefix && colon < 0 ? `${prefix}:${name}` : name);
}
