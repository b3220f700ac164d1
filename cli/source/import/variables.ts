import { type Field, splitAt } from './example.ts';
import type { Secrets } from './secrets.ts';
import { isCredential } from './suspects.ts';

const VARIABLE = /\{\{([^{}]+)\}\}/g;
/** A segment of a path, by a name that says which thing is meant, and not where the API is. */
const SUBJECT = /(?<=[^/]\/)\{\{([\w.-]*(?:id|slug|name|number))\}\}/gi;
const MAX_ROUNDS = 20;
const MAX_GROWTH = 1_000_000;

/** One scope of variables. A secret one is never filled in, so its value cannot travel. */
export class Variables {
  readonly #secrets: Secrets;
  readonly #values: Map<string, string>;

  constructor(secrets: Secrets, values: Iterable<[string, string]> = []) {
    this.#secrets = secrets;
    this.#values = new Map(values);
  }

  inner(): Variables {
    return new Variables(this.#secrets, this.#values);
  }

  has(name: string): boolean {
    return this.#values.has(name);
  }

  /** An empty value is one that the user is meant to supply. */
  define(name: string, value: string, isSecret = false): void {
    // A variable that holds a whole header must be filled in for the header to be seen.
    if (isSecret || (isCredential(name) && !/^[\w-]+: /.test(value))) {
      this.#secrets.variables.add(name);
      this.#secrets.add(this.resolve(value).replace(/^(?:bearer|basic) +/i, ''));
      this.#values.delete(name);
    } else if (value === '') this.#values.delete(name);
    else this.#values.set(name, value);
  }

  /** From the inside out, so `{{host_{{stage}}}}` works. Variables that never settle stay as they were written. */
  resolve(written: string): string {
    let text = written;
    let room = MAX_GROWTH;
    for (let round = 0; round < MAX_ROUNDS && room > 0; round++) {
      const next = text.replace(VARIABLE, (whole, padded: string) => {
        const name = padded.trim();
        const value = room > 0 ? this.#values.get(name) : undefined;
        room -= value?.length ?? 0;
        if (value === undefined && isCredential(name)) this.#secrets.variables.add(name);
        return value ?? whole.replace(padded, () => name);
      });
      if (next === text) return text;
      text = next;
    }
    return written;
  }

  /** `/orders/{{orderId}}` is about any order, so there the value is only an example, which is added to `fields`. */
  resolveUrl(written: string, fields: Field[]): string {
    const [path] = splitAt(written, '?');
    const open = path.replace(SUBJECT, (whole, name: string) => {
      const value = this.resolve(whole);
      if (/[/{]/.test(value)) return whole;
      fields.push({ name, value });
      return `{${name}}`;
    });
    return this.resolve(open + written.slice(path.length));
  }

  /** What the variable that opens a URL stands for: the server, with any path of its own. */
  baseOf(url: string): string | undefined {
    const variable = /^\{\{[^/]+\}\}(?=[/?]|$)/.exec(url)?.[0];
    return variable && this.resolve(variable);
  }
}
