import type { JsonObject } from '../json.ts';
import type { Cursor } from './cursor.ts';
import type { Field, Shapes } from './schema/shape.ts';

/** The schema, with the names that the root element and its items take from their components. */
export function xmlRoot(schema: Cursor, shapes: Shapes, fallback?: string): Field {
  const { shape, name: component } = shapes.field([schema]);
  const { items } = shape.members;
  const name = shape.keywords.xml?.name ?? fallback ?? component;
  const additions: JsonObject = { xml: { ...(name && { name }), ...(items && { nodeType: 'element' }) } };
  if (items?.name && !items.shape.keywords.xml?.name) additions.items = { xml: { name: items.name } };
  return shapes.field([schema, schema.with(additions)]);
}

/** A request's root element must have a name. */
export function xmlBody(schema: Cursor, shapes: Shapes): Field {
  const root = xmlRoot(schema, shapes);
  if (root.shape.keywords.xml?.name) return root;
  // An object with no name and one object inside stands for the document, as in the descriptions of AWS.
  const [[name, inner] = [], ...others] = schema.at('properties').entries();
  if (inner && others.length === 0 && shapes.field([inner]).shape.types.includes('object'))
    return xmlRoot(inner, shapes, name);
  schema.warn('the XML body has no name, so it is sent as <root>', 'name it with xml: { name: … }');
  return xmlRoot(schema, shapes, 'root');
}
