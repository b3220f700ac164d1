// What the JSON Schemas of Overlay 1.0 and 1.1 ask of a file.
import type { DataFile } from '../description.ts';
import { isObject, type Json, type JsonObject, member, type Path, valueAt } from '../json.ts';
import { didYouMean, GatewrightError, type Warn } from '../problem.ts';

interface OverlayDocument {
  extends?: string;
  'x-generic'?: boolean;
  actions: { target: string; update?: Json; copy?: string; remove?: boolean }[];
}

type Rule = [expected: string, test: (value: Json) => boolean];

const TEXT: Rule = ['text', (value) => typeof value === 'string'];
const BOOLEAN: Rule = ['true or false', (value) => typeof value === 'boolean'];
const ANY: Rule = ['a value', () => true];
const QUERY: Rule = ['a JSONPath, which starts with $', (value) => typeof value === 'string' && /^\s*\$/.test(value)];
const VERSION: Rule = ['1.0.0 or 1.1.0', (value) => typeof value === 'string' && /^1\.[01]\.\d+$/.test(value)];
const ACTIONS: Rule = ['a list of at least one action', (value) => Array.isArray(value) && value.length > 0];
// YAML reads `version: 1.0` as a number.
const LABEL: Rule = ['text', (value) => typeof value === 'string' || typeof value === 'number'];

const FIELDS: Record<'overlay' | 'info' | 'action', Record<string, Rule>> = {
  overlay: { overlay: VERSION, info: ANY, extends: TEXT, actions: ACTIONS, 'x-generic': BOOLEAN },
  info: { title: TEXT, version: LABEL, description: TEXT },
  action: { target: QUERY, description: TEXT, update: ANY, copy: QUERY, remove: BOOLEAN },
};

export function checkStructure(file: DataFile, warn: Warn): OverlayDocument {
  if (member(file.value, 'openapi') ?? member(file.value, 'swagger')) {
    throw refusal(file, [], 'this is a description, not an overlay', 'an overlay starts with overlay: 1.1.0');
  }
  const root = checkObject(file, [], 'overlay', ['overlay', 'actions']);
  if (root.info !== undefined) checkObject(file, ['info'], 'info', ['title', 'version']);
  else
    warn({ message: 'the overlay has no "info"', place: file.locate([]), hint: 'add one with a title and a version' });

  const seen = new Map<string, Path>();
  for (const index of (root.actions as Json[]).keys()) {
    const path = ['actions', index];
    const action = checkObject(file, path, 'action', ['target']);
    if (action.copy !== undefined && String(root.overlay).startsWith('1.0.')) {
      throw refusal(file, [...path, 'copy'], 'Overlay 1.0 has no "copy"', 'write overlay: 1.1.0');
    }
    if (action.copy !== undefined && action.update !== undefined && !action.remove) {
      throw refusal(file, path, '"copy" and "update" cancel each other out', 'give each an action of its own');
    }
    const text = canonical(action);
    const earlier = seen.get(text);
    if (earlier) {
      const message = `this action repeats the one on line ${file.locate(earlier).line}`;
      throw refusal(file, path, message, 'remove it, or give it a description of its own if it is meant');
    }
    seen.set(text, path);
  }
  return root as unknown as OverlayDocument;
}

function checkObject(file: DataFile, path: Path, kind: keyof typeof FIELDS, required: string[]): JsonObject {
  const object = valueAt(file.value, path);
  const known = Object.keys(FIELDS[kind]);
  const needs = `it needs ${required.map((key) => `"${key}"`).join(' and ')}`;
  if (!isObject(object)) throw refusal(file, path, `the ${kind} must be a map`, needs);
  for (const [key, value] of Object.entries(object)) {
    const rule = known.includes(key) ? FIELDS[kind][key] : undefined;
    if (rule ? rule[1](value) : key.startsWith('x-')) continue;
    const at = [...path, key];
    if (rule) throw refusal(file, at, `"${key}" must be ${rule[0]}, not ${shown(value, file.spelling(at))}`);
    const hint = didYouMean(key, known) ?? `its fields are ${known.join(', ')}; start your own with x-`;
    throw refusal(file, at, `the ${kind} has an unknown field "${key}"`, hint);
  }
  const missing = required.find((key) => object[key] === undefined);
  if (missing) throw refusal(file, path, `the ${kind} has no "${missing}"`, needs);
  return object;
}

function shown(value: Json, spelling: string | undefined): string {
  if (Array.isArray(value)) return value.length > 0 ? 'a list' : 'an empty list';
  return isObject(value) ? 'a map' : (spelling ?? JSON.stringify(value));
}

/** Equal for equal values, whatever the order of their keys. */
function canonical(value: Json): string {
  return JSON.stringify(value, (_, each: Json) =>
    isObject(each) ? Object.fromEntries(Object.entries(each).sort(([a], [b]) => (a < b ? -1 : 1))) : each,
  );
}

function refusal(file: DataFile, path: Path, message: string, hint?: string): GatewrightError {
  return new GatewrightError(message, { place: file.locate(path), hint });
}
