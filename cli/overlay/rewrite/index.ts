import { isDeepStrictEqual } from 'node:util';
import type { Description, SourceMap } from '../../description.ts';
import { isObject, type Json, type JsonObject, member, type Path } from '../../json.ts';
import { GatewrightError } from '../../problem.ts';
import { type Format, formatData } from '../../source/format.ts';
import { parseData } from '../../source/parse.ts';
import type { Survivors } from '../editor.ts';
import { isContainer } from '../tree.ts';
import { jsonLayout } from './json-layout.ts';
import type { Entry, Layout } from './layout.ts';
import { Splicer } from './splicer.ts';
import { yamlLayout } from './yaml-layout.ts';

/**
 * The text of a file with as little changed as makes it say `result`. The outcome is read back, and is `undefined`
 * where it says anything else: YAML has more forms than are worth knowing here.
 */
export function rewrite(text: string, format: Format, result: Description, survivors: Survivors): string | undefined {
  const rewriter = new Rewriter(text, format, result, survivors);
  const layout = format === 'json' ? jsonLayout(text) : yamlLayout(text);
  if (!rewriter.adapt(layout, parseData(text, '').value, result.document, [])) return undefined;
  const rewritten = rewriter.splicer.toString();
  try {
    return isDeepStrictEqual(parseData(rewritten, '').value, result.document) ? rewritten : undefined;
  } catch (error) {
    if (error instanceof GatewrightError) return undefined;
    throw error;
  }
}

class Rewriter {
  readonly splicer: Splicer;
  readonly #text: string;
  readonly #format: Format;
  readonly #map: SourceMap;
  readonly #survivors: Survivors;
  /** The values that stay exactly as they are, so that an alias may still stand for them. */
  readonly #intact = new Set<Layout>();

  constructor(text: string, format: Format, map: SourceMap, survivors: Survivors) {
    this.splicer = new Splicer(text);
    this.#text = text;
    this.#format = format;
    this.#map = map;
    this.#survivors = survivors;
  }

  /** Edits the text of `before` so that it says `after`. Does nothing, and gives `false`, where none of it can stay. */
  adapt(layout: Layout, before: Json | undefined, after: Json, path: Path): boolean {
    const count = this.splicer.count;
    const stays =
      layout.entries.length > 0
        ? this.#adaptEntries(layout, before, after, path)
        : this.#holds(layout, before, after, path);
    if (stays && this.splicer.count === count) this.#intact.add(layout);
    return stays;
  }

  #holds({ anchor, start, end }: Layout, before: Json | undefined, after: Json, path: Path): boolean {
    if (!isDeepStrictEqual(before, after)) return false;
    if (anchor) return this.#intact.has(anchor);
    // Two long integers can be one number.
    return typeof after !== 'number' || (this.#map.spelling(path) ?? String(after)) === this.#text.slice(start, end);
  }

  #adaptEntries(layout: Layout, before: Json | undefined, after: Json, path: Path): boolean {
    if (!isContainer(before) || !isContainer(after) || Array.isArray(before) !== Array.isArray(after)) return false;
    const kept = this.#keptEntries(layout, after);
    const merge = layout.entries.find(({ merges }) => merges);
    const keepsMerge = merge !== undefined && this.#canMerge(merge.value, before, after);
    if (kept.size === 0 && !keepsMerge) return false;

    for (const [entry, [from, to]] of kept) {
      const [value, at] = [member(after, to) as Json, [...path, to]];
      if (this.adapt(entry.value, member(before, from), value, at)) continue;
      this.splicer.replace(layout, entry, this.#valueText(layout, value, at));
    }
    const written = new Set([...kept.values()].map(([, to]) => to));
    const added = (Array.isArray(after) ? [...after.keys()] : Object.keys(after))
      .filter((key) => !written.has(key) && !(keepsMerge && isDeepStrictEqual(member(before, key), member(after, key))))
      .map((key) => this.#entryText(layout, key, member(after, key) as Json, [...path, key]));
    const gone = new Set(layout.entries.filter((entry) => !kept.has(entry) && !(entry === merge && keepsMerge)));
    if (gone.size + added.length > 0) this.splicer.edit(layout, gone, added);
    return true;
  }

  /** The entries that stay, each with its key or index before and after. */
  #keptEntries({ entries }: Layout, after: JsonObject | Json[]): Map<Entry, [string | number, string | number]> {
    const kept = new Map<Entry, [string | number, string | number]>();
    if (isObject(after)) {
      for (const entry of entries) {
        const { key = '', merges } = entry;
        if (!merges && Object.hasOwn(after, key)) kept.set(entry, [key, key]);
      }
      return kept;
    }
    for (const [to, from] of (this.#survivors.get(after) ?? [...after.keys()]).entries()) {
      if (entries[from]) kept.set(entries[from], [from, to]);
    }
    return kept;
  }

  /** A key beside `<<` can override one that it brings, but nothing can take one away. */
  #canMerge(value: Layout, before: JsonObject | Json[], after: Json): boolean {
    const sources = value.anchor ? [value] : value.entries.map((entry) => entry.value);
    const isIntact = sources.every(({ anchor }) => anchor && this.#intact.has(anchor));
    return isIntact && Object.keys(before).every((key) => member(after, key) !== undefined || !brings(value, key));
  }

  /** What follows the colon or the dash of the entry at `path`. */
  #valueText(parent: Layout, value: Json, path: Path): string {
    if (typeof path.at(-1) === 'string') {
      return this.#entryText(parent, 'k', value, path).replace(/^k:|^"k": ?/, '');
    }
    return this.#entryText(parent, 0, value, path).slice(parent.style === 'block' ? 1 : 0);
  }

  /** An entry as it would be written at the left margin. */
  #entryText(parent: Layout, key: string | number, value: Json, path: Path): string {
    const alone = typeof key === 'number' ? [value] : { [key]: value };
    const spelling = ([, ...rest]: Path): string | undefined => this.#map.spelling([...path, ...rest]);
    if (parent.style === 'block') return formatData(alone, { spelling }, 'yaml').replace(/\n$/, '');
    const text = formatData(alone, { spelling }, this.#format === 'json' ? 'json' : 'flow')
      .trim()
      .slice(1, -1)
      .trim();
    if (this.#format === 'yaml') return text;
    return this.splicer.isTall(parent) ? text.replaceAll('\n  ', '\n') : text.replace(/\n */g, '');
  }
}

/** Whether merging `layout`, a map, an alias or a list of them, gives `key`. */
function brings(layout: Layout, key: string): boolean {
  return (layout.anchor ?? layout).entries.some((entry) =>
    entry.merges || entry.key === undefined ? brings(entry.value, key) : entry.key === key,
  );
}
