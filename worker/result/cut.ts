// Makes a value small enough, by its structure.

import { isRecord } from '../json.ts';
import { quotedLength, startOf } from './size.ts';

export type Path = (string | number)[];

export interface Cut {
  path: Path;
  kept: number;
  of: number;
  unit: 'items' | 'fields' | 'characters';
}

interface Field {
  key: string;
  value: unknown;
  /** Of the whole value. */
  size: number;
  /** The least room in which the value is worth keeping. */
  need: number;
  rank: number;
}

/** Less than this shows nothing of a value. */
const LEAST = 48;
const PAGING = /next|cursor|token|pag(?:e|ing|ination)|more|total|count|offset|link|marker|continu|after|meta/i;

/** `value` in at most `room` bytes of JSON, which must be two or more. Outer cuts are listed before those inside them. */
export function cut(value: unknown, room: number): { value: unknown; cuts: Cut[] } {
  const cutter = new Cutter(room);
  return { value: cutter.fit(value, room, []), cuts: cutter.cuts };
}

/** As JMESPath writes it, so that it can be pasted into `select`. */
export function pathText(path: Path): string {
  const step = (key: string | number): string =>
    typeof key === 'number' ? `[${key}]` : `.${/^[A-Za-z_]\w*$/.test(key) ? key : JSON.stringify(key)}`;
  return path.map(step).join('').replace(/^\./, '');
}

class Cutter {
  readonly cuts: Cut[] = [];
  /** Each list and object is measured once, and no further than the limit, so the time is linear at any depth. */
  readonly #sizes = new Map<object, number>();
  readonly #limit: number;

  constructor(limit: number) {
    this.#limit = limit;
  }

  fit(value: unknown, room: number, path: Path): unknown {
    if (this.#size(value) <= room) return value;
    if (Array.isArray(value)) return this.#fitList(value, room, path);
    if (isRecord(value)) return this.#fitObject(value, room, path);
    const text = String(value);
    const start = startOf(text, room);
    this.cuts.push({ path, kept: start.length, of: text.length, unit: 'characters' });
    return start;
  }

  /** Whole items from the start. One is cut only where the list would otherwise leave most of its room empty. */
  #fitList(list: unknown[], room: number, path: Path): unknown[] {
    let left = room - 2;
    let whole = 0;
    for (const item of list) {
      const size = this.#size(item) + 1;
      if (size > left) break;
      left -= size;
      whole++;
    }
    const partial = whole < list.length && left >= LEAST && left > room / 2;
    const count = whole + Number(partial);
    if (count < list.length) this.cuts.push({ path, kept: count, of: list.length, unit: 'items' });
    const kept = list.slice(0, whole);
    if (partial) kept.push(this.fit(list[whole], left, [...path, whole]));
    return kept;
  }

  /** Small fields stay whole, and large ones share what is left. */
  #fitObject(object: Record<string, unknown>, room: number, path: Path): Record<string, unknown> {
    const fields = Object.keys(object).map((key) => this.#field(key, object[key], room));
    const chosen: Field[] = [];
    let spare = room - 2;
    for (const rank of [0, 1, 2])
      for (const field of fields) {
        if (field.rank !== rank || field.need > spare) continue;
        const cost = quotedLength(field.key) + 2 + field.need;
        if (cost > spare) continue;
        spare -= cost;
        chosen.push(field);
      }
    if (chosen.length < fields.length) this.cuts.push({ path, kept: chosen.length, of: fields.length, unit: 'fields' });

    const large = chosen.filter(({ size, need }) => size > need).sort((a, b) => a.size - b.size);
    for (const [index, field] of large.entries()) {
      const share = field.need + Math.floor(spare / (large.length - index));
      field.value = this.fit(field.value, share, [...path, field.key]);
      spare -= this.#size(field.value) - field.need;
    }
    const kept = new Set(chosen);
    return Object.fromEntries(fields.filter((field) => kept.has(field)).map(({ key, value }) => [key, value]));
  }

  /** Where not every field can stay, what leads to the next page goes last, and before it other small scalars. */
  #field(key: string, value: unknown, room: number): Field {
    const size = this.#size(value);
    if (size <= room * (typeof value === 'string' ? 0.75 : 0.25) && PAGING.test(key))
      return { key, value, size, need: size, rank: 0 };
    const need = Math.min(size, Math.max(LEAST, Math.floor(room / 32)));
    return { key, value, size, need, rank: size === need && (typeof value !== 'object' || value === null) ? 1 : 2 };
  }

  /** In bytes of JSON. Past the limit it says only that it is past. */
  #size(value: unknown): number {
    if (typeof value === 'string') return value.length > this.#limit ? value.length : quotedLength(value);
    // A long integer is quoted in structured content.
    if (typeof value === 'bigint') return String(value).length + 2;
    if (typeof value !== 'object' || value === null) return String(value).length;
    let size = this.#sizes.get(value);
    if (size !== undefined) return size;
    size = 1;
    if (Array.isArray(value)) {
      for (let at = 0; at < value.length && size <= this.#limit; at++) size += this.#size(value[at]) + 1;
    } else {
      for (const [key, each] of Object.entries(value)) {
        if (size > this.#limit) break;
        size += quotedLength(key) + this.#size(each) + 2;
      }
    }
    size = Math.max(size, 2);
    this.#sizes.set(value, size);
    return size;
  }
}
