// The fields of a form or a multipart body, by their Encoding Objects.

import type { Media, Schema, Serialization } from '../../catalog.ts';
import { getOwn, isRecord, stringifyJson } from '../../json.ts';
import type { Schemas } from '../../registry.ts';
import { readFile } from './bytes.ts';
import { choosesNames, guardNames } from './names.ts';
import { schemaOfField, schemaOfItem, shapeOf } from './shape.ts';
import { namedPairs } from './styles.ts';
import { type Escape, textOf } from './text.ts';
import { Unsendable, within } from './unsendable.ts';
import { writeXml } from './xml.ts';

export interface Field {
  name: string;
  /** Text is already escaped. */
  content: string | Uint8Array;
  type?: string;
  fileName?: string;
}

/** How the body escapes text: that of a field with a style, or of one without. */
export type Escaper = (serialization?: Serialization) => Escape;

const JSON_TYPE = /[/+]json\s*(?:;|$)/i;
const XML_TYPE = /[/+]xml\s*(?:;|$)/i;

/** `taken` are the names outside the value that an exploded field's keys may not have. */
export function fieldsOf(value: unknown, media: Media, schemas: Schemas, escaper: Escaper, taken: string[]): Field[] {
  if (!isRecord(value)) throw new Unsendable(`must be an object, to be sent as ${media.type}`);
  const shape = shapeOf(value, media.schema, schemas);

  return Object.entries(value).flatMap(([name, given]) =>
    within(name, (): Field[] => {
      const own = shapeOf(given, schemaOfField(name, shape), schemas);
      const { serialization, contentType } = getOwn(media.encoding, name) ?? {};
      const holdsFiles = isBinary(Array.isArray(given) ? shapeOf(given[0], schemaOfItem(0, own), schemas) : own);
      if (!serialization || holdsFiles) return byContentType(name, given, own, contentType, schemas, escaper());

      const pairs = namedPairs(name, given, serialization, escaper(serialization));
      if (choosesNames(given, serialization)) {
        const siblings = Object.keys({ ...shape.properties, ...value }).filter((key) => key !== name);
        guardNames(name, pairs, serialization, own, [...siblings, ...taken]);
      }
      return pairs.map(([key, content]) => ({ name: key, content }));
    }),
  );
}

/** A list is one field for each item, and the content type is each item's. */
function byContentType(
  name: string,
  given: unknown,
  shape: Schema,
  contentType: string | undefined,
  schemas: Schemas,
  encode: Escape,
): Field[] {
  const declared = concrete(contentType);
  const isJson = JSON_TYPE.test(declared ?? '');

  const field = (value: unknown, own: Schema): Field[] => {
    if (value === null && !isJson) return [];
    if (isFile(value, own, schemas)) {
      const file = readFile(value);
      const type = file.type ?? declared ?? concrete(own.contentMediaType) ?? 'application/octet-stream';
      return [{ name, content: file.bytes, type, fileName: file.name ?? name }];
    }
    const structured = typeof value === 'object';
    if (structured && XML_TYPE.test(declared ?? ''))
      return [{ name, content: encode(writeXml(value, own, name, schemas)), type: declared }];
    const content = encode(isJson ? stringifyJson(value) : textOf(value));
    return [{ name, content, type: declared ?? (structured ? 'application/json' : undefined) }];
  };

  if (!Array.isArray(given)) return field(given, shape);
  return given.flatMap((item, index) =>
    within(index, () => field(item, shapeOf(item, schemaOfItem(index, shape), schemas))),
  );
}

/** The first of a list of media types that is no wildcard. */
function concrete(types: string | undefined): string | undefined {
  return types
    ?.split(',')
    .map((type) => type.trim())
    .find((type) => /^[ -~]+$/.test(type) && !type.includes('*'));
}

const isBinary = (schema: Schema): boolean => schema['x-format'] === 'binary';

function isFile(value: unknown, shape: Schema, schemas: Schemas): boolean {
  if (typeof value !== 'string' || !isBinary(shape)) return false;
  // Where a field takes a file or text (a URL, an id), only what cannot be mistaken is a file.
  const takesText = shape.anyOf?.map((each) => schemas.resolve(each)).some((s) => s.type === 'string' && !isBinary(s));
  if (!takesText || value.startsWith('data:')) return true;
  return value.length >= 64 && value.length % 4 === 0 && !/[^A-Za-z\d+/=]/.test(value);
}
