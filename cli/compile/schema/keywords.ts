// Merges the keywords that hold no schema, and translates OpenAPI's dialects into JSON Schema 2020-12.
import type { Schema, SchemaType, Xml } from '../../../worker/catalog.ts';
import { isObject, type JsonObject } from '../../json.ts';
import type { Cursor } from '../cursor.ts';
import type { Parts } from './parts.ts';
import { enumOf, inferTypes, typesOf } from './types.ts';

type Bound = `${'min' | 'max'}${'imum' | 'Length' | 'Items' | 'Properties'}` | `exclusive${'Minimum' | 'Maximum'}`;

export const BOUND = /^((min|max)(imum|Length|Items|Properties)|exclusiveM(in|ax)imum)$/;
const NODE_TYPES = ['element', 'attribute', 'text', 'cdata', 'none'] as const;

const RANGES = new Map<unknown, [number, number]>([
  ['int32', [-(2 ** 31), 2 ** 31 - 1]],
  ['uint32', [0, 2 ** 32 - 1]],
]);

export interface Merged {
  /** Empty where any type fits. It holds `null` only where nothing else does. */
  types: SchemaType[];
  nullable: boolean;
  /** Without `type` and `pattern`, and without null in `enum`. */
  keywords: Schema;
  /** It says `format: binary` or `type: file`. */
  binary: boolean;
  /** A `contentMediaType` that no `contentEncoding` turns into text. */
  mediaType?: string;
}

/** A union's type is not inferred, since its branches may have others. */
export function mergeKeywords(parts: Parts, isUnion: boolean): Merged {
  const { constraints } = parts;
  const keywords: Schema = {};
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
    for (const dependencies of [value.dependencies, value.dependentRequired]) {
      if (!isObject(dependencies)) continue;
      const lists = Object.entries(dependencies).flatMap(([name, needs]) =>
        Array.isArray(needs) ? [[name, needs.filter((each) => typeof each === 'string')]] : [],
      );
      keywords.dependentRequired = { ...keywords.dependentRequired, ...Object.fromEntries(lists) };
    }
  }

  const declared = typesOf(constraints);
  const values = enumOf(constraints, declared.types);
  if (values?.some((value) => value !== null)) keywords.enum = values.filter((value) => value !== null);
  const types =
    declared.types.length > 0 || isUnion ? declared.types : inferTypes(constraints, values, format ?? mediaType);

  if (format && format !== 'binary') keywords['x-format'] = format;
  const range = types.includes('integer') || types.includes('number') ? RANGES.get(format) : undefined;
  if (range) mergeBounds(keywords, { minimum: range[0], maximum: range[1] });
  const xml = mergeXml(parts.all);
  if (xml) keywords.xml = xml;

  const nullable = parts.nullable || declared.nullable || (values?.includes(null) ?? false);
  const binary = format === 'binary';
  return { types, nullable, keywords, binary, mediaType: binary || !format ? mediaType : undefined };
}

/** The tighter bound wins. */
function mergeBounds(keywords: Schema, value: JsonObject): void {
  for (const name in value) {
    if (!BOUND.test(name)) continue;
    const written = value[name];
    const bound = typeof written === 'string' && written.trim() ? Number(written) : written;
    if (typeof bound !== 'number' || !Number.isFinite(bound)) continue;
    if (!name.endsWith('imum') && !(Number.isInteger(bound) && bound >= 0)) continue;
    let key = name as Bound;
    // Before 3.1, these two were switches on the plain bounds.
    if (key === 'minimum' && value.exclusiveMinimum === true) key = 'exclusiveMinimum';
    if (key === 'maximum' && value.exclusiveMaximum === true) key = 'exclusiveMaximum';
    keywords[key] = (/min/i.test(key) ? Math.max : Math.min)(bound, keywords[key] ?? bound);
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
