import { fromPointer, isObject, type Json, member, type Path, toPointer, valueAt } from '../json.ts';
import { didYouMean, GatewrightError } from '../problem.ts';
import type { Library, SourceFile } from './library.ts';
import { isReference, type Kind } from './walk.ts';

const MAX_HOPS = 32;

/** Only these are taken in as text, so that a description cannot publish a key or an `.env` file as its prose. */
const PROSE = /\.(?:md|markdown|txt|html?|adoc|rst)$/i;

/** What a reference leads to. In the root file, which is still changing, only the path is known. */
export interface Target {
  file: SourceFile;
  path: Path;
  value: Json;
}

/** Follows references from file to file. Throws a GatewrightError for one that leads nowhere. */
export class Targets {
  readonly #root: SourceFile;
  readonly #library: Library;
  readonly #names = new Map<SourceFile, Map<string, Path>>();

  constructor(root: SourceFile, library: Library) {
    this.#root = root;
    this.#library = library;
  }

  async find(ref: string, from: SourceFile, kind: Kind): Promise<Target> {
    const target = kind === 'text' && PROSE.test(ref) ? await this.#prose(ref, from) : await this.#follow(ref, from, 0);
    if (target.file === this.#root || fits(target.value, kind)) return target;
    const found = Array.isArray(target.value) ? 'a list' : isObject(target.value) ? 'an object' : 'a plain value';
    throw new GatewrightError(`it leads to ${found}, which cannot stand here`, { hint: 'check the part after the #' });
  }

  async #prose(ref: string, from: SourceFile): Promise<Target> {
    const { name, url, text } = await this.#library.text(this.#library.address(ref, from));
    const value = text.replaceAll('\r\n', '\n');
    return { file: { value, url, locate: () => ({ file: name }), spelling: () => undefined }, path: [], value };
  }

  async #follow(ref: string, from: SourceFile, hops: number): Promise<Target> {
    const [, address = '', fragment = ''] = /^([^#]*)#?(.*)$/s.exec(ref) ?? [];
    const isAnchor = fragment !== '' && !fragment.includes('/');
    // A schema's `$id` is a name, which need not be an address.
    const owner = address && [from, this.#root].find((file) => this.#namesIn(file).has(address));
    const file = owner || (address ? await this.#library.data(this.#library.address(address, from)) : from);
    const anchored = isAnchor ? this.#namesIn(file).get(`#${fragment}`) : undefined;
    const base = owner ? (this.#namesIn(file).get(address) ?? []) : [];
    const path = anchored ?? [...base, ...(fromPointer(fragment ? fragment.replace(/^\/?/, '#/') : '#') ?? [])];
    if (file === this.#root) return { file, path, value: null };
    if (fragment === '/') return { file, path: base, value: valueAt(file.value, base) ?? null };

    let value = file.value;
    for (const [depth, key] of path.entries()) {
      const next = member(value, key);
      if (next !== undefined) value = next;
      else if (isReference(value) && hops < MAX_HOPS) {
        const rest = toRef(path.slice(depth)).slice(1);
        return this.#follow(`${value.$ref}${value.$ref.includes('#') ? '' : '#'}${rest}`, file, hops + 1);
      } else if (!address && valueAt(this.#root.value, path) !== undefined) {
        // Authors who split a description often leave `#/components/…` as it was.
        return { file: this.#root, path, value: null };
      } else {
        throw new GatewrightError(`${file.locate([]).file} has nothing at ${toPointer(path.slice(0, depth + 1))}`, {
          hint: didYouMean(String(key), isObject(value) ? Object.keys(value) : []),
        });
      }
    }
    return { file, path, value };
  }

  /** Where each `$id` and `#anchor` of a file stands. */
  #namesIn(file: SourceFile): Map<string, Path> {
    const known = this.#names.get(file);
    if (known) return known;
    const names = new Map<string, Path>();
    const path: string[] = [];
    const search = (value: Json): void => {
      if (typeof value !== 'object' || value === null) return;
      for (const [key, inner] of Object.entries(value)) {
        if (typeof inner === 'string' && key === '$id') names.set(inner.replace(/#$/, ''), [...path]);
        if (typeof inner === 'string' && key === '$anchor') names.set(`#${inner}`, [...path]);
        path.push(key);
        search(inner);
        path.pop();
      }
    };
    search(file.value);
    this.#names.set(file, names);
    return names;
  }
}

/** A pointer that reads back as the same path, even where a key holds a `%`. */
export function toRef(path: Path): string {
  return toPointer(path).replaceAll('%', '%25');
}

function fits(value: Json, kind: Kind): boolean {
  if (kind === 'text') return typeof value === 'string';
  if (Array.isArray(value)) return kind === 'data' || kind.endsWith('*');
  return isObject(value) || (kind === 'schema' && typeof value === 'boolean');
}
