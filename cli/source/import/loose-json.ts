import type { Json } from '../../json.ts';
import { GatewrightError } from '../../problem.ts';
import { parseJson } from '../parse-json.ts';

const STRING_COMMENT_OR_VARIABLE =
  /"[^"\\]*(?:\\.[^"\\]*)*"?|\/\/[^\n]*|\/\*.*?(?:\*\/|$)|(\{\{[^{}]+\}\}|<[\w -]+>)/gs;

/** Reads JSON with comments, trailing commas and bare variables. Those become `null`, which says nothing of a type. */
export function parseLoosely(text: string): Json | undefined {
  const filled = text.replace(STRING_COMMENT_OR_VARIABLE, (whole, variable) => (variable ? 'null' : whole));
  try {
    return parseJson(filled, 'body').value;
  } catch (error) {
    if (error instanceof GatewrightError) return undefined;
    throw error;
  }
}

/** The object or list that a text of no stated type is, if it is one. */
export function jsonIn(text: string): Json | undefined {
  return (/^\s*[{[/]/.test(text) && parseLoosely(text)) || undefined;
}

export function isJsonType(type: string): boolean {
  return /^[^;]*[/+]json\s*(?:;|$)/i.test(type);
}
