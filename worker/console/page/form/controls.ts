// The control that suits a schema. Limits are left to the gateway, which checks the full schema.
import type { Schema } from '../../../catalog.ts';
import { button, h } from '../dom.ts';
import { parsed } from '../json-text.ts';
import { messageOf } from '../words.ts';
import { type Control, check, type Labelling, tellEdited } from './control.ts';
import { fileControl } from './file.ts';
import { kindOf, plainOf, sketchOf } from './schema.ts';

const VERBATIM = { autocomplete: 'off', autocapitalize: 'off', spellcheck: 'false' };

export function controlFor(given: Schema, name: string, labelling: Labelling): Control {
  const schema = plainOf(given);
  switch (kindOf(schema)) {
    case 'choice':
      return choice(schema.enum ?? [true, false], schema, labelling);
    case 'number':
      return number(schema, labelling);
    case 'text':
      return text(schema, labelling);
    case 'file':
      return fileControl(schema, labelling);
    case 'list':
      return list(schema.items ?? {}, name, labelling);
    case 'json':
      return json(schema, labelling);
  }
}

const shown = (value: unknown): string => (typeof value === 'string' && value ? value : JSON.stringify(value));

function placeholderOf({ default: fallback, examples: [example] = [] }: Schema): string | undefined {
  if (fallback !== undefined) return `Default: ${shown(fallback)}`;
  return example === undefined ? undefined : `Example: ${shown(example)}`;
}

/** For a boolean too: a checkbox could not tell `false` from no value. */
function choice(values: unknown[], schema: Schema, labelling: Labelling): Control {
  const none = labelling.required ? 'Choose…' : (placeholderOf({ default: schema.default }) ?? 'Not set');
  const options = values.map((value) => h('option', { value: JSON.stringify(value) }, shown(value)));
  const element = h('select', labelling, h('option', { value: '' }, none), ...options);
  return { element, read: () => element.value || undefined };
}

/** A text input, since one of type `number` would round a long id. */
function number(schema: Schema, labelling: Labelling): Control {
  const element = h('input', { ...labelling, ...VERBATIM, placeholder: placeholderOf(schema) });
  check(element, (value) => {
    if (schema.type === 'integer') return /^-?(0|[1-9]\d*)$/.test(value) ? '' : 'Enter a whole number.';
    return typeof parsed(value) === 'number' ? '' : 'Enter a number, such as 2.5.';
  });
  const read = (): string | undefined => {
    const value = element.value.trim();
    const long = /^-?\d+$/.test(value) && !Number.isSafeInteger(Number(value));
    return long ? JSON.stringify(value) : value || undefined;
  };
  return { element, read };
}

/** A text area that acts as an input, which would drop the line breaks of what is pasted. */
function text(schema: Schema, labelling: Labelling): Control {
  const element = h('textarea', { ...labelling, ...VERBATIM, rows: '1', placeholder: placeholderOf(schema) });
  element.addEventListener('keydown', (event) => {
    if (event.key !== 'Enter' || event.shiftKey || event.isComposing) return;
    event.preventDefault();
    element.form?.requestSubmit();
  });
  return { element, read: () => (element.value ? JSON.stringify(element.value) : undefined) };
}

export function json(schema: Schema, labelling: Labelling): Control & { element: HTMLTextAreaElement } {
  const placeholder = JSON.stringify(schema.default ?? schema.examples?.[0] ?? sketchOf(schema));
  const element = h('textarea', { ...labelling, ...VERBATIM, class: 'json', rows: '3', placeholder });
  check(element, (value) => {
    try {
      JSON.parse(value);
    } catch (error) {
      return `This must be JSON, with text in double quotes. ${messageOf(error)}`;
    }
    return schema.type === 'object' && !value.startsWith('{') ? 'This must be an object: { … }.' : '';
  });
  return { element, read: () => element.value.trim() || undefined };
}

function list(items: Schema, name: string, { id, required, ...described }: Labelling): Control {
  const controls = new Set<Control>();
  const add = button('Add an item', () => addRow().focus(), { ...described, 'aria-label': `Add an item to ${name}` });
  const addRow = (): HTMLElement => {
    const control = controlFor(items, name, { required: true, 'aria-label': `Item of ${name}` });
    const remove = (): void => {
      controls.delete(control);
      row.remove();
      add.focus();
      tellEdited(add);
    };
    const row = h('div', { class: 'row' }, control.element, button('Remove', remove));
    controls.add(control);
    add.before(row);
    return control.element;
  };
  const read = async (): Promise<string | undefined> => {
    const values = (await Promise.all([...controls].map((control) => control.read()))).filter(Boolean);
    return values.length > 0 || required ? `[${values.join()}]` : undefined;
  };
  const element = h('div', { id, class: 'items', role: 'group', 'aria-label': name }, add);
  if (required) addRow();
  return { element, read };
}
