import { printParseErrorCode, visit } from 'jsonc-parser';
import type { DataFile } from '../description.ts';
import { type Json, type JsonObject, setMember } from '../json.ts';
import { MAX_DEPTH, TOO_DEEP } from './limits.ts';
import { duplicateKey, errorAt, type Outline, outlineMap } from './outline.ts';

const MENDS: Record<string, [cause: string, hint: string]> = {
  CommaExpected: ['a comma is missing', 'add one before this value'],
  ColonExpected: ['a colon is missing', 'add one after the key'],
  ValueExpected: ['a value is missing', 'add one, or remove the extra comma'],
  PropertyNameExpected: ['a key is missing', 'write keys in double quotes'],
  CloseBraceExpected: ['a "}" is missing', 'add it, or check that the file was not cut short'],
  CloseBracketExpected: ['a "]" is missing', 'add it, or check that the file was not cut short'],
  EndOfFileExpected: ['text follows the end of the value', 'look for a "}" too many; a file holds one value'],
  UnexpectedEndOfString: ['a string is not closed', 'add the closing quote; write a line break as \\n'],
  UnexpectedEndOfComment: ['a comment is not closed', 'end it with */'],
  InvalidEscapeCharacter: ['a string has an unknown escape', 'write a backslash as \\\\'],
  InvalidUnicode: ['\\u needs four hexadecimal digits', 'write a backslash as \\\\'],
  InvalidCharacter: ['a string holds a control character', 'write a tab as \\t'],
};

export function parseJson(text: string, name: string): DataFile {
  const value = parseStrict(text) ?? parseTolerant(text, name).value;
  return { value, ...outlineMap(text, name, () => parseTolerant(text, name).outline) };
}

/** The fast path. `JSON.parse` keeps the last of two equal keys in silence, which shows as a key too few. */
function parseStrict(text: string): Json | undefined {
  try {
    const value: Json = JSON.parse(text);
    return countKeys(value, 1) === countColons(text) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** NaN where the nesting passes the limit. */
function countKeys(value: Json | undefined, depth: number): number {
  if (typeof value !== 'object' || value === null) return 0;
  if (depth > MAX_DEPTH) return Number.NaN;
  let count = 0;
  if (Array.isArray(value)) for (const item of value) count += countKeys(item, depth + 1);
  else for (const key in value) count += 1 + countKeys(value[key], depth + 1);
  return count;
}

/** Counts the colons outside the strings of valid JSON. */
function countColons(text: string): number {
  let count = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === 0x3a) count++;
    if (code !== 0x22) continue;
    do at = text.indexOf('"', at + 1);
    while (isEscaped(text, at));
  }
  return count;
}

function isEscaped(text: string, at: number): boolean {
  let backslashes = 0;
  while (text.charCodeAt(at - backslashes - 1) === 0x5c) backslashes++;
  return backslashes % 2 === 1;
}

/** Takes comments and trailing commas, and knows where everything stands. */
function parseTolerant(text: string, name: string): { value: Json; outline: Outline } {
  const values: Json[] = [];
  const top = { value: values as Json[] | JsonObject, members: new Map<string, Outline>() };
  const open: (typeof top)[] = [];
  let key = { name: '', offset: 0 };

  function add(value: Json, outline: Outline): void {
    const parent = open.at(-1) ?? top;
    if (Array.isArray(parent.value)) {
      parent.members.set(String(parent.value.push(value) - 1), outline);
      return;
    }
    if (parent.members.has(key.name)) throw errorAt(text, name, key.offset, duplicateKey(key.name));
    outline.offset = key.offset;
    parent.members.set(key.name, outline);
    setMember(parent.value, key.name, value);
  }

  function begin(value: Json[] | JsonObject, offset: number): void {
    if (open.length >= MAX_DEPTH) throw errorAt(text, name, offset, TOO_DEEP);
    const members = new Map<string, Outline>();
    add(value, { offset, members });
    open.push({ value, members });
  }

  visit(
    text,
    {
      onObjectBegin: (offset) => begin({}, offset),
      onArrayBegin: (offset) => begin([], offset),
      onObjectEnd: () => open.pop(),
      onArrayEnd: () => open.pop(),
      onObjectProperty(property, offset) {
        key = { name: property, offset };
      },
      onLiteralValue(value: Json, offset, length) {
        const isSpelled = typeof value === 'number' || typeof value === 'boolean';
        add(value, { offset, spelling: isSpelled ? text.slice(offset, offset + length) : undefined });
      },
      onError(code, offset, length) {
        const [cause, hint] = MENDS[printParseErrorCode(code)] ?? [
          `unexpected ${JSON.stringify(text.slice(offset, offset + Math.min(length, 30)))}`,
          'write keys and text in straight double quotes',
        ];
        throw errorAt(text, name, offset, { message: `invalid JSON: ${cause}`, hint });
      },
    },
    { allowTrailingComma: true },
  );
  return { value: values[0] ?? null, outline: top.members.get('0') ?? { offset: 0 } };
}
