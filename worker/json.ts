// JSON that keeps the digits of 64-bit integers, on Node 20 too, which has no `JSON.rawJSON`.

const LONG_INTEGER = /\d{16}/;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

const knownTexts = new WeakMap<object, string>();

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Like assignment, except that `__proto__` is a key as any other. */
export function setOwn<T>(object: Record<string, T>, key: string, value: T): void {
  if (key !== '__proto__') object[key] = value;
  else Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
}

/** Reads own members only, since users' keys include `constructor`. */
export function getOwn<T>(object: Record<string, T> | undefined, key: string): T | undefined {
  return object && Object.hasOwn(object, key) ? object[key] : undefined;
}

/** `JSON.parse`, except that `long` decides what becomes of an integer that a double cannot hold. */
export function parseJson(text: string, long: (digits: string) => unknown): unknown {
  const plain: unknown = JSON.parse(text);
  if (!LONG_INTEGER.test(text)) return plain;
  const mark = crypto.randomUUID();
  const marked = text.replace(STRING_OR_NUMBER, (token) =>
    /^-?\d{16,}$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${mark}${token}"` : token,
  );
  if (marked.length === text.length) return plain;
  return JSON.parse(marked, (_, value: unknown) =>
    typeof value === 'string' && value.startsWith(mark) ? long(value.slice(mark.length)) : value,
  );
}

/**
 * For what a caller sends. Digits that a double would have printed may have been rounded on their way here: they stay
 * an unsafe `number`, which is refused. Any others were never rounded, and become a `bigint`.
 */
export function unlessRounded(digits: string): number | bigint {
  const double = Number(digits);
  const printed = Number.isFinite(double) && (String(double) === digits || BigInt(double) === BigInt(digits));
  return printed ? double : BigInt(digits);
}

/** `JSON.stringify`, except that a `bigint` is written as a number. */
export function stringifyJson(value: unknown): string {
  try {
    return JSON.stringify(value);
  } catch {
    // Only a bigint makes it throw, and the common case should not pay for a replacer.
    const mark = crypto.randomUUID();
    const marked = JSON.stringify(value, (_, each: unknown) => (typeof each === 'bigint' ? mark + each : each));
    return marked.replace(new RegExp(`"${mark}(-?\\d+)"`, 'g'), '$1');
  }
}

/** Notes that `text` is the JSON of `value`, which must not change afterwards. */
export function rememberJson(value: object, text: string): void {
  knownTexts.set(value, text);
}

/** `JSON.stringify`, except that a large reply is not serialised a second time. */
export function textOfJson(value: object): string {
  return knownTexts.get(value) ?? JSON.stringify(value);
}
