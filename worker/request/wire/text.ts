// A value as text, and text as it may stand in a URL.

import { stringifyJson } from '../../json.ts';
import { Unsendable } from './unsendable.ts';

export type Escape = (text: string) => string;

/** No style defines a list or an object inside another, so these are written as JSON. */
export function textOf(value: unknown): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return decimal(value);
  return typeof value === 'object' ? stringifyJson(value) : String(value);
}

/** Without an exponent, which many servers do not read. */
function decimal(value: number): string {
  const text = String(value);
  if (!text.includes('e')) return text;
  const [mantissa = '', exponent] = String(Math.abs(value)).split('e');
  const digits = mantissa.replace('.', '');
  const power = Number(exponent);
  const plain = power < 0 ? `0.${'0'.repeat(-power - 1)}${digits}` : digits.padEnd(power + 1, '0');
  return value < 0 ? `-${plain}` : plain;
}

/** UTF-8 has no bytes for half of a surrogate pair, and an encoder would replace it in silence. */
export function wellFormed(text: string): string {
  if (/\p{Surrogate}/u.test(text)) throw new Unsendable('holds half of a surrogate pair: give the whole character');
  return text;
}

export const percentByte = (byte: number): string => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`;

/** Encodes all but RFC 3986's unreserved characters. */
export function percent(text: string): string {
  if (!/[^\w.~-]/.test(text)) return text;
  return encodeURIComponent(wellFormed(text)).replace(/[!'()*]/g, (each) => percentByte(each.charCodeAt(0)));
}

/** RFC 6570's reserved expansion, less the characters that have a meaning where the text will stand. */
function keeping(reserved: string): Escape {
  const other = new RegExp(`%(?![\\dA-Fa-f]{2})|[^\\w.~%${reserved}-]+`, 'g');
  return (text) => text.replace(other, percent);
}

// Some servers end a parameter or a segment at a semicolon, so it never passes.
export const reservedInPath = keeping(":@!$&'()*+,=");
export const reservedInQuery = keeping(":/?@!$'()*,=");
export const reservedInCookie = keeping(":/?@!$&'()*+=#\\[\\]");
