// One fault, in words that say what would be right.

import type { Json, Schema, SchemaType } from '../../catalog.ts';
import { isRecord } from '../../json.ts';
import { nearest } from '../../nearest.ts';
import type { Schemas } from '../../registry.ts';
import type { Fault, Path } from './fault.ts';
import { choicesOf, typesOf } from './types.ts';

const MAX_CHOICES = 30;
const TYPES: Record<SchemaType, string> = {
  null: 'null',
  boolean: 'true or false',
  integer: 'an integer',
  number: 'a number',
  string: 'text',
  array: 'a list',
  object: 'an object',
};

export function clip(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length).replace(/[\ud800-\udbff]$/, '')}…`;
}

export function listed(names: string[], most: number): string {
  const more = names.length > most ? ` and ${names.length - most} more` : '';
  return names.slice(0, most).join(', ') + more;
}

/** `items[2].size`, or `labels["a b"]`. */
export function showPath(path: Path): string {
  const steps = path.map((key, index) => {
    if (typeof key === 'number') return `[${key}]`;
    if (/^[\w$@-]{1,64}$/.test(key)) return index === 0 ? key : `.${key}`;
    return index === 0 ? show(key) : `[${show(key)}]`;
  });
  if (steps.length > 12) steps.splice(4, steps.length - 10, '…');
  return steps.join('') || 'the arguments';
}

export function explain(fault: Fault, schemas: Schemas): string {
  switch (fault.kind) {
    case 'broken':
      return fault.text;
    case 'ruled':
      return `${fault.rule} ${JSON.stringify(schemas.resolve(fault.schema))}`;
    case 'mismatch': {
      const choices = fault.wanted.flatMap((schema) => choicesOf(schema) ?? []);
      const texts = choices.filter((choice) => typeof choice === 'string');
      const [near] = typeof fault.value === 'string' ? nearest(fault.value, texts, 1) : [];
      const hint = near === undefined ? '' : ` (did you mean ${show(near)}?)`;
      return `is ${show(fault.value)}${hint}, but must be ${describe(fault.wanted, schemas)}`;
    }
    case 'missing': {
      const others = fault.instead?.map((name) => showPath([...fault.path.slice(0, -1), name]));
      if (others) return `is required, unless you give ${others.join(' or ')}`;
      const wanted = fault.wanted && describe([fault.wanted], schemas);
      return wanted ? `is required, and must be ${wanted}` : 'is required';
    }
    case 'unknown': {
      const noun = fault.path.length === 1 ? 'argument' : 'field';
      const [near] = nearest(String(fault.path.at(-1)), fault.known, 1);
      if (near !== undefined) return `is not a known ${noun} (did you mean ${show(near)}?)`;
      const known = listed(fault.known, MAX_CHOICES);
      return `is not a known ${noun} (${known ? `known: ${known}` : 'there are none'})`;
    }
  }
}

function describe(alternatives: Schema[], schemas: Schemas): string {
  const choices: Json[] = [];
  const types = new Set<string>();
  // A set is walked as it grows, so this reaches nested unions, and each only once.
  const reached = new Set(alternatives.map((each) => schemas.resolve(each)));
  for (const schema of reached) {
    const own = choicesOf(schema);
    if (own) choices.push(...own);
    else if (schema.type) for (const type of typesOf(schema) ?? []) types.add(TYPES[type]);
    else for (const branch of schema.anyOf ?? []) reached.add(schemas.resolve(branch));
  }
  const shown = [...new Set(choices.map((choice) => clip(JSON.stringify(choice), 80)))];
  return [...types, ...(shown.length > 1 ? [`one of ${listed(shown, MAX_CHOICES)}`] : shown)].join(' or ');
}

function show(value: unknown): string {
  if (Array.isArray(value)) return TYPES.array;
  if (isRecord(value)) return TYPES.object;
  return typeof value === 'string' ? JSON.stringify(clip(value, 64)) : clip(String(value), 64);
}
