// A value as a literal of some language. Whatever its text holds, it stays one value, on one line.
import { isObject, type Json } from '../../json.ts';

function escaped(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** JSON, which is also YAML. It escapes what YAML and TOML forbid or take for a line break. */
export function json(value: Json, indent = 0): string {
  return JSON.stringify(value, null, indent).replace(/[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g, escaped);
}

/** Flow style, which is right at any indentation. YAML 1.1 reads `1e21` as text, and `1.0e+21` as a number. */
export function yaml(value: Json): string {
  if (Array.isArray(value)) return `[${value.map(yaml).join(', ')}]`;
  if (isObject(value)) return braces(Object.entries(value).map(([key, each]) => `${json(key)}: ${yaml(each)}`));
  return typeof value === 'number' ? json(value).replace(/^(-?\d+)e/, '$1.0e') : json(value);
}

export function toml(value: Json): string {
  if (value === null) throw new Error('TOML has no null');
  if (Array.isArray(value)) return `[${value.map(toml).join(', ')}]`;
  if (isObject(value)) {
    const key = (name: string): string => (/^[\w-]+$/.test(name) ? name : toml(name));
    return braces(Object.entries(value).map(([name, each]) => `${key(name)} = ${toml(each)}`));
  }
  // TOML has no lone surrogates, and its integers end at 64 bits.
  if (typeof value === 'string') return json(value.replace(/\p{Cs}/gu, '\ufffd'));
  return typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER ? value.toExponential() : json(value);
}

/** JavaScript, in ASCII. The outer `depth` levels put each entry on a line of its own. */
export function js(value: Json, depth = 0): string {
  if (typeof value === 'string') return jsString(value);
  if (value === null || typeof value !== 'object') return JSON.stringify(value);
  const entries = Array.isArray(value)
    ? value.map((each) => js(each, depth - 1))
    : Object.entries(value).map(([key, each]) => `${jsKey(key)}: ${js(each, depth - 1)}`);
  if (depth <= 0 || entries.length === 0) return Array.isArray(value) ? `[${entries.join(', ')}]` : braces(entries);
  const body = entries.map((entry) => `  ${entry.replaceAll('\n', '\n  ')},\n`).join('');
  return Array.isArray(value) ? `[\n${body}]` : `{\n${body}}`;
}

/** Single quotes, since most of a catalog is JSON text, whose own quotes then need no escapes. */
function jsString(text: string): string {
  return `'${text.replace(/[\\']/g, '\\$&').replace(/[^ -~]/g, (each) => (each === '\n' ? '\\n' : escaped(each)))}'`;
}

function jsKey(key: string): string {
  // Bare or in quotes, this one would set the object's prototype.
  if (key === '__proto__') return `['__proto__']`;
  return /^[a-z_$][\w$]*$/i.test(key) ? key : jsString(key);
}

function braces(entries: string[]): string {
  return entries.length > 0 ? `{ ${entries.join(', ')} }` : '{}';
}
