import type { Schema } from '../../../worker/catalog.ts';
import { isRecord, stringifyJson } from '../../../worker/json.ts';
import type { Schemas } from '../../../worker/registry.ts';
import { writeXml } from '../../../worker/request/wire/xml.ts';
import { essence, familyOf, isOpaque } from '../../compile/media-type.ts';

/** One grey pixel. */
const PNG = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNoAAAAggCBd81ytgAAAABJRU5ErkJggg==';

/** A value as the body of a reply. A string that is already written in the media type goes as it is. */
export function encode(value: unknown, type: string, xml: Schema, schemas: Schemas): string | Uint8Array {
  if (essence(type) === 'image/png') return Buffer.from(PNG, 'base64');
  if (value instanceof Uint8Array) return value;
  const family = familyOf(type);
  if (family === 'json') return isJsonText(value) ? value : stringifyJson(value ?? {});
  if (family === 'xml')
    return typeof value === 'string' && /^\s*</.test(value) ? value : writeXml(value ?? {}, xml, 'root', schemas);
  if (typeof value === 'string') return value;
  if (value === undefined) return isOpaque(type) ? new Uint8Array(8) : 'string';
  const items = Array.isArray(value) ? value : [value];
  if (family === 'lines') return items.map((item) => `${stringifyJson(item)}\n`).join('');
  if (essence(type) === 'text/event-stream') return items.map(eventOf).join('');
  if (family === 'form' && isRecord(value))
    return String(
      new URLSearchParams(Object.entries(value).map(([name, each]): [string, string] => [name, textOf(each)])),
    );
  return stringifyJson(value);
}

function eventOf(item: unknown): string {
  const data = textOf(isRecord(item) && 'data' in item ? item.data : item);
  return `${data.replace(/^/gm, 'data: ')}\n\n`;
}

function textOf(value: unknown): string {
  return typeof value === 'string' ? value : stringifyJson(value);
}

/** Authors often paste a JSON example as one string. */
function isJsonText(value: unknown): value is string {
  if (typeof value !== 'string') return false;
  try {
    return typeof JSON.parse(value) === 'object';
  } catch {
    return false;
  }
}
