import { baseOf } from '../cli/compile/url.ts';
import { Refusal } from '../worker/outcome.ts';
import type { Domains } from './domains.ts';

/** What a request's URL asks for. It holds nothing of the caller's own, so callers may share what is made from it. */
export interface Query {
  /** `s` */
  description: string;
  /** `u` */
  api?: string;
  /** `f`, each with a slash in front and none behind. */
  prefixes: string[];
  /** `h`, in lower case. */
  headers: string[];
}

const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;
/** Set by HTTP, by MCP or by Cloudflare, whose Access puts the gateway's own sign-in in a `cf-` header. */
const NOT_THE_CALLERS =
  /^(host|connection|keep-alive|te|upgrade|expect|transfer-encoding|accept(-encoding)?|x-real-ip|(content|proxy|mcp|cf|x-forwarded)-.*)$/;

/** Throws a `Refusal` for whatever can be refused before anything is fetched. */
export function readQuery(parameters: URLSearchParams, domains: Domains): Query {
  const description = urlIn(parameters, 's', domains);
  if (!description) throw new Refusal(400, 'Name a description: add ?s= and its percent-encoded URL to the endpoint.');
  const api = urlIn(parameters, 'u', domains);
  if (api?.search) throw new Refusal(400, "u is the API's base URL, and takes no query.");

  const prefixes = listIn(parameters, 'f', (prefix) => ['', ...prefix.split('/').filter(Boolean)].join('/'));
  if (prefixes.some((prefix) => /[*?]/.test(prefix))) {
    throw new Refusal(400, 'f takes path prefixes such as /pets, with no * or ?.');
  }
  const headers = listIn(parameters, 'h', (name) => name.toLowerCase());
  // What is no name may be the header's value, and is not repeated.
  if (!headers.every((name) => HEADER_NAME.test(name))) {
    throw new Refusal(400, 'h takes the name of a header, such as authorization. Send its value in that header.');
  }
  const reserved = headers.find((name) => NOT_THE_CALLERS.test(name));
  if (reserved) throw new Refusal(400, `h cannot name ${reserved}, which is meant for the gateway itself.`);
  return { description: description.href, api: api && baseOf(api), prefixes, headers };
}

/** Whether a prefix of `f` keeps this path. */
export function isUnder(path: string, prefix: string): boolean {
  return `${path}/`.startsWith(`${prefix}/`);
}

function urlIn(parameters: URLSearchParams, name: string, domains: Domains): URL | undefined {
  const [text, ...more] = parameters.getAll(name);
  if (more.length > 0) throw new Refusal(400, `${name} is given more than once.`);
  if (!text) return undefined;
  if (!URL.canParse(text)) throw new Refusal(400, `${name} must be an absolute URL, which starts with https://.`);
  const url = new URL(text);
  url.hash = '';
  const objection = domains.objectionTo(url);
  if (objection) throw new Refusal(403, `${name} is refused: ${objection}.`);
  return url;
}

/** Separated by commas, or repeated. Equal lists come out equal, in whatever order they were written. */
function listIn(parameters: URLSearchParams, name: string, normal: (entry: string) => string): string[] {
  const entries = parameters.getAll(name).flatMap((text) => text.split(',').map((entry) => entry.trim()));
  return [...new Set(entries.filter(Boolean).map(normal))].sort();
}
