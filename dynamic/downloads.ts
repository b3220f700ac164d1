// The files of one description, fetched for one request. No header of the caller's comes near them.
import { GatewrightError } from '../cli/problem.ts';
import { bareUrl } from '../cli/source/fetch.ts';
import { Refusal } from '../worker/outcome.ts';
import type { Domains } from './domains.ts';
import { MAX_FILES, MAX_MEBIBYTES, MAX_REDIRECTS } from './limits.ts';

const HEADERS = { accept: 'application/json, application/yaml, text/yaml, */*;q=0.8', 'user-agent': 'gatewright' };

/** Where a file was found after any redirects, and with what headers. */
export interface Download {
  url: URL;
  headers: Headers;
  /** Absent where the server answered 304. */
  bytes?: Uint8Array;
}

/** An ETag means something only at the URL that gave it. */
export interface Validator {
  url: string;
  etag: string;
}

/** One file cannot be had. Where it is not the main one, that costs only the operations that need it. */
export class Unavailable extends GatewrightError {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

export class Downloads {
  /** By the URL that was asked for. What a revalidation has fetched is not fetched again to be compiled. */
  readonly outcomes = new Map<string, Download | Unavailable>();
  readonly #domains: Domains;
  readonly #stop = new AbortController();
  readonly #timer: ReturnType<typeof setTimeout>;
  readonly #asked = new Set<string>();
  #bytes = 0;

  constructor(domains: Domains, timeoutMs: number) {
    this.#domains = domains;
    this.#timer = setTimeout(() => this.#giveUp(504, `did not arrive in ${timeoutMs} ms`), timeoutMs);
  }

  /** Throws a `Refusal` once the description as a whole has passed a limit. */
  async get(url: URL, validator?: Validator): Promise<Download | Unavailable> {
    const known = this.outcomes.get(url.href);
    if (known && (known instanceof Unavailable || known.bytes)) return known;
    if (this.#asked.add(url.href).size > MAX_FILES) this.#giveUp(413, `has more than the limit of ${MAX_FILES} files`);
    const outcome = await this.#follow(url, validator).catch(
      () => new Unavailable(502, `the connection for ${bareUrl(url)} failed`),
    );
    this.#stop.signal.throwIfAborted();
    this.outcomes.set(url.href, outcome);
    return outcome;
  }

  /** Ends whatever is still on its way. */
  close(): void {
    clearTimeout(this.#timer);
    this.#stop.abort();
  }

  async #follow(start: URL, validator?: Validator): Promise<Download | Unavailable> {
    for (let url = start, redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      const objection = this.#domains.objectionTo(url);
      if (objection) return new Unavailable(403, redirects > 0 ? `it redirects, and ${objection}` : objection);
      const etag = validator?.url === url.href && validator.etag;
      const response = await fetch(url.href, {
        headers: { ...HEADERS, ...(etag && { 'if-none-match': etag }) },
        redirect: 'manual',
        signal: this.#stop.signal,
      });
      const { ok, status, headers, body } = response;
      if (ok) return { url, headers, bytes: await this.#read(body) };
      await body?.cancel();
      if (etag && status === 304) return { url, headers };
      const location = status < 400 && headers.get('location');
      if (!location || !URL.canParse(location, url.href)) {
        return new Unavailable(502, `the server answered ${status} for ${bareUrl(start)}`);
      }
      url = new URL(location, url);
    }
    return new Unavailable(502, `${bareUrl(start)} redirects more than ${MAX_REDIRECTS} times`);
  }

  /** Files arrive side by side, so each chunk is counted as it comes. */
  async #read(body: ReadableStream<Uint8Array> | null): Promise<Uint8Array> {
    const chunks: Uint8Array[] = [];
    for await (const chunk of body ?? []) {
      this.#bytes += chunk.length;
      if (this.#bytes > MAX_MEBIBYTES * 2 ** 20) {
        this.#giveUp(413, `is larger than the limit of ${MAX_MEBIBYTES} MiB, with the files that it refers to`);
      }
      this.#stop.signal.throwIfAborted();
      chunks.push(chunk);
    }
    return new Uint8Array(await new Blob(chunks).arrayBuffer());
  }

  #giveUp(status: number, why: string): void {
    this.#stop.abort(new Refusal(status, `The description ${why}.`));
  }
}
