/** Makes one value for each list of objects. A walk that meets a list again can then tell that it has gone round. */
export class Interner<Key extends object, Value> {
  readonly #ids = new Map<Key, number>();
  readonly #values = new Map<string, Value>();
  readonly #make: (keys: Key[]) => Value;

  constructor(make: (keys: Key[]) => Value) {
    this.#make = make;
  }

  /** Order and repeats do not count. */
  of(list: Key[]): Value {
    const keys = [...new Set(list)];
    for (const key of keys) if (!this.#ids.has(key)) this.#ids.set(key, this.#ids.size);
    const id = String(keys.map((key) => this.#ids.get(key)).sort());
    const value = this.#values.get(id) ?? this.#make(keys);
    this.#values.set(id, value);
    return value;
  }
}
