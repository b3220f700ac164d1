import type { Encoding, Media } from '../../worker/catalog.ts';
import type { JsonObject } from '../json.ts';
import type { Context } from './context.ts';
import { type Cursor, Fault } from './cursor.ts';
import { essence, familyOf, isMediaType, isMergePatch, isOpaque } from './media-type.ts';
import { type Field, leavesOf, type Shape } from './schema/shape.ts';
import { serializationOf, setsSerialization } from './serialization.ts';
import { xmlBody } from './xml.ts';

/** A `Media` whose schema has not yet entered the catalog. */
export interface Content extends Omit<Media, 'schema'> {
  field: Field;
}

const PREFERENCE = ['json', 'any', 'form', 'multipart', 'xml', 'lines', 'text', 'other'];

type Place = 'body' | 'parameter';

/** The one media type of a request's `content` map that the gateway sends. */
export function chooseContent(map: Cursor, place: Place, context: Context): Content | undefined {
  if (!map.value) return undefined;
  const offers = context.references
    .follow(map)
    .entries()
    .map(([key, cursor]) => ({ type: key.replace(/,.*/s, '').trim(), cursor }));
  if (offers.length === 0) return undefined;
  const legal = offers.filter(({ type }) => isMediaType(type)).sort((a, b) => rank(a.type) - rank(b.type));
  const read = ({ type, cursor }: (typeof offers)[number]): Content =>
    readContent(type, context.references.follow(cursor), place, context);
  if (!legal[0]) throw new Fault(map, `"${offers[0]?.type}" is no media type`, 'name one such as application/json');

  const best = read(legal[0]);
  if (best.kind === 'bytes') return withChoices(best, legal, map, context);
  // Only multipart can carry a file beside other fields.
  const multipart = legal.find(({ type }) => familyOf(type) === 'multipart');
  return multipart && best.kind !== 'multipart' && hasFile(best.field.shape) ? read(multipart) : best;
}

export function mediaOf({ field, ...content }: Content, { table }: Context): Media {
  return { ...content, schema: table.inline(field.shape, 'input') };
}

/** Where bytes may have several types, the schema lists them, and a `data:` URL can choose one. */
function withChoices(bytes: Content, offers: { type: string }[], map: Cursor, { shapes }: Context): Content {
  const contentMediaType = offers.map(({ type }) => essence(type)).join(', ');
  if (!/[*,]/.test(contentMediaType)) return bytes;
  const { shape } = shapes.field([map.with({ type: 'string', format: 'binary', contentMediaType })], 'part');
  return { ...bytes, field: { ...bytes.field, shape } };
}

function rank(type: string): number {
  const bare = essence(type);
  // Descriptions often give JSON Patch the schema of the resource, which fits a merge patch alone.
  const within =
    bare === 'application/json' || bare === 'multipart/form-data' ? 0 : bare.includes('json-patch') ? 2 : 1;
  return PREFERENCE.indexOf(familyOf(type)) * 3 + within;
}

function hasFile(shape: Shape): boolean {
  return [...shape.members.properties.values()].some((each) => (each.shape.members.items ?? each).shape.isFile);
}

function readContent(declared: string, media: Cursor, place: Place, context: Context): Content {
  const { shapes } = context;
  const schema = media.at('schema');
  const field = shapes.field([schema], isMergePatch(declared) ? 'patch' : undefined);
  const types = new Set(leavesOf([field.shape]).flatMap((leaf) => leaf.types));
  const structured = types.has('object') || types.has('array');
  const isText = types.size === 1 && types.has('string');
  const family = familyOf(declared);
  const type = (fallback: string): string => (declared.includes('*') ? fallback : declared);
  const as = (keywords: JsonObject): Field => shapes.field([schema, schema.with(keywords)]);

  if (family === 'multipart') {
    if (types.size > 0 && !types.has('object')) {
      throw new Fault(
        schema,
        'the parts of a multipart body have no names',
        'describe them as properties of an object',
      );
    }
    const parts = shapes.field(
      [schema, schema.with({ type: 'object', properties: filesOf(media, field, context) })],
      'multipart',
    );
    return { type: type('multipart/form-data'), kind: 'multipart', field: parts, ...encodingOf(media) };
  }
  const encoded = field.shape.keywords['x-format'] === 'byte';
  const opaque = (place === 'body' || !isText) && (isOpaque(declared) || (family === 'any' && !schema.value));
  const marked = family === 'json' || family === 'text' ? field.shape.isBinary : field.shape.isFile;
  if (marked || (opaque && !encoded && !structured)) {
    const bytes = shapes.field([schema.with({ type: 'string', format: 'binary' })], 'part');
    return { type: type('application/octet-stream'), kind: 'bytes', field: { ...field, shape: bytes.shape } };
  }
  if (family === 'json' || family === 'any') return { type: type('application/json'), kind: 'json', field };
  if (family === 'lines' && !isText) {
    if (types.has('array') && !media.has('itemSchema')) return { type: declared, kind: 'lines', field };
    const items = media.get('itemSchema') ?? schema.value ?? {};
    return { type: declared, kind: 'lines', field: shapes.field([media.with({ type: 'array', items })]) };
  }
  if (family === 'form' && !isText) {
    return {
      type: declared,
      kind: 'form',
      field: types.size > 0 ? field : as({ type: 'object' }),
      ...encodingOf(media),
    };
  }
  if (family === 'xml' && (structured || field.shape.keywords.xml?.name)) {
    return { type: type('application/xml'), kind: 'xml', field: xmlBody(schema, shapes) };
  }
  // JSON is also YAML, and the only way known here to write an object.
  if (structured && !/csv|tab-separated|uri-list/.test(declared)) {
    if (opaque) media.warn(`this body is sent as JSON text, labelled ${declared}`, 'to send bytes, use format: binary');
    return { type: type('text/plain'), kind: 'json', field };
  }
  const text = structured || types.size === 0 ? shapes.field([schema.with({ type: 'string' })]) : field;
  return { type: type('text/plain'), kind: 'text', field: { ...field, shape: text.shape } };
}

/** Marks the parts that only their Encoding Object shows to be files, or from 3.1 on their lack of a type. */
function filesOf(media: Cursor, { shape }: Field, { shapes }: Context): JsonObject {
  const files = [...shape.members.properties].flatMap(([name, { shape: property }]) => {
    const part = property.members.items?.shape ?? property;
    const isPlain = part.types.every((type) => type === 'string') && !part.keywords['x-format'] && !part.keywords.enum;
    const contentType = media.at('encoding').at(name).text('contentType');
    const isFile = contentType ? isOpaque(contentType) : shapes.isJsonSchema && part.types.length === 0;
    if (!isPlain || part.unions.length > 0 || !isFile) return [];
    return [[name, part === property ? { format: 'binary' } : { items: { format: 'binary' } }]];
  });
  return Object.fromEntries(files);
}

function encodingOf(media: Cursor): Pick<Media, 'encoding'> {
  const entries = media
    .at('encoding')
    .entries()
    .map(([name, cursor]): [string, Encoding] => {
      const contentType = cursor.text('contentType');
      const serialization = setsSerialization(cursor) && serializationOf(cursor, 'query');
      return [name, { ...(contentType && { contentType }), ...(serialization && { serialization }) }];
    });
  return entries.length > 0 ? { encoding: Object.fromEntries(entries) } : {};
}
