// What XML 1.0 allows in names and in text.

import { textOf } from './text.ts';
import { Unsendable } from './unsendable.ts';

const START =
  'A-Za-z_\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u2070-\\u218F\\u2C00-\\u2FEF' +
  '\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}';
const LOCAL = `[${START}][\\u0300-\\u036F${START}\\d.\\xB7\\u203F\\u2040-]*`;
const NAME = new RegExp(`^${LOCAL}(?::${LOCAL})?$`, 'u');
const ILLEGAL = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u;
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

const reference = (character: string): string => ENTITIES[character] ?? `&#${character.charCodeAt(0)};`;

export function xmlName(name: string): string {
  if (NAME.test(name)) return name;
  throw new Unsendable('is not a name that XML allows: begin with a letter, and use letters, digits, "_", "-" or "."');
}

function legal(value: unknown): string {
  const text = textOf(value);
  const code = ILLEGAL.exec(text)?.[0].charCodeAt(0);
  if (code === undefined) return text;
  const shown = code.toString(16).toUpperCase().padStart(4, '0');
  throw new Unsendable(`holds the character U+${shown}, which XML cannot carry: leave it out`);
}

// A parser turns a bare carriage return into a line feed, and any white space in an attribute into a space.
export const xmlText = (value: unknown): string => legal(value).replace(/[&<>\r]/g, reference);
export const xmlAttribute = (value: unknown): string => legal(value).replace(/[&<>"\t\n\r]/g, reference);

export function xmlCdata(value: unknown): string {
  return `<![CDATA[${legal(value).replaceAll(']]>', ']]]]><![CDATA[>').replaceAll('\r', ']]>&#13;<![CDATA[')}]]>`;
}
