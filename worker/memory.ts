// What an isolate remembers between requests. Only finished values: a pending promise belongs to its request.
import type { Settings } from './settings.ts';

/** State that each gateway in the isolate has for itself. */
export function perGateway<T>(create: () => T): (settings: Settings) => T {
  const states = new WeakMap<Settings, T>();
  return (settings) => {
    if (!states.has(settings)) states.set(settings, create());
    return states.get(settings) as T;
  };
}

/** A map whose entries expire. Past its capacity it drops those that were used longest ago. */
export class Expiring<T> {
  readonly #entries = new Map<string, { value: T; until: number; size: number }>();
  readonly #capacity: number;
  #size = 0;

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  get(key: string): T | undefined {
    const entry = this.#entries.get(key);
    if (!entry) return undefined;
    if (entry.until <= Date.now()) return void this.delete(key);
    this.#entries.delete(key);
    this.#entries.set(key, entry);
    return entry.value;
  }

  set(key: string, value: T, seconds: number, size = 1): void {
    this.delete(key);
    this.#entries.set(key, { value, until: Date.now() + seconds * 1000, size });
    this.#size += size;
    for (const oldest of this.#entries.keys()) {
      if (this.#size <= this.#capacity) break;
      this.delete(oldest);
    }
  }

  delete(key: string): void {
    this.#size -= this.#entries.get(key)?.size ?? 0;
    this.#entries.delete(key);
  }
}
