// What the importers make of their formats. In any text here, `{{name}}` is a variable whose value is unknown or secret.
import type { JsonObject } from '../../json.ts';
import type { Place } from '../../problem.ts';

export const FORM = 'application/x-www-form-urlencoded';
export const FORM_TEXT = /^[^\s=<{,]+=/;

/** A header, a query parameter, a path variable or a field of a form. */
export interface Field {
  name: string;
  /** Decoded. A bare `?name` has none. */
  value?: string;
  description?: string;
  /** The example knows of it, but does not send it. */
  disabled?: boolean;
  /** It holds a credential, whatever its name. */
  secret?: boolean;
  isFile?: boolean;
  /** The media type of one part of a multipart body. */
  type?: string;
}

/** `type` is the media type where no header names one. The content of a file is never known. */
export type Body =
  | { kind: 'text'; text: string; type: string }
  | { kind: 'file'; type: string }
  | { kind: 'form' | 'multipart'; fields: Field[] };

export interface Reply {
  status: string;
  name?: string;
  type?: string;
  text: string;
}

/** One request, as someone once sent it. */
export interface Example {
  /** What its operationId is made of. */
  name?: string;
  summary?: string;
  description?: string;
  /** From the outermost to its own. */
  folders: string[];
  method: string;
  /** Without the query. */
  url: string;
  /** The start of `url`, where a variable gave it. */
  base?: string;
  pathVariables: Field[];
  query: Field[];
  headers: Field[];
  /** An OAuth Flows Object, which says where its bearer token comes from. */
  flows?: JsonObject;
  body?: Body;
  replies: Reply[];
  /** May be slow. */
  place(): Place;
}

/** Warns of something in the example at hand. No value from it may be repeated. */
export type Remark = (message: string, hint: string) => void;

export function headerOf({ headers }: Pick<Example, 'headers'>, name: string): string | undefined {
  return headers.findLast((header) => !header.disabled && header.name.toLowerCase() === name)?.value;
}

/** Fields of one name together, in the order of their first. */
export function byName(fields: Field[], fold = (name: string): string => name): [Field, ...Field[]][] {
  const groups = new Map<string, [Field, ...Field[]]>();
  for (const field of fields.filter(({ name }) => name !== '')) {
    const group = groups.get(fold(field.name));
    if (group) group.push(field);
    else groups.set(fold(field.name), [field]);
  }
  // What is sent says more than what is switched off.
  return [...groups.values()].map((group) => {
    const [first, ...rest] = group.filter(({ disabled }) => !disabled);
    return first ? [first, ...rest] : [group[0]];
  });
}

/** Reads `a=1&b=2`. */
export function pairsOf(text: string): Field[] {
  return text
    .split('&')
    .filter(Boolean)
    .map((pair) => {
      const [name, value] = splitAt(pair, '=');
      return { name: decode(name), value: value && decode(value) };
    });
}

export function splitAt(text: string, separator: string): [before: string, after?: string] {
  const at = text.indexOf(separator);
  return at < 0 ? [text] : [text.slice(0, at), text.slice(at + separator.length)];
}

export function decode(text: string): string {
  return new URLSearchParams(`=${text.replaceAll('&', '%26')}`).get('') ?? '';
}
