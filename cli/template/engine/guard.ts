import { didYouMean, GatewrightError, messageOf, type Place } from '../../problem.ts';

/** `optional`: in a condition, where a key may be absent but a name may not be misspelt. `any`: the author asks. */
export type Leniency = 'optional' | 'any';

/** An expression in a template. */
interface Site {
  file: string;
  line: number;
  text: string;
  leniency?: Leniency;
}

export type Filter = (...args: never[]) => unknown;

/** What compiled templates call for each look-up, filter and output. Nunjucks rewrites errors, so the first is kept. */
export class Guard {
  readonly filters = new Map<string, Filter>();
  /** The variables that a misspelt one may have meant. */
  variables: string[] = [];
  /** Why a filter may be missing. */
  filterHint?: string;
  private place?: Place;
  private failure?: GatewrightError;

  enter({ file, line }: Site): void {
    this.place = { file, line };
  }

  variable(site: Site, value: unknown): unknown {
    if (value !== undefined || site.leniency === 'any') return value;
    const hint = didYouMean(site.text, this.variables) ?? `templates see ${this.variables.join(', ')}`;
    throw this.fail(site, `${site.text} is not defined`, hint);
  }

  member(site: Site, target: unknown, key: string | number): unknown {
    const holder: Record<string, unknown> = Object(target);
    // Data has own keys only: a schema without a property named `constructor` must not seem to have one.
    const isData = Object.getPrototypeOf(holder) === Object.prototype;
    const value = isData && !Object.hasOwn(holder, key) ? undefined : this.keeping(() => holder[key]);
    if (value !== undefined) return typeof value === 'function' ? value.bind(target) : value;
    const isDeclared = Object.hasOwn(holder, key);
    if (site.leniency === 'any' || (site.leniency && (isDeclared || Object.isExtensible(holder)))) return undefined;
    const near = isData && !isDeclared ? didYouMean(String(key), Object.getOwnPropertyNames(holder)) : undefined;
    const message = `${site.text} is not ${isDeclared ? 'set' : 'defined'}`;
    throw this.fail(site, message, near ?? 'where it may be absent, test it with "if" or add "| default(...)"');
  }

  filter(site: Site, context: unknown, name: string, ...args: never[]): unknown {
    const filter = this.filters.get(name);
    if (!filter) {
      throw this.fail(
        site,
        `there is no filter "${name}"`,
        this.filterHint ?? didYouMean(name, [...this.filters.keys()]),
      );
    }
    try {
      return filter.apply(context, args);
    } catch (error) {
      throw this.fail(site, `the filter "${name}" failed: ${messageOf(error)}`);
    }
  }

  print(site: Site, value: unknown): unknown {
    if (value === undefined || value === null) {
      throw this.fail(site, `${site.text} has no value to print`, 'add "| default(..., true)" or "| json"');
    }
    if (typeof value === 'function') throw this.fail(site, `${site.text} is a function`, 'call it with ()');
    if (value instanceof Promise) throw this.fail(site, 'a filter cannot be asynchronous');
    if (Object.getPrototypeOf(value) !== Object.prototype) return value;
    throw this.fail(site, `${site.text} is a map`, 'print one of its keys, or add "| json"');
  }

  /** Runs our own code from inside Nunjucks, and keeps the error that it throws. */
  keeping<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      if (error instanceof GatewrightError) this.failure ??= error;
      throw error;
    }
  }

  /** Runs one rendering of `file`, and gives any failure its place. */
  run(file: string, render: () => string): string {
    this.place = { file };
    try {
      return render();
    } catch (error) {
      const { failure, place } = this;
      this.failure = undefined;
      if (failure) throw new GatewrightError(failure.message, { ...failure, place: failure.place ?? place });
      const lastLine = messageOf(error).split('\n').at(-1) ?? '';
      const message = lastLine.trim().replace(/^(\w*Error: )+/, '');
      const isMissing = message.startsWith('template not found');
      const hint = isMissing ? 'put the file in the template, or name it with --include' : undefined;
      throw new GatewrightError(message, { place, hint });
    }
  }

  private fail({ file, line }: Site, message: string, hint?: string): GatewrightError {
    this.failure ??= new GatewrightError(message, { place: { file, line }, hint });
    return this.failure;
  }
}
