import { join } from 'node:path';
import type { Json } from '../../json.ts';
import { messageOf } from '../../problem.ts';
import type { Field } from '../field.ts';
import { checkValue } from './check.ts';
import { convert, ITEM_TYPES, VALUE_TYPES, type ValueRules } from './types.ts';

const KEYS = ['type', 'items', 'description', 'default', 'required', 'enum', 'pattern', 'min', 'max', 'per_api'];
const NAME = /^[A-Za-z_][\w-]*(\.([A-Za-z_][\w-]*|\*))*$/;

export interface Declaration extends ValueRules {
  /** Dotted. `*` stands for any key. */
  name: string;
  description?: string;
  default?: Json;
  /** A default that is a template, and where it stands. */
  computed?: { text: string; field: Field };
  required: boolean;
  perApi: boolean;
  /** The folder of the template that declared it first. */
  owner: string;
}

/** Adds a manifest's `values` to the inherited ones. Declaring a name again changes only the keys given. */
export function declare(values: Field, owner: string, inherited: readonly Declaration[]): Declaration[] {
  const declarations = new Map(inherited.map((declaration) => [declaration.name, declaration]));
  for (const name of values.keys()) {
    const field = values.at(name);
    checkName(name, field, [...declarations.keys()]);
    declarations.set(name, readDeclaration(name, field, owner, declarations.get(name)));
  }
  return [...declarations.values()];
}

function checkName(name: string, field: Field, others: string[]): void {
  if (!NAME.test(name)) {
    throw field.error(`"${name}" cannot name a value`, 'use letters, digits, _ and -, with dots to nest');
  }
  const keys = name.split('.');
  if (keys[0] === 'apis') throw field.error('"apis" is taken', 'per_api: true lets one API have its own setting');
  const overlapping = others.find(
    (other) =>
      other !== name &&
      other.split('.').every((key, n) => n >= keys.length || key === keys[n] || key === '*' || keys[n] === '*'),
  );
  if (overlapping) throw field.error(`"${name}" overlaps the value "${overlapping}"`, 'give it another name');
}

function readDeclaration(name: string, field: Field, owner: string, base?: Declaration): Declaration {
  field.keys(KEYS);
  const type = field.at('type').oneOf(VALUE_TYPES) ?? base?.type;
  if (!type) throw field.error(`"${name}" has no type`, `add type: with one of ${VALUE_TYPES.join(', ')}`);
  if (base && type !== base.type) throw field.at('type').error(`"${name}" is inherited with the type ${base.type}`);
  const items = field.at('items').oneOf(ITEM_TYPES) ?? base?.items;
  if (items && type !== 'list') throw field.at('items').error('only a list has "items"');
  const choices = field.at('enum').items();
  const choice = { type: type === 'list' ? (items ?? 'string') : type };
  const declaration: Declaration = {
    name,
    type,
    items,
    description: field.at('description').text() ?? base?.description,
    required: field.at('required').boolean() ?? base?.required ?? false,
    perApi: field.at('per_api').boolean() ?? base?.perApi ?? false,
    enum: choices.length > 0 ? choices.map((each) => literal(name, choice, each)) : base?.enum,
    pattern: pattern(field.at('pattern')) ?? base?.pattern,
    min: field.at('min').number() ?? base?.min,
    max: field.at('max').number() ?? base?.max,
    owner: base?.owner ?? owner,
  };
  const given = field.at('default');
  if (given.value === undefined) return { ...declaration, default: base?.default, computed: base?.computed };
  if (type === 'oas') throw given.error('a description cannot have a default', 'a values file can name one');
  if (typeof given.value === 'string' && /\{[{%]/.test(given.value)) {
    if (items === 'overlay') throw given.error('overlays cannot be computed', 'list them by path or name');
    return { ...declaration, computed: { text: given.value, field: given } };
  }
  const value = literal(name, declaration, given, join(owner, 'template.yaml'));
  checkValue(name, declaration, value, () => given.place);
  return { ...declaration, default: value };
}

function literal(name: string, rules: ValueRules, field: Field, base?: string): Json {
  return convert(name, rules, { value: field.value ?? null, file: field.file, path: field.path, base });
}

function pattern(field: Field): RegExp | undefined {
  const text = field.text();
  try {
    return text === undefined ? undefined : new RegExp(text, 'u');
  } catch (error) {
    throw field.error(messageOf(error));
  }
}
