import type { DataFile } from '../description.ts';
import { GatewrightError } from '../problem.ts';
import { bareUrl, isRemote } from './fetch.ts';
import { MAX_FILES } from './limits.ts';
import { parseData } from './parse.ts';

const PARALLEL_LOADS = 16;

export interface TextFile {
  /** What messages call it. */
  name: string;
  /** What its references are relative to. It may hold credentials. */
  url: URL;
  text: string;
}

export type SourceFile = DataFile & Pick<TextFile, 'url'>;

export interface LibraryOptions {
  /** Reads one file. It calls `checkRedirect`, which may throw, before it follows a redirect. */
  load(url: URL, checkRedirect: (url: URL) => void): Promise<TextFile>;
  /** Origins beside the description's own from which references may load. */
  allowRefsFrom?: readonly string[];
  /** `load` has a rule of its own for origins. */
  anyOrigin?: boolean;
}

/** The files that a description refers to: which may be read, each once and a few at a time. */
export class Library {
  readonly #root: SourceFile;
  readonly #load: LibraryOptions['load'];
  readonly #origins?: Set<string>;
  readonly #texts = new Map<string, Promise<TextFile>>();
  readonly #files = new Map<string, Promise<SourceFile>>();
  readonly #lanes: Promise<unknown>[] = [];

  constructor(root: SourceFile, { load, allowRefsFrom = [], anyOrigin }: LibraryOptions) {
    this.#root = root;
    this.#load = load;
    if (anyOrigin) return;
    this.#origins = new Set([...allowRefsFrom.map(parseOrigin), ...(isRemote(root.url) ? [root.url.origin] : [])]);
  }

  /** The file that `ref`, written in `from`, leads to. Throws if it may not be read. */
  address(ref: string, from: SourceFile): URL {
    if (!URL.canParse(ref, from.url.href)) throw new GatewrightError('this is neither a path nor a URL');
    const url = new URL(ref, from.url);
    url.hash = '';
    if (isRemote(url)) this.#checkOrigin(url);
    else if (url.protocol !== 'file:') throw new GatewrightError(`${url.protocol} URLs cannot be read`);
    else if (isRemote(from.url)) throw new GatewrightError('a remote description cannot read local files');
    // On Windows, a file: URL with a host is a share on another machine.
    else if (url.host !== from.url.host) throw new GatewrightError('files on another machine cannot be read');
    return url;
  }

  text(url: URL): Promise<TextFile> {
    let text = this.#texts.get(url.href);
    if (text) return text;
    if (this.#texts.size >= MAX_FILES) {
      throw new GatewrightError(`the description passes the limit of ${MAX_FILES.toLocaleString('en')} files`);
    }
    const lane = this.#texts.size % PARALLEL_LOADS;
    text = Promise.resolve(this.#lanes[lane]).then(() => this.#load(url, (next) => this.#checkOrigin(next)));
    // Whoever asked for the file hears of a failure; the lane just moves on.
    this.#lanes[lane] = text.catch(() => undefined);
    this.#texts.set(url.href, text);
    return text;
  }

  async data(url: URL): Promise<SourceFile> {
    const root = this.#root;
    if (url.search ? url.href === root.url.href : bareUrl(url) === bareUrl(root.url)) return root;
    let file = this.#files.get(url.href);
    file ??= this.text(url).then(({ text, name, url: final }) => ({ ...parseData(text, name), url: final }));
    this.#files.set(url.href, file);
    return file;
  }

  #checkOrigin({ origin }: URL): void {
    if (!this.#origins || this.#origins.has(origin)) return;
    throw new GatewrightError(`${origin} is not the description's own origin`, {
      hint: `if you trust it, add --allow-refs-from ${origin}`,
    });
  }
}

function parseOrigin(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  // A path would look like a narrower permission than it is.
  if (url && isRemote(url) && url.pathname === '/') return url.origin;
  throw new GatewrightError('--allow-refs-from takes an origin: a scheme and a host, with no path', {
    code: 'usage',
    hint: `write it like ${url && isRemote(url) ? url.origin : 'https://schemas.example.com'}`,
  });
}
