import type { Description } from '../description.ts';
import { isObject, type Json, type JsonObject, type Path, setMember, toPointer, valueAt } from '../json.ts';
import { GatewrightError, located, type Problem } from '../problem.ts';
import { bareUrl, isRemote } from './fetch.ts';
import { Library, type LibraryOptions, type SourceFile } from './library.ts';
import { MAX_COPIED_VALUES, MAX_DEPTH, TOO_DEEP } from './limits.ts';
import { mapJson } from './map-json.ts';
import { type Moves, trackMoves } from './moves.ts';
import { schemaName, wordsOf } from './names.ts';
import { asSeenFromRoot, type Reference, referencesIn, subtypesOf } from './references.ts';
import { type Target, Targets, toRef } from './target.ts';
import { versionOf } from './version.ts';
import { type Kind, type Visit, walk, walkLinked } from './walk.ts';

/** Where each of the copies that enclose a place was put, by its target. A target that comes again is a cycle. */
type Enclosing = ReadonlyMap<string, Path>;

interface Pending extends Reference {
  file: SourceFile;
  enclosing: Enclosing;
  target: Promise<Target | Error>;
}

/**
 * Folds the files that `root` refers to into its value. Schemas move among the document's own, and anything
 * else is copied to where it is used. Files load in parallel but are placed in a fixed order.
 */
export class Bundle {
  readonly document: JsonObject;
  readonly moves: Moves;
  /** The `#/…` references that were written as references to another file. */
  readonly links = new WeakSet<JsonObject>();
  readonly #root: SourceFile;
  readonly #shelf: Path;
  readonly #targets: Targets;
  readonly #unresolved = new Map<string, Problem>();
  readonly #homes = new Map<string, Path>();
  readonly #seen = new Set<JsonObject>();
  readonly #inPlace: Pending[] = [];
  readonly #toHoist: Pending[] = [];
  readonly #subtypes: Target[] = [];
  readonly #urls: URL[];
  #copied = 0;
  /** While `foldAdded` runs: who added references, and which of those that had failed before are gone. */
  #added?: { by: SourceFile; gone: Set<string> };

  constructor(root: SourceFile, options: LibraryOptions) {
    this.#shelf = versionOf(root) === '2.0' ? ['definitions'] : ['components', 'schemas'];
    this.#root = root;
    this.#urls = [root.url];
    const load: LibraryOptions['load'] = (url, checkRedirect) => {
      this.#urls.push(url);
      return options.load(url, checkRedirect);
    };
    this.#targets = new Targets(root, new Library(root, { ...options, load }));
    this.document = root.value as JsonObject;
    this.moves = trackMoves(root);
  }

  get description(): Description {
    const { url } = this.#root;
    return {
      document: this.document,
      ...(isRemote(url) && { url: bareUrl(url) }),
      unresolved: this.#unresolved,
      ...this.moves.map,
    };
  }

  /** The files that went into it, and those that would if they were there. */
  get urls(): readonly URL[] {
    return this.#urls;
  }

  async fold(): Promise<void> {
    this.#scanRoot([], 'document');
    while (this.#inPlace.length + this.#toHoist.length > 0) {
      // Copies come first: they bring the names that the author gave to schemas.
      const wave = (this.#inPlace.length > 0 ? this.#inPlace : this.#toHoist).splice(0);
      for (const pending of wave) this.#settle(pending, await pending.target);
      while (this.#inPlace.length === 0 && this.#subtypes.length > 0) this.#hoist(this.#subtypes.shift() as Target);
    }
  }

  /** Folds in the files that the document refers to since an overlay, `by`, changed it. */
  async foldAdded(by: SourceFile): Promise<void> {
    this.#urls.push(by.url);
    this.#seen.clear();
    for (const [id, home] of this.#homes) if (valueAt(this.document, home) === undefined) this.#homes.delete(id);
    this.#added = { by, gone: new Set(this.#unresolved.keys()) };
    await this.fold();
    for (const ref of this.#added.gone) this.#unresolved.delete(ref);
    this.#added = undefined;
  }

  #scanRoot(at: Path, kind: Kind): void {
    walkLinked(this.document, this.#collector(this.#root, new Map()), [at, kind], this.#seen);
  }

  #collector(file: SourceFile, enclosing: Enclosing): Visit {
    return (object, kind, path) => {
      this.#seen.add(object);
      for (const reference of referencesIn(object, kind, path)) {
        if (file === this.#root && /^(?:#|$)/.test(reference.ref)) continue;
        if (this.#added && file === this.#root && this.#unresolved.has(reference.ref)) {
          // A second try would be made with the rights of the root, not of the file that it was written in.
          this.#added.gone.delete(reference.ref);
          continue;
        }
        const target = this.#find(reference, file).catch((error: Error) => error);
        const pending = { ...reference, at: [...reference.at], file, enclosing, target };
        (reference.kind !== 'schema' || this.#namesSchema(pending, object) ? this.#inPlace : this.#toHoist).push(
          pending,
        );
      }
      return true;
    };
  }

  /** What an overlay adds is looked for beside the description, then beside the overlay. */
  #find({ ref, kind }: Reference, file: SourceFile): Promise<Target> {
    const from = (base: SourceFile): Promise<Target> => this.#targets.find(ref, base, kind);
    const overlay = file === this.#root ? this.#added?.by : undefined;
    if (!overlay) return from(file);
    // A remote overlay may read no local file.
    if (isRemote(overlay.url) && !isRemote(file.url)) return from(overlay);
    return from(file).catch((error) => from(overlay).catch(() => Promise.reject(error)));
  }

  /** `Pet: { $ref: pet.yaml }` among the document's schemas is that schema's name and place. */
  #namesSchema({ at, key }: Reference, holder: JsonObject): boolean {
    const onShelf =
      key === '$ref' && at.length === this.#shelf.length + 1 && this.#shelf.every((step, n) => at[n] === step);
    return onShelf && Object.keys(holder).every((each) => ['$ref', 'title', 'summary', 'description'].includes(each));
  }

  #settle(pending: Pending, target: Target | Error): void {
    const { at, key, kind, enclosing } = pending;
    const holder = valueAt(this.document, at);
    // It stood beside a reference that turned out to be a list or a text.
    if (!isObject(holder)) return;
    if (target instanceof Error) {
      this.#giveUp(pending, holder, target);
      return;
    }
    const earlier = enclosing.get(idOf(target));
    if (target.file === this.#root) {
      this.#link(holder, pending, target.path);
      this.#scanRoot(target.path, kind);
    } else if (earlier && key === '$ref' && toPointer(earlier) === toPointer(at)) {
      this.#giveUp(pending, holder, new GatewrightError('it leads only back to itself'));
    } else if (kind !== 'schema') {
      if (earlier) this.#link(holder, pending, earlier);
      else this.#copy(target, at, kind, enclosing);
    } else if (this.#namesSchema(pending, holder) && !this.#homes.has(idOf(target))) {
      this.#homes.set(idOf(target), at);
      this.#copy(target, at, kind, enclosing);
    } else {
      this.#link(holder, pending, this.#hoist(target));
    }
  }

  #link(holder: JsonObject, { at, key }: Pending, to: Path): void {
    setMember(holder, key, toRef(to));
    if (key !== '$ref') return;
    // An overlay has named a schema from another file by the name that it had been given already.
    if (toPointer(at) === toPointer(to) && this.#added) delete holder.$ref;
    else this.links.add(holder);
  }

  #hoist(target: Target): Path {
    const known = this.#homes.get(idOf(target));
    if (known) return known;
    let shelf = this.document;
    for (const key of this.#shelf) {
      if (!isObject(shelf[key])) shelf[key] = {};
      shelf = shelf[key] as JsonObject;
    }
    const home = [...this.#shelf, schemaName(wordsOf(target.file.url, this.#root.url), target.path, shelf)];
    this.#homes.set(idOf(target), home);
    this.#copy(target, home, 'schema', new Map());
    return home;
  }

  /** Puts a copy of the target at `at`. What stood there beside the `$ref` wins over the target's own members. */
  #copy(target: Target, at: Path, kind: Kind, enclosing: Enclosing): void {
    const copy = mapJson(target.value, (value, path) => this.#counted(value, at, path.length));
    const holder = valueAt(this.document, at);
    if (isObject(copy) && kind === 'schema') {
      // They would give the references inside another base.
      delete copy.$id;
      delete copy.$schema;
    }
    if (isObject(holder) && isObject(copy)) {
      delete holder.$ref;
      for (const key of Object.keys(holder)) {
        this.moves.pin([...at, key]);
        delete copy[key];
      }
      for (const [key, value] of Object.entries(copy)) setMember(holder, key, value);
    } else {
      setMember(valueAt(this.document, at.slice(0, -1)) as JsonObject, String(at.at(-1)), copy);
    }
    this.moves.record(at, target.path, target.file);
    if (kind === 'schema') this.#subtypes.push(...subtypesOf(target));
    walk(copy, kind, this.#collector(target.file, new Map(enclosing).set(idOf(target), at)), at);
  }

  #counted(value: Json, at: Path, depth: number): Json {
    const tooMany = ++this.#copied > MAX_COPIED_VALUES;
    if (!tooMany && at.length + depth <= MAX_DEPTH) return value;
    const limit = `references copy more than the limit of ${MAX_COPIED_VALUES.toLocaleString('en')} values`;
    throw new GatewrightError(tooMany ? limit : TOO_DEEP.message, {
      place: this.moves.map.locate(at),
      hint: 'list what is used often under "components" in the main file, and refer to it there',
    });
  }

  #giveUp({ ref, at, key, file }: Pending, holder: JsonObject, error: Error): void {
    if (!(error instanceof GatewrightError)) throw error;
    const kept = asSeenFromRoot(ref, file, this.#root);
    setMember(holder, key, kept);
    this.#added?.gone.delete(kept);
    if (this.#unresolved.has(kept)) return;
    const place = this.moves.map.locate([...at, key]);
    this.#unresolved.set(kept, {
      message: `cannot load ${JSON.stringify(kept)}: ${located(error)}`,
      place,
      hint: error.hint,
    });
  }
}

function idOf({ file, path }: Target): string {
  return file.url.href + toPointer(path);
}
