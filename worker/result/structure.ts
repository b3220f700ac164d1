// Structured content that satisfies any output schema, since none requires or forbids a field.

import type { Schema } from '../catalog.ts';
import { getOwn, isRecord, setOwn } from '../json.ts';
import { pathText } from './cut.ts';
import { type Data, portable } from './data.ts';
import { adding, asObject, type Fields, type Notes } from './notes.ts';
import type { Shaping } from './shaping.ts';
import { byteLength } from './size.ts';
import { takesText } from './survey.ts';

type Surveyed = Pick<Data, 'value' | 'fits' | 'long'>;

export function structure(data: Surveyed, notes: Notes, { outputSchema, maxBytes }: Shaping): Fields {
  if (data.fits && !data.long) return adding(asObject(data.value), notes, outputSchema);
  if (data.fits) {
    const { fields, _integers } = withIntegersApart(asObject(data.value), outputSchema);
    if (!_integers) return adding(fields, notes, outputSchema);
    const apart = adding(fields, { _integers, ...notes }, outputSchema);
    if (byteLength(JSON.stringify(apart)) <= maxBytes) return apart;
  }
  return adding({}, { _unexpected: portable(data), ...notes }, outputSchema);
}

/**
 * Clients would round a long integer, and refuse it as text where the schema says a number. There it leaves null, which
 * is allowed everywhere and is never a wrong id, and its digits stand under its path in `_integers`.
 */
function withIntegersApart(
  whole: Fields,
  root: Schema | undefined,
): { fields: Fields; _integers?: Record<string, string> } {
  let _integers: Record<string, string> | undefined;
  const path: (string | number)[] = [];

  function member(key: string | number, value: unknown, schema: Schema | undefined): unknown {
    path.push(key);
    const copy = copyOf(value, schema);
    path.pop();
    return copy;
  }

  function copyOf(value: unknown, schema: Schema | undefined): unknown {
    if (Array.isArray(value)) return value.map((item, index) => member(index, item, schema?.items));
    if (isRecord(value)) {
      const of = (key: string): Schema | undefined =>
        getOwn(schema?.properties, key) ?? (schema?.additionalProperties || undefined);
      return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, member(key, each, of(key))]));
    }
    if (typeof value !== 'bigint') return value;
    if (takesText(schema)) return String(value);
    _integers ??= {};
    setOwn(_integers, pathText(path), String(value));
    return null;
  }

  const fields = copyOf(whole, root) as Fields;
  return { fields, _integers };
}
