import type { Plan, Target } from '../../worker/catalog.ts';
import { BARE_HOST } from '../description.ts';
import { GatewrightError } from '../problem.ts';
import type { ApiSource, CompiledTool } from './compilation.ts';
import type { Cursor } from './cursor.ts';
import type { Operation } from './operations.ts';
import { readTarget } from './targets.ts';
import { baseOf, baseUrl, httpUrl } from './url.ts';

/** Where an API's requests go. */
export class Servers {
  readonly url?: string;
  readonly #root: Cursor;
  readonly #source: ApiSource;
  readonly #targets: Target[];
  /** Each `x-target` that was read, as a URL or an index. Equal ones are one, and so share what is known of health. */
  readonly #read = new Map<string, string | number>();

  /** `targets` is the catalog's list, which this adds to. */
  constructor(root: Cursor, source: ApiSource, targets: Target[]) {
    this.#targets = targets;
    this.#root = root;
    this.#source = source;
    const { options, description } = source;
    const target =
      root.has('x-target') && !options.target_url ? readTarget(root.at('x-target'), source.name) : undefined;
    if (options.target_url)
      this.url = baseUrl(options.target_url, (message, hint) => new GatewrightError(`target_url ${message}`, { hint }));
    else if (typeof target === 'string') this.url = target;
    else if (serversOf(root).length > 0) this.url = choose(root, description.url);
    else this.url = description.url && httpUrl('/', description.url)?.origin;
  }

  /** Where the operation's requests go, if not to the API's URL. `target_url` wins, then `x-target`, then `servers`. */
  of({ cursor, items }: Operation): Pick<Plan, 'server' | 'target'> {
    if (this.#source.options.target_url) return {};
    const aimed = [cursor, ...items, this.#root].find((each) => each.has('x-target'));
    const place = aimed ? this.#target(aimed.at('x-target')) : this.#server([cursor, ...items]);
    if (typeof place === 'number') return { target: place };
    return place && place !== this.url ? { server: place } : {};
  }

  /** The servers of this API whose URL is a variable's. */
  variables(): Map<string, string> {
    const servers = [...this.#read.values()].flatMap(
      (each) => (typeof each === 'number' && this.#targets[each]?.servers) || [],
    );
    return new Map(servers.flatMap(({ name, variable }) => (variable ? [[name, variable]] : [])));
  }

  #target(cursor: Cursor): string | number {
    const key = JSON.stringify(cursor.value);
    if (!this.#read.has(key)) {
      const target = readTarget(cursor, this.#source.name);
      this.#read.set(key, typeof target === 'string' ? target : this.#targets.push(target) - 1);
    }
    return this.#read.get(key) as string | number;
  }

  #server(owners: Cursor[]): string | undefined {
    const owner = owners.find((each) => serversOf(each).length > 0);
    if (!owner) return undefined;
    const url = choose(owner, this.#source.description.url ?? (this.url && `${this.url}/`));
    if (!url && this.url)
      owner.at('servers').warn(`no server here is usable, so calls go to ${this.url}`, 'give a URL');
    return url;
  }

  warnIfUnreachable(tools: CompiledTool[]): void {
    if (this.url || tools.every(({ plan }) => plan.server || plan.target !== undefined)) return;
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
