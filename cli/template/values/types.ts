import { dirname, isAbsolute, join } from 'node:path';
import type { SourceMap } from '../../description.ts';
import { isObject, type Json, member, type Path } from '../../json.ts';
import { isName } from '../../overlay/built-in.ts';
import { GatewrightError } from '../../problem.ts';

const SCALAR_TYPES = ['string', 'integer', 'number', 'boolean'] as const;
export const VALUE_TYPES = [...SCALAR_TYPES, 'list', 'map', 'oas'] as const;
export const ITEM_TYPES = [...SCALAR_TYPES, 'overlay'] as const;
type ValueType = (typeof VALUE_TYPES | typeof ITEM_TYPES)[number];

const EXPECTED: Record<ValueType, string> = {
  string: 'text',
  integer: 'a whole number',
  number: 'a number',
  boolean: 'true or false',
  list: 'a list',
  map: 'a map',
  oas: 'the path or URL of a description',
  overlay: 'the path, URL or name of an overlay',
};

export interface ValueRules {
  type: ValueType;
  items?: (typeof ITEM_TYPES)[number];
  enum?: Json[];
  pattern?: RegExp;
  min?: number;
  max?: number;
}

/** A value as it was given. */
export interface Input {
  value: Json;
  /** The file that holds it, and where. */
  file?: SourceMap;
  path: Path;
  /** The path or URL of the values file, which paths in it start from. */
  base?: string;
  /** It came from `--set`, where `true` and `8` are not text unless the declared type says so. */
  untyped?: boolean;
}

export function inputAt(input: Input, key: string | number): Input {
  return { ...input, value: member(input.value, key) ?? null, path: [...input.path, key] };
}

export function inputError(input: Input, message: string, hint?: string): GatewrightError {
  return new GatewrightError(message, { place: input.file?.locate(input.path), hint });
}

/** Reads a value by its declared type. */
export function convert(name: string, { type, items }: ValueRules, input: Input): Json {
  const value = type === 'list' ? toList(name, items, input) : type === 'map' ? toMap(input) : toScalar(type, input);
  if (value !== undefined) return value;
  const given = typeof input.value === 'object' ? shapeOf(input.value) : JSON.stringify(textOf(input));
  const hint = type === 'map' && !input.file ? `set one key with --set ${name}.KEY=VALUE` : undefined;
  throw inputError(input, `${name} must be ${EXPECTED[type]}, not ${given}`, hint);
}

/** Reads what has no declared type. A number stays text where it would not be written back as it was typed. */
export function undeclared(input: Input): Json {
  const { value } = input;
  if (Array.isArray(value)) return value.map((_, index) => undeclared(inputAt(input, index)));
  if (isObject(value)) {
    return Object.fromEntries(Object.keys(value).map((key) => [key, undeclared(inputAt(input, key))]));
  }
  if (typeof value !== 'number' && !input.untyped) return value;
  const text = textOf(input);
  if (text === 'true' || text === 'false') return text === 'true';
  return Number.isFinite(Number(text)) && String(Number(text)) === text ? Number(text) : text;
}

function toList(name: string, items: ValueRules['items'], input: Input): Json[] | undefined {
  if (isObject(input.value)) return undefined;
  const entries = Array.isArray(input.value)
    ? input.value.map((_, index) => inputAt(input, index))
    : textOf(input)
        .split(',')
        .map((text) => ({ ...input, value: text.trim() }))
        .filter(({ value }) => value !== '');
  return entries.map((entry, n) => (items ? convert(`${name}[${n}]`, { type: items }, entry) : undeclared(entry)));
}

function toMap(input: Input): Json | undefined {
  return isObject(input.value) ? undeclared(input) : undefined;
}

function toScalar(type: ValueType, input: Input): Json | undefined {
  const { value } = input;
  if (typeof value === 'object') return undefined;
  if (type === 'string') return textOf(input);
  if (type === 'oas') return value === '' ? undefined : locationOf(textOf(input), input.base);
  if (type === 'overlay') return value === '' ? undefined : overlayOf(textOf(input), input.base);
  if (type === 'boolean') return /^(true|false)$/i.test(String(value)) ? /^t/i.test(String(value)) : undefined;
  const number = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(String(value)) ? Number(value) : Number.NaN;
  return (type === 'integer' ? Number.isSafeInteger(number) : Number.isFinite(number)) ? number : undefined;
}

function textOf({ value, file, path }: Input): string {
  return typeof value === 'string' ? value : (file?.spelling(path) ?? String(value));
}

function shapeOf(value: Json): string {
  if (value === null) return 'null';
  return Array.isArray(value) ? 'a list' : 'a map';
}

function overlayOf(location: string, base: string | undefined): string {
  const beside = locationOf(location, base);
  return isName(location, beside) ? location : beside;
}

function locationOf(location: string, base: string | undefined): string {
  const isUrl = (text: string): boolean => /^[a-z][a-z\d+.-]+:\/\//i.test(text);
  if (base === undefined || isUrl(location)) return location;
  if (isUrl(base)) return URL.canParse(location, base) ? new URL(location, base).href : location;
  return isAbsolute(location) ? location : join(dirname(base), location);
}
