import type { Description } from '../description.ts';
import { isObject, type Json, member, type Path, toPointer } from '../json.ts';
import { GatewrightError, type Place, type Warn } from '../problem.ts';

interface Origin {
  description: Description;
  warn: Warn;
  warned: Set<string>;
}

/** Something that costs one operation. A `GatewrightError` stops the whole compilation. */
export class Fault extends Error {
  readonly cursor: Cursor;
  readonly hint?: string;

  constructor(cursor: Cursor, message: string, hint?: string) {
    super(message);
    this.cursor = cursor;
    this.hint = hint;
  }
}

/** A value of the description that knows where it stands. Reading never throws, whatever the value's type. */
export class Cursor {
  readonly value: Json | undefined;
  readonly parent?: Cursor;
  readonly key: string | number;
  readonly #origin: Origin;

  private constructor(value: Json | undefined, origin: Origin, parent?: Cursor, key: string | number = '') {
    this.value = value;
    this.parent = parent;
    this.key = key;
    this.#origin = origin;
  }

  static root(description: Description, warn: Warn): Cursor {
    return new Cursor(description.document, { description, warn, warned: new Set() });
  }

  get path(): Path {
    const keys: (string | number)[] = [];
    for (let cursor: Cursor = this; cursor.parent; cursor = cursor.parent) keys.push(cursor.key);
    return keys.reverse();
  }

  get(key: string | number): Json | undefined {
    return member(this.value, key);
  }

  has(key: string): boolean {
    return this.get(key) !== undefined;
  }

  at(key: string | number): Cursor {
    return new Cursor(this.get(key), this.#origin, this, key);
  }

  /** A value of the compiler's own making, whose problems are reported here. */
  with(value: Json): Cursor {
    return new Cursor(value, this.#origin, this.parent, this.key);
  }

  /** Text that is not empty. A number or a boolean is read as it was typed. */
  text(key: string | number): string | undefined {
    const value = this.get(key);
    if (typeof value === 'string') return value || undefined;
    if (typeof value !== 'number' && typeof value !== 'boolean') return undefined;
    return this.#origin.description.spelling([...this.path, key]) ?? String(value);
  }

  /** A list of texts. One text alone counts as a list. */
  texts(key: string): string[] {
    const list = this.at(key);
    const texts = Array.isArray(list.value) ? list.value.map((_, n) => list.text(n)) : [this.text(key)];
    return texts.filter((text) => text !== undefined);
  }

  /** A boolean, also one in quotes. */
  flag(key: string): boolean | undefined {
    const value = this.get(key);
    if (value === true || value === 'true') return true;
    return value === false || value === 'false' ? false : undefined;
  }

  items(): Cursor[] {
    return Array.isArray(this.value) ? this.value.map((value, n) => new Cursor(value, this.#origin, this, n)) : [];
  }

  entries(): [string, Cursor][] {
    const { value } = this;
    if (!isObject(value)) return [];
    return Object.keys(value).map((key) => [key, new Cursor(value[key], this.#origin, this, key)]);
  }

  /** Says each thing once, however many operations share the place. */
  warn(message: string, hint?: string): void {
    const { warned, warn } = this.#origin;
    const key = `${toPointer(this.path)} ${message}`;
    if (warned.has(key)) return;
    warned.add(key);
    warn({ message, place: this.#place(), ...(hint && { hint }) });
  }

  error(message: string, hint?: string): GatewrightError {
    return new GatewrightError(message, { place: this.#place(), hint });
  }

  #place(): Place {
    const { path } = this;
    return { pointer: toPointer(path), ...this.#origin.description.locate(path) };
  }
}
