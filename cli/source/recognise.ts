// What a file is, by its content. The importers themselves load only once their format is found.
import type { DataFile } from '../description.ts';
import { isObject, type Json, member } from '../json.ts';
import type { TextFile } from './library.ts';
import { looksLikeJson, parseData } from './parse.ts';

export type Source = TextFile & ({ kind: 'curl' } | { kind: 'openapi' | 'postman' | 'other'; data: DataFile });

/** `curl` as a command: first on its line, or after a prompt, an assignment, a pipe or a keyword. */
const CURL_COMMAND =
  /^([^\S\r\n]*)(?:[^#\r\n]{0,200}?[$%>❯➜|(=][^ \r\n]* *)?(?:(?:sudo|time|if|!) )*curl(?:\.exe)?[ \t\u00a0]+[^\s]/im;
const YAML_KEY = /^\s*(?:- +)?["']?[\w/{}$.-]+["']?:(?: |$)/;

/** Throws for text that is neither curl commands, JSON nor YAML. */
export function recognise(file: TextFile): Source {
  if (isCurl(file.text)) return { ...file, kind: 'curl' };
  const data = parseData(file.text, file.name);
  const { value } = data;
  // An API's index may have these keys too, for links.
  const hasVersion = ['openapi', 'swagger'].some((key) => /^"?\s*v?\d/.test(JSON.stringify(member(value, key) ?? '')));
  if (hasVersion) return { ...file, kind: 'openapi', data };
  // Postman's own API wraps a collection.
  const isPostman = isCollection(value) || isCollection(member(value, 'collection'));
  return { ...file, kind: isPostman ? 'postman' : 'other', data };
}

/** Whether text that cannot be parsed was meant as a description, so that its fault is what the user needs to hear. */
export function claimsToDescribe(text: string): boolean {
  if (/^\s*</.test(text)) return false;
  return /(?:^|[{,]\s*)["']?(?:openapi|swagger)["']? *: *["']?\d|"_postman_id"|schema\.(?:get)?postman\.com/m.test(
    text,
  );
}

function isCollection(value: Json | undefined): boolean {
  return Array.isArray(member(value, 'item')) && isObject(member(value, 'info'));
}

/** Descriptions and web pages quote curl commands too. */
function isCurl(text: string): boolean {
  // Both JSON and a list of commands may open with // comments.
  const isJson = looksLikeJson(text.replace(/^(?:\s*\/\/.*)+/, ''));
  if (/^\s*</.test(text) || isJson || /^["']?(?:openapi|swagger|overlay)["']? *:/m.test(text)) return false;
  const command = CURL_COMMAND.exec(text);
  if (!command || YAML_KEY.test(command[0])) return false;
  return !command[1] || !/: +[|>][-+\d]* *$/m.test(text.slice(0, command.index));
}
