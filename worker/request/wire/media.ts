// A value as one media type: a body, or the `content` of a parameter.

import type { Media } from '../../catalog.ts';
import { stringifyJson } from '../../json.ts';
import type { Schemas } from '../../registry.ts';
import { percentBytes, readFile } from './bytes.ts';
import { type Escaper, fieldsOf } from './fields.ts';
import { writeMultipart } from './multipart.ts';
import { percent, reservedInQuery, textOf, wellFormed } from './text.ts';
import { writeXml } from './xml.ts';

export interface Payload {
  type: string;
  body: string | Uint8Array;
}

export function writeMedia(value: unknown, media: Media, schemas: Schemas): Payload {
  const { type } = media;
  switch (media.kind) {
    case 'json':
      return inUtf8(type, stringifyJson(value));
    case 'lines':
      return inUtf8(type, writeLines(value, type));
    case 'text':
      return inUtf8(type, wellFormed(textOf(value ?? '')));
    case 'xml':
      return inUtf8(type, writeXml(value, media.schema, 'root', schemas));
    case 'form':
      return { type, body: writeForm(value ?? {}, media, schemas, []) };
    case 'multipart':
      return writeMultipart(value ?? {}, media, schemas);
    case 'bytes':
      return writeBytes(value ?? '', media);
  }
}

const inForm: Escaper = (serialization) => (serialization?.allowReserved ? reservedInQuery : percent);

export function writeForm(value: unknown, media: Media, schemas: Schemas, taken: string[]): string {
  return fieldsOf(value, media, schemas, inForm, taken)
    .map(({ name, content }) => `${percent(name)}=${typeof content === 'string' ? content : percentBytes(content)}`)
    .join('&');
}

/** A `data:` URL's own type is sent where the description allows it. */
function writeBytes(value: unknown, { type, schema }: Media): Payload {
  const { bytes, type: own = type } = readFile(value);
  const essence = own.replace(/;.*/s, '').toLowerCase();
  const allowed = schema.contentMediaType
    ?.split(', ')
    .some((range) => range === essence || range === '*/*' || range === essence.replace(/\/.*/s, '/*'));
  return { type: allowed ? own : type, body: bytes };
}

function writeLines(value: unknown, type: string): string {
  // RFC 7464 opens each text with a record separator.
  const start = /json-seq/i.test(type) ? '\x1e' : '';
  return (Array.isArray(value) ? value : [value]).map((item) => `${start}${stringifyJson(item)}\n`).join('');
}

/** Text is always sent as UTF-8. Where the declared type would have it read as something else, it says so. */
function inUtf8(type: string, body: string): Payload {
  const charset = /;\s*charset="?([^;"]*)"?/i.exec(type);
  if (charset ? /^utf-?8$/i.test(charset[1] ?? '') : !type.startsWith('text/')) return { type, body };
  const readsTheSame = !/^utf-?(?:16|32)/i.test(charset?.[1] ?? '') && !/\P{ASCII}/u.test(body);
  return { type: readsTheSame ? type : `${type.replace(charset?.[0] ?? '', '')}; charset=utf-8`, body };
}
