import { isObject, type Json } from '../../json.ts';
import { decode, type Example, type Field, FORM_TEXT, pairsOf, splitAt } from './example.ts';
import { jsonIn } from './loose-json.ts';
import { isCredential, isPrivate, looksLikeToken } from './suspects.ts';

const HIDDEN = '***';

/** What authors write where a secret belongs. */
const NO_SECRET =
  /^(?:.{0,3}|<.*>|.*\{\{.*|pass(?:word)?|secret|token|string|test|user(?:name)?|admin|true|false|null)$/is;
/** It could be a word or a number that means something else, so it counts only where it stands alone. */
const PLAIN = /^(?:[A-Za-z][a-z]{0,8}|\w{0,5})$/;

const ELEMENT = /(<(?:[\w.-]+:)?([\w.-]+)(?:\s[^<>]*)?>)(<!\[CDATA\[.*?\]\]>|[^<]+)(?=<\/)/gs;
const ASSIGNMENT = /(?<![\w-])([A-Za-z][\w-]*)(\\?["'`*]*[ \t]*[:=][ \t]*)/g;
const ASSIGNED = /^("[^"\n]*"|'[^'\n]*'|(?:(?:bearer|basic|token) +)?[^\s&,;<)]+)([ \t]+[a-z])?/i;
/** A variable, a GraphQL type, or what is hidden already. */
const NO_VALUE = /^["']?(?:\$[A-Za-z{]|\*\*\*|\{\{)|^(?:ID|Int|[A-Z]\w*Input)!|^String\b|^$/;
const SIGN_IN =
  /(?<=:\/\/)[^\s/@]+(?=@)|(?<=(?:\s-u|--user) {1,9})\S+|(?<=\b(?:Bearer|Basic) {1,9})(?=[\w.~+/-]*[\d_=])[\w.~+/=-]{6,}/g;

/** The secrets of one file. A value that is a secret in one place is kept out of every other. */
export class Secrets {
  /** The variables that hold one. */
  readonly variables = new Set<string>();
  readonly #values = new Set<string>();
  readonly #words = new Set<string>();

  add(value = ''): void {
    if (NO_SECRET.test(value)) return;
    if (PLAIN.test(value)) this.#words.add(value);
    else this.#values.add(value).add(encodeURIComponent(value.toWellFormed()));
  }

  learn({ url, query, headers, pathVariables, body, replies }: Example): void {
    const userinfo = /^(?:[^/]*\/\/)?([^/]*)@/.exec(url)?.[1];
    if (userinfo) this.#addSignIn(decode(userinfo));
    const fields = [...query, ...headers, ...pathVariables];
    if (body && 'fields' in body) fields.push(...body.fields);
    if (body?.kind === 'text' && FORM_TEXT.test(body.text)) fields.push(...pairsOf(body.text));
    for (const field of fields) if (!field.isFile) this.#learnField(field);
    for (const { text } of [...(body?.kind === 'text' ? [body] : []), ...replies]) this.#learnJson(jsonIn(text));
  }

  /** Whether a header or a query parameter is a credential, and so becomes a security scheme. */
  isIn({ name, value = '', secret }: Field): boolean {
    if (secret || (isCredential(name) && !/^(?:true|false)$/.test(value))) return true;
    return this.variableIn(value) !== undefined || this.isKnownIn(value);
  }

  variableIn(text: string): string | undefined {
    return Array.from(text.matchAll(/\{\{([^{}]+)\}\}/g), ([, name = '']) => name).find((name) =>
      this.variables.has(name),
    );
  }

  isKnownIn(text: string): boolean {
    for (const value of this.#values) if (text.includes(value)) return true;
    return false;
  }

  /** Whether the value may be copied as an example. */
  mayShow(name: string, value: string): boolean {
    // A bare `code` is often OAuth's.
    return !isPrivate(name) && name !== 'code' && !/[\da-f]{32}/i.test(value) && this.redact(value) === value;
  }

  /** Free text, without what is known or seems to be a secret. */
  redact(source: string): string {
    let text = source;
    const known = [...this.#values].filter((value) => text.includes(value));
    for (const value of known.sort((a, b) => b.length - a.length)) text = text.replaceAll(value, HIDDEN);
    if (this.#words.size > 0) text = text.replace(/[\w-]+/g, (word) => (this.#words.has(word) ? HIDDEN : word));
    text = text.replace(ELEMENT, (whole, start, name) => (isPrivate(name) ? start + HIDDEN : whole));
    return withoutAssigned(text)
      .replace(SIGN_IN, HIDDEN)
      .replace(/[\w.+-]{12,}=*/g, (word) => (looksLikeToken(word) ? HIDDEN : word));
  }

  #learnField({ name, value = '', secret }: Field): void {
    if (/^cookie$/i.test(name)) {
      for (const [key, each = ''] of value.split(/; */).map((pair) => splitAt(pair, '='))) {
        if (isCredential(key) || each.length >= 16) this.add(each);
      }
    } else if (secret || isCredential(name)) {
      const [, scheme = '', rest = value] = /^([a-z]+) +(\S.*)$/is.exec(value) ?? [];
      this.add(rest);
      if (/^basic$/i.test(scheme)) this.#addSignIn(rest);
    }
  }

  /** Some APIs take the key as the user's name, with no password or a dummy. */
  #addSignIn(pair: string): void {
    const [user, password = ''] = splitAt(pair, ':');
    this.add(password.length > 1 ? password : user);
  }

  #learnJson(value: Json | undefined): void {
    if (Array.isArray(value)) for (const item of value) this.#learnJson(item);
    if (!isObject(value)) return;
    for (const [name, inner] of Object.entries(value)) {
      // In data, `key` is mostly half of a pair.
      if (typeof inner === 'string' && name !== 'key' && isCredential(name)) this.add(inner);
      else this.#learnJson(inner);
    }
  }
}

/** Hides the value in `password=x` or `"token": "x"`, and leaves a sentence such as `token: the one you got`. */
function withoutAssigned(text: string): string {
  let result = '';
  let from = 0;
  for (const { 0: lead, 1: name = '', 2: sign = '', index } of text.matchAll(ASSIGNMENT)) {
    if (index < from || !isPrivate(name)) continue;
    const [, value = '', nextWord] = ASSIGNED.exec(text.slice(index + lead.length)) ?? [];
    const isSentence = sign.includes(':') && /^[A-Za-z][a-z]*$/.test(value) && nextWord !== undefined;
    if (isSentence || NO_VALUE.test(value)) continue;
    const quote = /^["']/.exec(value)?.[0] ?? '';
    result += text.slice(from, index) + lead + quote + HIDDEN + quote;
    from = index + lead.length + value.length;
  }
  return result + text.slice(from);
}
