import type { DataFile } from '../description.ts';
import { isObject, type Json, type Path, valueAt } from '../json.ts';
import { didYouMean, GatewrightError, type Place } from '../problem.ts';

/** One place in a manifest. Each reader gives `undefined` where nothing is written, and refuses the wrong shape. */
export class Field {
  readonly file: DataFile;
  readonly path: Path;
  readonly value: Json | undefined;

  constructor(file: DataFile, path: Path = []) {
    this.file = file;
    this.path = path;
    this.value = valueAt(file.value, path) ?? undefined;
  }

  get place(): Place {
    return this.file.locate(this.path);
  }

  at(key: string | number): Field {
    return new Field(this.file, [...this.path, key]);
  }

  error(message: string, hint?: string): GatewrightError {
    return new GatewrightError(message, { place: this.place, hint });
  }

  /** The keys of a map, which must all be `allowed` ones where those are given. */
  keys(allowed?: readonly string[]): string[] {
    if (this.value === undefined) return [];
    if (!isObject(this.value)) throw this.mustBe('a map');
    const keys = Object.keys(this.value);
    const unknown = allowed && keys.find((key) => !allowed.includes(key));
    if (!allowed || unknown === undefined) return keys;
    throw this.at(unknown).error(
      `unknown key "${unknown}"`,
      didYouMean(unknown, allowed) ?? `the keys here are ${allowed.join(', ')}`,
    );
  }

  items(): Field[] {
    if (this.value === undefined) return [];
    if (!Array.isArray(this.value)) throw this.mustBe('a list');
    return this.value.map((_, index) => this.at(index));
  }

  /** A number or a boolean counts as the text that was typed. */
  text(): string | undefined {
    if (this.value === undefined || typeof this.value === 'string') return this.value;
    if (typeof this.value === 'object') throw this.mustBe('text', 'text that starts with { or [ needs quotes');
    return this.file.spelling(this.path) ?? String(this.value);
  }

  requiredText(): string {
    const text = this.text();
    if (!text) throw this.error(`"${this.path.at(-1)}" is missing`);
    return text;
  }

  oneOf<T extends string>(choices: readonly T[]): T | undefined {
    const text = this.text();
    const choice = choices.find((each) => each === text);
    if (text === undefined || choice) return choice;
    throw this.mustBe(`one of ${choices.join(', ')}`, didYouMean(text, choices));
  }

  boolean(): boolean | undefined {
    if (this.value === undefined || typeof this.value === 'boolean') return this.value;
    throw this.mustBe('true or false');
  }

  number(): number | undefined {
    if (this.value === undefined || typeof this.value === 'number') return this.value;
    throw this.mustBe('a number');
  }

  private mustBe(shape: string, hint?: string): GatewrightError {
    const key = this.path.at(-1);
    const subject = key === undefined ? 'a manifest' : typeof key === 'number' ? 'this entry' : `"${key}"`;
    return this.error(`${subject} must be ${shape}`, hint);
  }
}
