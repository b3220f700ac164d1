import { isLoopback } from '../worker/address.ts';
import { OptionError } from '../worker/options.ts';

/** One entry of `allowed_domains`. templates/dynamic/template.yaml has the same pattern, and a test holds them equal. */
export const DOMAIN =
  /^(https?:\/\/)?((\*\.[a-z\d-]+\.)?([a-z\d-]+\.)*[a-z][a-z\d-]*|((0|[1-9]\d{0,2})\.){3}(0|[1-9]\d{0,2})|\[[\da-f:]+\])(:[1-9]\d{0,4})?$/u;

/** The places to which the gateway sends requests. */
export class Domains {
  readonly #rules: ((url: URL) => boolean)[];

  constructor(entries: unknown) {
    if (!Array.isArray(entries) || entries.length === 0) {
      throw new OptionError('allowed_domains must list at least one domain, such as api.example.com');
    }
    this.#rules = entries.map(ruleOf);
  }

  /** Why no request may go to `url`, if that is so. It names the origin alone, since the rest may hold a secret. */
  objectionTo(url: URL): string | undefined {
    if (url.protocol !== 'https:' && url.protocol !== 'http:') return 'the URL is neither http nor https';
    if (url.username || url.password) return 'the URL holds a user name or a password';
    return this.#rules.some((allows) => allows(url)) ? undefined : `${url.origin} is not in allowed_domains`;
  }
}

function ruleOf(entry: unknown, index: number): (url: URL) => boolean {
  const [, scheme, host = '', , , , , , port] = (typeof entry === 'string' && DOMAIN.exec(entry)) || [];
  const wildcard = host.startsWith('*.');
  const written = `${scheme ?? 'https://'}${wildcard ? host.slice(2) : host}${port ?? ''}`;
  if (!host || !URL.canParse(written)) {
    throw new OptionError(
      `allowed_domains[${index}] must be like api.example.com, *.example.com or http://example.com:8080, and is ${JSON.stringify(entry)}`,
    );
  }
  // Both sides go through the URL parser, which writes each address and default port in one way.
  const listed = new URL(written);
  // A server under development has no certificate and no settled port.
  const local = isLoopback(listed.hostname);
  return (url) =>
    (wildcard ? isBelow(url.hostname, listed.hostname) : url.hostname === listed.hostname) &&
    (url.protocol === listed.protocol || (local && !scheme)) &&
    (portOf(url) === portOf(listed) || (local && !port));
}

function isBelow(host: string, domain: string): boolean {
  return host.endsWith(`.${domain}`) && /^([\w-]+\.)+$/.test(host.slice(0, -domain.length));
}

function portOf({ port, protocol }: URL): string {
  return port || (protocol === 'https:' ? '443' : '80');
}
