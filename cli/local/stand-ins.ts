// Cloudflare's bindings, as far as the runtime uses them, in this process's memory.
import type { Bindings } from '../gateway/index.ts';

const STORE_BYTES = 64 * 2 ** 20;

export function standInsFor({ kv_namespaces, ratelimits }: Bindings): Record<string, object> {
  return Object.fromEntries([
    ...kv_namespaces.map(({ binding }) => [binding, new Store()]),
    ...ratelimits.map(({ name, limit, period }) => [name, new Limiter(limit, period)]),
  ]);
}

class Limiter {
  readonly #windows = new Map<string, { ends: number; calls: number }>();
  readonly #calls: number;
  readonly #seconds: number;

  constructor(calls: number, seconds: number) {
    this.#calls = calls;
    this.#seconds = seconds;
  }

  async limit({ key }: { key: string }): Promise<{ success: boolean }> {
    let window = this.#windows.get(key);
    if (!window || window.ends <= Date.now()) window = { ends: Date.now() + this.#seconds * 1000, calls: 0 };
    this.#windows.set(key, window);
    return { success: ++window.calls <= this.#calls };
  }
}

class Store {
  readonly #entries = new Map<string, { value: Uint8Array; metadata: unknown; expires: number }>();

  async put(name: string, value: Uint8Array, options: { expirationTtl: number; metadata: unknown }): Promise<void> {
    this.#entries.set(name, { value, metadata: options.metadata, expires: Date.now() + options.expirationTtl * 1000 });
    let bytes = 0;
    for (const [key, entry] of [...this.#entries].reverse()) {
      bytes += entry.value.length;
      if (bytes > STORE_BYTES || entry.expires <= Date.now()) this.#entries.delete(key);
    }
  }

  async getWithMetadata(name: string): Promise<{ value: ArrayBuffer | null; metadata: unknown }> {
    const entry = this.#entries.get(name);
    if (!entry || entry.expires <= Date.now()) return { value: null, metadata: null };
    return { value: new Uint8Array(entry.value).buffer, metadata: entry.metadata };
  }
}
