import type { Example, Field, Remark } from './example.ts';
import type { Secrets } from './secrets.ts';
import { PLACEHOLDER } from './stand-ins.ts';
import { looksLikeToken } from './suspects.ts';

/** Where an example goes. */
export interface Address {
  /** A `{name}` in it is a variable with no value. */
  server: string;
  /** The path at the end of `server`. */
  prefix: string;
  /** A path template, whose placeholders are `fields`. */
  path: string;
  fields: Field[];
  hasUserinfo: boolean;
}

const PARTS = /^(?:(https?|\{\{[^{}]+\}\}):\/\/)?([^/]*@)?([^/]*)(.*)$/is;
const HOST = /^(?:\[[\da-f:.]+\]|(?:[\p{L}\p{N}_.-]|\{[\w.-]+\})+)(?::(?:\d+|\{[\w.-]+\}))?$/iu;

/** `undefined` where the URL is not one of HTTP. */
export function addressOf(example: Example, secrets: Secrets, remark: Remark): Address | undefined {
  // A variable for the base may bring its own slash: `{{base}}users`.
  const url = example.url
    .trim()
    .replace(/^\/\/(?=[\w-]+\.[\w.-]+(?:[:/]|$))/, '')
    .replace(/^(?=\/)/, '{{baseUrl}}')
    .replace(/^\{\{[^{}]+\}\}(?=[a-z])/i, '$&/');
  const [, scheme, userinfo, written = '', rest = ''] = PARTS.exec(url) ?? [];
  const host = templateOf(written, []);
  if (!HOST.test(host)) return undefined;

  const fields: Field[] = [];
  const path = templateOf(withoutSecrets(rest, secrets, remark), fields).replace(/^\/\//, '/');
  const prefix = PARTS.exec(example.base?.replace(/^\/\//, '') ?? '')?.[4]?.replace(/\/+$/, '') ?? '';
  const isBase = `${path}/`.startsWith(`${prefix}/`) && !prefix.includes('{');
  return {
    server: schemeOf(scheme, host) + host + (isBase ? prefix : ''),
    prefix: isBase ? prefix : '',
    path: path.slice(isBase ? prefix.length : 0).replace(/^\/*/, '/'),
    fields: fields.map((field) => example.pathVariables.find(({ name }) => name === field.name) ?? field),
    hasUserinfo: userinfo !== undefined,
  };
}

/** `target_url` stands for every server, so the requests to one host must agree on where their paths start. */
export function alignPrefixes(addresses: Address[]): void {
  const originOf = ({ server, prefix }: Address): string => server.slice(0, server.length - prefix.length);
  const prefixes = new Map<string, Set<string>>();
  for (const each of addresses)
    prefixes.set(originOf(each), (prefixes.get(originOf(each)) ?? new Set<string>()).add(each.prefix));
  for (const each of addresses) {
    if (prefixes.get(originOf(each))?.size === 1) continue;
    Object.assign(each, { server: originOf(each), prefix: '', path: each.prefix + each.path });
  }
}

/** curl and Postman assume http. A public host gets https here, since credentials will go to it. */
function schemeOf(written: string | undefined, host: string): string {
  if (written) return written.startsWith('{') ? `${templateOf(written, [])}://` : `${written.toLowerCase()}://`;
  if (host.startsWith('{')) return '';
  return /\.[a-z]+(?::443)?$/i.test(host) ? 'https://' : 'http://';
}

/** OpenAPI has no security scheme for a path, so a secret there becomes an argument. */
function withoutSecrets(path: string, secrets: Secrets, remark: Remark): string {
  let count = 0;
  const cleared = path.replace(/[^/]+/g, (segment) => {
    const isSecret = secrets.isKnownIn(segment) || looksLikeToken(segment) || /;\w*sess\w*=/i.test(segment);
    return isSecret ? `{secret${++count > 1 ? count : ''}}` : segment;
  });
  if (count > 0)
    remark(
      'a part of the path looks like a secret, so it is the argument "secret"',
      'write a placeholder such as {id} there',
    );
  return cleared;
}

/** Writes each kind of placeholder as `{name}`, and adds it to `fields`. */
function templateOf(text: string, fields: Field[]): string {
  return text.replace(PLACEHOLDER, (whole, ...groups: (string | undefined)[]) => {
    const written = groups.slice(0, -2).find(Boolean);
    if (!written) return encodeURIComponent(whole);
    const name = written.replace(/[^\w.-]+/g, '_').replace(/^_(?=.)/, '');
    if (!fields.some((field) => field.name === name)) fields.push({ name });
    return `{${name}}`;
  });
}
