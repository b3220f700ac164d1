import type { Plan, Scheme, SignIn } from '../../worker/catalog.ts';
import { didYouMean, GatewrightError } from '../problem.ts';
import type { Context } from './context.ts';
import { type Cursor, Fault } from './cursor.ts';
import { hash, snakeCase } from './text.ts';
import { httpUrl } from './url.ts';

/** RFC 9110's token: the name of a header, a cookie or an authentication scheme. */
export const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;

/** They answer a challenge or sign each request, which a stored secret cannot do. */
const HANDSHAKES = new Set(['digest', 'negotiate', 'ntlm', 'hoba', 'mutual', 'scram-sha-1', 'scram-sha-256']);

type Requirement = Record<string, string[]>;

/** A parameter that turned out to be the credential of `scheme`. */
export interface Credential {
  scheme: string;
  required: boolean;
}

/** An API's security schemes, and which of them its tools use. */
export class Security {
  readonly #context: Context;
  readonly #declared: Cursor;
  /** Each scheme, or why it cannot be used. That is told only once a tool needs it. */
  readonly #schemes = new Map<string, Scheme | Fault>();
  readonly #used = new Map<string, Scheme>();

  constructor(context: Context) {
    this.#context = context;
    this.#declared = context.root.at('components').at('securitySchemes');
    for (const [name, cursor] of this.#declared.entries()) {
      try {
        this.#schemes.set(name, readScheme(context.references.follow(cursor), name, context));
      } catch (error) {
        if (!(error instanceof Fault)) throw error;
        this.#schemes.set(name, error);
      }
    }
  }

  /** The schemes that put their key in this parameter. */
  keyedBy(location: string, name: string): string[] {
    const fold = (text: string): string => (location === 'header' ? text.toLowerCase() : text);
    const names: string[] = [];
    for (const [key, scheme] of this.#schemes) {
      if ('in' in scheme && scheme.in === location && fold(scheme.name) === fold(name)) names.push(key);
    }
    return names;
  }

  /** Call it once the operation is sure to be a tool: its schemes count as used. */
  of(operation: Cursor, credentials: Credential[][]): Plan['security'] {
    const written = (operation.has('security') ? operation : this.#context.root).at('security');
    const listed = Array.isArray(written.value) ? written.items() : written.value ? [written] : [];
    let alternatives = listed.map((each) => this.#requirement(each)).filter((each) => each !== undefined);
    for (const candidates of credentials) alternatives = sending(candidates, alternatives);
    const names = alternatives.flatMap((each) => Object.keys(each));
    for (const name of names) this.#used.set(name, this.#schemes.get(name) as Scheme);
    return names.length > 0 ? alternatives : undefined;
  }

  used(): Record<string, Scheme> {
    return Object.fromEntries(this.#used);
  }

  #requirement(written: Cursor): Requirement | undefined {
    const cursor = typeof written.value === 'string' ? written.with({ [written.value]: [] }) : written;
    const entries = cursor.entries();
    const usable = entries.flatMap(([key, at]): [string, string[]][] => {
      const name = key.replace('#/components/securitySchemes/', '');
      const scheme = this.#schemes.get(name);
      if (scheme instanceof Fault)
        scheme.cursor.warn(`no credential is sent for "${name}": ${scheme.message}`, scheme.hint);
      else if (scheme) return [[name, cursor.texts(key)]];
      else {
        const hint = didYouMean(name, [...this.#schemes.keys()]) ?? 'define it, or send a header with upstream.headers';
        (this.#declared.value ? this.#declared : at).warn(`no security scheme named "${name}"`, hint);
      }
      return [];
    });
    return usable.length > 0 || entries.length === 0 ? Object.fromEntries(usable) : undefined;
  }
}

/** A credential is no argument, so its scheme must send it: in some alternative, or in all if it is required. */
function sending(candidates: Credential[], alternatives: Requirement[]): Requirement[] {
  const [first] = candidates;
  const sends = (each: Requirement): boolean => candidates.some(({ scheme }) => Object.hasOwn(each, scheme));
  if (!first || (!first.required && alternatives.some(sends))) return alternatives;
  const without = alternatives.length > 0 ? alternatives : [{}];
  const all = without.map((each) => (sends(each) ? each : { ...each, [first.scheme]: [] }));
  const distinct = new Map(all.map((each) => [JSON.stringify(Object.entries(each).sort()), each]));
  return [...distinct.values(), ...(first.required ? [] : without)];
}

export function variableName(api: string, name: string): string {
  const words = [api, name].filter(Boolean).map((text) => snakeCase(text) || hash(text));
  return ['UPSTREAM', ...words].join('_').toUpperCase();
}

/** Two things that read one variable would send a secret to the wrong place. */
export function checkVariables(contexts: Context[]): void {
  const readers = new Map<string, string>();
  for (const { source, urlVariable, security, servers, root } of contexts) {
    const claim = (variable: string, what: string, cursor?: Cursor): void => {
      const reader = source.name ? `${what} of ${source.name}` : what;
      const other = readers.get(variable);
      readers.set(variable, reader);
      if (other === undefined) return;
      const [message, hint] = [`${other} and ${reader} would both read ${variable}`, 'rename one of them'];
      throw cursor?.error(message, hint) ?? new GatewrightError(message, { hint });
    };
    claim(urlVariable, 'the base URL');
    for (const [name, variable] of servers.variables()) claim(variable, `the server "${name}"`);
    for (const [name, scheme] of Object.entries(security.used())) {
      const cursor = root.at('components').at('securitySchemes').at(name);
      for (const suffix of scheme.type === 'oauth' ? ['', '_CLIENT_ID', '_CLIENT_SECRET'] : ['']) {
        claim(scheme.variable + suffix, `the security scheme "${name}"`, cursor);
      }
    }
  }
}

function readScheme(cursor: Cursor, key: string, { source, servers }: Context): Scheme {
  const variable = variableName(source.name, key);
  const type = cursor.text('type')?.toLowerCase();
  if (type === 'apikey') {
    const [location, name] = [cursor.text('in')?.toLowerCase(), cursor.text('name')];
    const placed = location === 'header' || location === 'query' || location === 'cookie';
    if (placed && name && (location === 'query' || TOKEN.test(name)))
      return { variable, type: 'apiKey', in: location, name };
    throw new Fault(cursor, 'its place is unclear', 'give "in" (header, query or cookie) and a legal "name"');
  }
  if (type === 'http' || type === 'basic' || type === 'bearer') {
    const word = type === 'http' ? (cursor.text('scheme') ?? 'bearer') : type;
    if (!TOKEN.test(word) || HANDSHAKES.has(word.toLowerCase())) {
      throw new Fault(cursor, `the gateway does not speak "${word}"`, 'use basic, bearer, an API key or OAuth');
    }
    const scheme = /^(basic|bearer)$/i.test(word) ? word.charAt(0).toUpperCase() + word.slice(1).toLowerCase() : word;
    return { variable, type: 'http', scheme };
  }
  if (type !== 'oauth2' && type !== 'openidconnect') {
    throw new Fault(
      cursor,
      `its type is ${type ?? 'missing'}`,
      'the gateway knows apiKey, http, oauth2, openIdConnect',
    );
  }
  const url = (owner: Cursor, name: string): string | undefined => {
    const text = owner.text(name);
    return text && httpUrl(text, servers.url ? `${servers.url}/` : source.description.url)?.href;
  };
  const flows = cursor.at('flows');
  const page = [flows.at('authorizationCode'), flows.at('implicit')].find((flow) => flow.value);
  const signIn: SignIn | undefined =
    type === 'openidconnect'
      ? { openIdConnectUrl: url(cursor, 'openIdConnectUrl') }
      : page && { authorizationUrl: url(page, 'authorizationUrl'), tokenUrl: url(page, 'tokenUrl') };
  const clientCredentialsUrl = url(flows.at('clientCredentials'), 'tokenUrl');
  return { variable, type: 'oauth', ...(clientCredentialsUrl && { clientCredentialsUrl }), ...(signIn && { signIn }) };
}
