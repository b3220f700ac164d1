// XML to a value, by its schema. What the schema leaves out is kept: `@name` is an attribute and `#text` is text.

import type { Schema } from '../../catalog.ts';
import { isRecord, setOwn } from '../../json.ts';
import type { Schemas } from '../../registry.ts';
import { Shape } from './shape.ts';
import { type Node, parseTree } from './tree.ts';
import { Unread } from './unread.ts';

type Fields = Record<string, unknown>;

/** What is left of an element while its fields are read. */
interface Source {
  attributes: Unread;
  children: Unread;
  text: string;
}

/** Nothing where the text cannot be read as XML. */
export async function readXml(text: string, schema: Schema | undefined, schemas: Schemas): Promise<unknown> {
  const root = await parseTree(text);
  return root && withAttributes(root, Shape.of(schema, schemas), 'result');
}

function read(node: Node, shape: Shape): unknown {
  const { children, text } = node;
  const blank = text.trim() === '';
  if (node.nil && blank && children.length === 0) return null;
  if (shape.isList && blank && children.every(({ name }) => name === children[0]?.name))
    return children.map((child) => withAttributes(child, shape.items, '#text'));
  const isObject = shape.types.has('object') && (blank || !shape.types.has('string'));
  return isObject || children.length > 0 ? readObject(node, shape) : shape.scalar(text);
}

/** Where a value has no place for its element's attributes, it stands beside them under `key`. */
function withAttributes(node: Node, shape: Shape, key: string): unknown {
  const value = read(node, shape);
  if (isRecord(value) || node.attributes.length === 0) return value;
  const fields: Fields = Object.fromEntries(node.attributes.map(({ name, text }) => [`@${name}`, text]));
  return value === '' ? fields : { [key]: value, ...fields };
}

function readObject(node: Node, shape: Shape): Fields {
  const source = { attributes: new Unread(node.attributes), children: new Unread(node.children), text: node.text };
  const fields = readFields(source, shape, []);
  const keep = (name: string, value: unknown): void => {
    let key = name;
    while (Object.hasOwn(fields, key) || shape.fields.has(key)) key += '_';
    setOwn(fields, key, value);
  };
  for (const [name, [attribute]] of source.attributes.rest()) keep(`@${name}`, attribute?.text);
  for (const [name, nodes] of source.children.rest()) {
    const each = shape.isList ? shape.items : shape.others;
    const values = nodes.map((child) => withAttributes(child, each, '#text'));
    keep(name, values.length === 1 ? values[0] : values);
  }
  if (source.text.trim() !== '') keep('#text', source.text);
  return fields;
}

/** `within` holds the objects that have no element of their own and are being read from this same one. */
function readFields(source: Source, shape: Shape, within: Shape[]): Fields {
  // Exact names choose first, so that `title` does not take the element that `dc:title` describes.
  const taken = [...shape.fields].map(([key, field]) => ({ key, field, nodes: take(source, key, field, false) }));
  const fields: Fields = {};
  for (const { key, field, nodes } of taken) {
    const { nodeType } = field.xml;
    if (nodeType === 'text' || nodeType === 'cdata') {
      if (source.text !== '') setOwn(fields, key, field.scalar(source.text));
      source.text = '';
    } else if (nodeType === 'none' && !field.isList) {
      const inner = within.includes(field) ? {} : readFields(source, field, [...within, field]);
      if (Object.keys(inner).length > 0) setOwn<unknown>(fields, key, inner);
    } else setField(fields, key, field, nodes.length > 0 ? nodes : take(source, key, field, true));
  }
  return fields;
}

function take(source: Source, key: string, field: Shape, loosely: boolean): Node[] {
  const { name = key, nodeType = field.isList ? 'none' : 'element' } = field.xml;
  if (nodeType === 'attribute') return source.attributes.take(name, field.xml, loosely);
  if (nodeType === 'element') return source.children.take(name, field.xml, loosely);
  if (!field.isList || nodeType !== 'none') return [];
  const { xml } = field.items;
  const nodes = source.children.take(xml.name ?? key, xml, loosely);
  // The specification ignores the name of a list that is not wrapped, but authors mean something by it.
  return nodes.length === 0 && loosely ? source.children.take(name, xml, true) : nodes;
}

function setField(fields: Fields, key: string, field: Shape, nodes: Node[]): void {
  const [first] = nodes;
  if (!first) return;
  const { nodeType } = field.xml;
  if (nodeType === 'attribute' && field.isList) {
    const words = nodes.flatMap(({ text }) => text.match(/\S+/g) ?? []);
    setOwn<unknown>(
      fields,
      key,
      words.map((word) => field.items.scalar(word)),
    );
    return;
  }
  const unwrapped = field.isList && nodeType !== 'element';
  if (unwrapped || nodes.length > 1) {
    setOwn<unknown>(
      fields,
      key,
      nodes.map((node) => withAttributes(node, unwrapped ? field.items : field, '#text')),
    );
    return;
  }
  const value = read(first, field);
  setOwn(fields, key, value);
  // Beside the value and not around it, which would change its described type.
  if (!isRecord(value)) for (const { name, text } of first.attributes) fields[`${key}@${name}`] = text;
}
