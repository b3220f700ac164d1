// Merges the keywords that hold no schema, and translates OpenAPI's dialects into JSON Schema 2020-12.
import type { Schema, SchemaType, Xml } from '../../../worker/catalog.ts';
import { isObject, type Json, type JsonObject } from '../../json.ts';
import type { Cursor } from '../cursor.ts';
import type { Parts } from './parts.ts';
import { repairPattern } from './pattern.ts';
import { enumOf, inferTypes, typesOf } from './types.ts';

const LOWER = ['minimum', 'exclusiveMinimum', 'minLength', 'minItems', 'minProperties'] as const;
const UPPER = ['maximum', 'exclusiveMaximum', 'maxLength', 'maxItems', 'maxProperties'] as const;
const NODE_TYPES = ['element', 'attribute', 'text', 'cdata', 'none'] as const;

const RANGES = new Map<unknown, [number, number]>([
  ['int32', [-(2 ** 31), 2 ** 31 - 1]],
  ['uint32', [0, 2 ** 32 - 1]],
]);

export interface Merged {
  /** Empty where any type fits. It holds `null` only where nothing else does. */
  types: SchemaType[];
  nullable: boolean;
  /** Without `type`, and without null in `enum`. */
  keywords: Schema;
  /** Patterns after the first. */
  patterns: string[];
  /** It says `format: binary` or `type: file`. */
  binary: boolean;
  /** A `contentMediaType` that no `contentEncoding` turns into text. */
  mediaType?: string;
}

export function mergeKeywords(parts: Parts): Merged {
  const { constraints } = parts;
  const keywords: Schema = {};
  const patterns = new Set<string>();
  let format: string | undefined;
  let mediaType: string | undefined;
  for (const part of constraints) {
    const value = part.value as JsonObject;
    mergeBounds(keywords, value);
    if (value.uniqueItems === true) keywords.uniqueItems = true;
    if (typeof value.multipleOf === 'number' && value.multipleOf > 0) keywords.multipleOf = value.multipleOf;
    if (typeof value.format === 'string') format = value.format;
    if (value.type === 'file') format = 'binary';
    if (typeof value.contentMediaType === 'string') mediaType = value.contentMediaType;
    if (value.contentEncoding === 'base64' || format === 'base64') format = 'byte';
    else if (typeof value.contentEncoding === 'string') format = value.contentEncoding;
    const pattern = typeof value.pattern === 'string' && usablePattern(value.pattern, part.at('pattern'));
    if (pattern) patterns.add(pattern);
    for (const [name, needs] of Object.entries({
      ...asObject(value.dependencies),
      ...asObject(value.dependentRequired),
    })) {
      if (Array.isArray(needs))
        keywords.dependentRequired = { ...keywords.dependentRequired, [name]: needs.map(String) };
    }
  }

  const declared = typesOf(constraints);
  const values = enumOf(constraints, declared.types);
  if (values?.some((value) => value !== null)) keywords.enum = values.filter((value) => value !== null);
  const inferred =
    declared.types.length > 0 || parts.choices.length > 0
      ? undefined
      : inferTypes(constraints, values, format ?? mediaType);
  const types = inferred ?? declared.types;

  const [pattern, ...others] = patterns;
  if (pattern) keywords.pattern = pattern;
  if (format && format !== 'binary') keywords['x-format'] = format;
  const range = types.includes('integer') || types.includes('number') ? RANGES.get(format) : undefined;
  if (range) mergeBounds(keywords, { minimum: range[0], maximum: range[1] });
  const xml = mergeXml(parts.all);
  if (xml) keywords.xml = xml;

  const nullable = parts.nullable || declared.nullable || (values?.includes(null) ?? false);
  const binary = format === 'binary';
  return { types, nullable, keywords, patterns: others, binary, ...((binary || !format) && { mediaType }) };
}

export function usablePattern(written: string, at: Cursor): string | undefined {
  const pattern = repairPattern(written);
  if (pattern !== undefined) return pattern;
  at.warn('this pattern is not one that JavaScript reads, so it is left to the API', 'write it in ECMA-262 syntax');
  return undefined;
}

function asObject(value: Json | undefined): JsonObject | undefined {
  return isObject(value) ? value : undefined;
}

/** The tighter bound wins. */
function mergeBounds(keywords: Schema, value: JsonObject): void {
  for (const [keys, tighter] of [
    [LOWER, Math.max],
    [UPPER, Math.min],
  ] as const) {
    for (const key of keys) {
      const written = value[key];
      if (written === undefined) continue;
      const bound = typeof written === 'string' && written.trim() ? Number(written) : written;
      if (typeof bound !== 'number' || !Number.isFinite(bound)) continue;
      const isCount = key !== keys[0] && key !== keys[1];
      if (isCount && !(Number.isInteger(bound) && bound >= 0)) continue;
      // Before 3.1, exclusiveMinimum was a switch on minimum.
      const target = key === keys[0] && value[keys[1]] === true ? keys[1] : key;
      keywords[target] = tighter(bound, keywords[target] ?? bound);
    }
  }
}

function mergeXml(parts: Cursor[]): Xml | undefined {
  const xml: Xml = {};
  for (const part of parts) {
    if (!part.has('xml')) continue;
    const written = part.at('xml');
    for (const key of ['name', 'namespace', 'prefix'] as const) {
      const text = written.text(key);
      if (text) xml[key] = text;
    }
    if (written.flag('wrapped')) xml.nodeType = 'element';
    if (written.flag('attribute')) xml.nodeType = 'attribute';
    if (written.flag('x-text')) xml.nodeType = 'text';
    const nodeType = NODE_TYPES.find((each) => each === written.get('nodeType'));
    if (nodeType) xml.nodeType = nodeType;
  }
  return Object.keys(xml).length > 0 ? xml : undefined;
}
