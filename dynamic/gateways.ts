import { located, type Problem } from '../cli/problem.ts';
import { bareUrl } from '../cli/source/fetch.ts';
import type { Gateway } from '../worker/api.ts';
import type { Catalog } from '../worker/catalog.ts';
import { createGateway } from '../worker/index.ts';
import { Expiring } from '../worker/memory.ts';
import { Refusal } from '../worker/outcome.ts';
import { confine } from './confine.ts';
import { Downloads } from './downloads.ts';
import { freshUntil, revalidate, type Stamp, stampsOf } from './freshness.ts';
import { CACHE_CAPACITY, MAX_CATALOG } from './limits.ts';
import { load } from './load.ts';
import type { Query } from './query.ts';
import { review } from './review.ts';
import type { Settings } from './settings.ts';

/** Allows for a gateway's own objects, so that tiny catalogs are bounded too. */
const OVERHEAD = 8192;
const LOGGED_WARNINGS = 10;

interface Entry {
  gateway: Gateway;
  stamps: Stamp[];
  freshUntil: number;
  size: number;
}

/** A gateway for each query. Only finished ones are kept: two requests that miss at once both compile. */
export class Gateways {
  readonly #settings: Settings;
  readonly #kept = new Expiring<Entry>(CACHE_CAPACITY);

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  /** Throws a `Refusal`. */
  async for(query: Query): Promise<Gateway> {
    const key = JSON.stringify(query);
    const known = this.#kept.get(key);
    if (known && known.freshUntil > Date.now()) return known.gateway;
    const downloads = new Downloads(this.#settings.domains, this.#settings.timeoutMs);
    try {
      const stamps = known && (await revalidate(known.stamps, downloads));
      const entry = stamps ? { ...known, stamps } : await this.#build(query, downloads);
      this.#kept.set(key, { ...entry, freshUntil: freshUntil(entry.stamps) }, Infinity, entry.size + key.length);
      return entry.gateway;
    } catch (error) {
      this.#kept.delete(key);
      throw error;
    } finally {
      downloads.close();
    }
  }

  async #build(query: Query, downloads: Downloads): Promise<Omit<Entry, 'freshUntil'>> {
    const { domains, runtime } = this.#settings;
    const warnings: Problem[] = [];
    const compilation = await load(query, downloads, (problem) => warnings.push(problem));
    const notes = review(compilation, query, domains);
    const confined = confine(compilation, this.#settings);
    const size = sizeOf(confined);
    if (size > MAX_CATALOG) {
      const limit = MAX_CATALOG.toLocaleString('en');
      throw new Refusal(413, `The description's tools pass the limit of ${limit} characters. Choose some with f=.`);
    }
    // The notes come first, since clients cut long instructions.
    const instructions = [...notes, confined.server.instructions].filter(Boolean).join('\n\n') || undefined;
    // A copy, since a string that was cut from the description would keep all its text in memory.
    const catalog = structuredClone({ ...confined, server: { ...confined.server, instructions } });
    const stamps = await stampsOf(downloads, compilation.urls);
    console.log(
      JSON.stringify({
        compiled: bareUrl(new URL(query.description)),
        tools: catalog.tools.length,
        notes,
        warnings: warnings.length,
        first_warnings: warnings.slice(0, LOGGED_WARNINGS).map(located),
      }),
    );
    const upstream = { ...runtime.upstream, forward_headers: query.headers };
    const gateway = createGateway(catalog, { ...runtime, upstream });
    return { gateway, stamps, size: OVERHEAD + size + JSON.stringify(stamps).length };
  }
}

function sizeOf({ tools, schemas, searchIndex, ...rest }: Catalog): number {
  return [...tools.flat(), ...schemas, searchIndex, JSON.stringify(rest)].reduce((sum, text) => sum + text.length, 0);
}
