// A tool's arguments: a field for each, or all of them as JSON.
import type { Schema } from '../../../catalog.ts';
import type { Tool } from '../directory.ts';
import { button, h, newId } from '../dom.ts';
import { indented, objectOf } from '../json-text.ts';
import { type Control, tellEdited } from './control.ts';
import { controlFor, json } from './controls.ts';
import { UPLOAD_NOTE } from './file.ts';
import { plainOf, typeLabel } from './schema.ts';

export interface ArgumentsForm {
  element: HTMLElement;
  /** The JSON text of an object. */
  read(): Promise<string>;
}

export function argumentsForm({ inputSchema, annotations }: Tool): ArgumentsForm {
  const required = new Set(inputSchema.required);
  const fields = Object.entries(inputSchema.properties ?? {})
    // The page fills that one in, when the user confirms.
    .filter(([name]) => name !== '_confirm' || annotations.readOnlyHint)
    .sort(([a], [b]) => Number(required.has(b)) - Number(required.has(a)))
    .map(([name, schema]) => ({ name, ...field(name, schema, required.has(name)) }));
  const readFields = async (): Promise<string> => {
    const values = await Promise.all(fields.map(async ({ name, read }) => [name, await read()]));
    return objectOf(values.filter((member): member is [string, string] => member[1] !== undefined));
  };

  const none = fields.length === 0 && h('p', { class: 'quiet' }, 'This tool takes none.');
  const asFields = h('fieldset', {}, none, ...fields.map(({ element }) => element));
  const editor = json({ type: 'object' }, { required: false, 'aria-label': 'Arguments as JSON' });
  const asJson = h('fieldset', { hidden: true, disabled: true }, editor.element);
  let copied: string | undefined;
  const toggle = button('Edit as JSON', async () => {
    const current = await readFields();
    // What was typed in the editor stays until the fields change.
    if (asJson.hidden && current !== copied) {
      editor.element.value = indented(current);
      copied = current;
    }
    // A disabled fieldset does not hold the form back.
    for (const each of [asFields, asJson]) each.hidden = each.disabled = !each.disabled;
    toggle.textContent = asJson.hidden ? 'Edit as JSON' : 'Back to the fields';
    tellEdited(editor.element);
  });
  toggle.className = 'link';

  return {
    element: h('div', {}, h('div', { class: 'spread' }, h('h3', {}, 'Arguments'), toggle), asFields, asJson),
    read: async () => (asJson.hidden ? readFields() : ((await editor.read()) ?? '{}')),
  };
}

function field(name: string, schema: Schema, required: boolean): Control {
  const [id, hintId] = [newId(), newId()];
  const { element, read } = controlFor(schema, name, { id, required, 'aria-describedby': hintId });
  const facts = [typeLabel(schema), required && 'required', schema.deprecated && 'deprecated'].filter(Boolean);
  const heading = h('div', {}, h('label', { for: id }, name), ' ', h('span', { class: 'quiet' }, facts.join(' · ')));
  const hint = h('p', { id: hintId, class: 'quiet' }, plainOf(schema).description?.replace(UPLOAD_NOTE, ''));
  return { element: h('div', { class: 'field' }, heading, element, hint), read };
}
