export type Json = null | boolean | number | string | Json[] | JsonObject;
export type JsonObject = { [key: string]: Json };

/** The keys that lead from the root of a document to one of its values. */
export type Path = readonly (string | number)[];

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** Reads own members only, since users' keys include `constructor` and `__proto__`. */
export function member(value: Json | undefined, key: string | number): Json | undefined {
  if (Array.isArray(value)) return /^\d+$/.test(String(key)) ? value[Number(key)] : undefined;
  return isObject(value) && Object.hasOwn(value, key) ? value[key] : undefined;
}

/** Like assignment, except that `__proto__` is a key as any other. */
export function setMember<T>(object: Record<string, T>, key: string, value: T): void {
  if (key !== '__proto__') object[key] = value;
  else Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
}

export function valueAt(root: Json | undefined, path: Path): Json | undefined {
  return path.reduce(member, root);
}

/** A JSON pointer (RFC 6901) as a `$ref` writes it: `#/paths/~1pets`. */
export function toPointer(path: Path): string {
  return ['#', ...path.map((key) => String(key).replaceAll('~', '~0').replaceAll('/', '~1'))].join('/');
}

/** Reads `#/a/b`. Gives `undefined` for anything that is not a pointer into the same document. */
export function fromPointer(pointer: string): string[] | undefined {
  if (pointer !== '#' && !pointer.startsWith('#/')) return undefined;
  const [, ...keys] = pointer.split('/');
  return keys.map((key) => percentDecode(key).replaceAll('~1', '/').replaceAll('~0', '~'));
}

function percentDecode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    // Authors write a bare % in keys such as "100%".
    return text;
  }
}
