import { GatewrightError } from '../problem.ts';
import type { ApiSource, CompiledTool } from './compilation.ts';
import type { Cursor } from './cursor.ts';
import type { Operation } from './operations.ts';

/** A host that was written without its scheme: `api.example.com/v1`, `localhost:8080`. */
const BARE_HOST = /^(?:(?:[\w-]+\.)+[a-z]{2,}|localhost|\d+(?:\.\d+){3})(?::\d+)?(?:\/|$)/i;

/** Where an API's requests go. */
export class Servers {
  readonly url?: string;
  readonly #root: Cursor;
  readonly #source: ApiSource;

  constructor(root: Cursor, source: ApiSource) {
    this.#root = root;
    this.#source = source;
    const { options, description } = source;
    if (options.target_url) this.url = target(options.target_url);
    else if (serversOf(root).length > 0) this.url = choose(root, description.url);
    else this.url = description.url && httpUrl('/', description.url)?.origin;
  }

  /** The operation's own base URL, where that is not the API's. */
  of({ cursor, items }: Operation): string | undefined {
    const owner = [cursor, ...items].find((each) => serversOf(each).length > 0);
    if (!owner || this.#source.options.target_url) return undefined;
    const url = choose(owner, this.#source.description.url ?? (this.url && `${this.url}/`));
    if (!url && this.url)
      owner.at('servers').warn(`no server here is usable, so calls go to ${this.url}`, 'give a URL');
    return url === this.url ? undefined : url;
  }

  warnIfUnreachable(tools: CompiledTool[]): void {
    if (this.url || tools.every(({ plan }) => plan.server)) return;
    const { name } = this.#source;
    const written = serversOf(this.#root)[0]?.text('url');
    const example = `https://api.example.com${written?.startsWith('/') ? written.replace(/\/$/, '') : ''}`;
    this.#root
      .at('servers')
      .warn(
        'the description names no absolute server, so calls have nowhere to go',
        `add --set ${name && `apis.${name}.`}target_url=${example}`,
      );
  }
}

export function httpUrl(text: string, base?: string): URL | undefined {
  const url = URL.canParse(text, base) ? new URL(text, base) : undefined;
  return url?.protocol === 'https:' || url?.protocol === 'http:' ? url : undefined;
}

function target(text: string): string {
  const url = httpUrl(text);
  // The value is not repeated, since it may hold a secret.
  const refuse = (message: string, hint: string): Error => new GatewrightError(`target_url ${message}`, { hint });
  if (!url) throw refuse('is not an absolute http or https URL', 'write it like https://api.example.com/v1');
  const hint = 'secrets never enter rendered files: use the variable of a security scheme, or upstream.headers';
  if (url.username || url.password) throw refuse('holds a user name or a password', hint);
  if (url.search || url.hash) throw refuse('holds a query or a fragment', 'give the scheme, host and base path alone');
  return baseOf(url);
}

function serversOf(owner: Cursor): Cursor[] {
  const servers = owner.at('servers');
  const list = servers.has('url') || typeof servers.value === 'string' ? [servers] : servers.items();
  return list.map((server) => (typeof server.value === 'string' ? server.with({ url: server.value }) : server));
}

/** The first usable server, or its https twin. */
function choose(owner: Cursor, base: string | undefined): string | undefined {
  const servers = serversOf(owner).map((server) => ({ server, url: resolve(server, base) }));
  const [first] = servers;
  // A later server is often another environment, so it does not stand in for a first that is relative.
  if (!first?.url) return undefined;
  if (first.url.username || first.url.password || first.url.search) {
    first.server.warn("the server's credentials and query are left out", 'declare a security scheme or a parameter');
  }
  const url = baseOf(first.url);
  const twin = url.replace(/^http:/, 'https:');
  return servers.some((each) => each.url && baseOf(each.url) === twin) ? twin : url;
}

function resolve(server: Cursor, base: string | undefined): URL | undefined {
  const text = (server.text('url') ?? '/').trim().replace(/\{([^{}]*)\}/g, (placeholder, name: string) => {
    const variable = server.at('variables').at(name);
    return variable.get('default') === '' ? '' : (variable.text('default') ?? variable.texts('enum')[0] ?? placeholder);
  });
  if (/[{}]/.test(text)) return undefined;
  if (BARE_HOST.test(text)) return httpUrl(`${/^(localhost|127\.)/.test(text) ? 'http' : 'https'}://${text}`);
  return httpUrl(text.startsWith('//') && !base ? `https:${text}` : text, base);
}

function baseOf(url: URL): string {
  return url.origin + url.pathname.replace(/\/+$/, '');
}
