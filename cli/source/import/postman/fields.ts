// Reading a collection's values. Exports stray from their schema, so nothing here throws on a wrong type.
import { type Json, member } from '../../../json.ts';
import type { Field } from '../example.ts';
import type { Variables } from '../variables.ts';

export function textOf(holder: Json | undefined, key: string): string {
  const value = member(holder, key);
  return value === undefined || typeof value === 'object' ? '' : String(value);
}

export function listOf(holder: Json | undefined, key: string): Json[] {
  const value = member(holder, key);
  return Array.isArray(value) ? value : [];
}

export function descriptionOf(holder: Json | undefined): string | undefined {
  return textOf(holder, 'description') || textOf(member(holder, 'description'), 'content') || undefined;
}

export function fieldOf(entry: Json, variables: Variables): Field {
  const hasValue = (member(entry, 'value') ?? null) !== null;
  return {
    name: variables.resolve(textOf(entry, 'key') || textOf(entry, 'id')).trim(),
    value: hasValue ? variables.resolve(textOf(entry, 'value')) : undefined,
    description: descriptionOf(entry),
    disabled: member(entry, 'disabled') === true || member(entry, 'enabled') === false,
    secret: member(entry, 'type') === 'secret',
    isFile: member(entry, 'type') === 'file',
    type: textOf(entry, 'contentType') || undefined,
  };
}

/** Headers are a list of entries, or lines of text. */
export function headersOf(holder: Json | undefined, variables: Variables): Field[] {
  const entries = [...listOf(holder, 'header'), ...textOf(holder, 'header').split(/\r?\n/)];
  return entries.flatMap((entry) => {
    if (typeof entry !== 'string') return fieldOf(entry, variables);
    const [, off, key, value = ''] = /^(\/\/)?\s*([^:]+):\s*(.*)$/.exec(entry) ?? [];
    return key ? fieldOf({ key, value, disabled: off !== undefined }, variables) : [];
  });
}
