import type { Schema } from '../../../catalog.ts';
import { h } from '../dom.ts';
import type { Control, Labelling } from './control.ts';

/** What an upload's description tells a model. A field without it takes bare base64, and sends that on as text. */
export const UPLOAD_NOTE = /Base64, or data:TYPE;name=FILE;base64,[^.]*\./;

export function fileControl(schema: Schema, labelling: Labelling): Control {
  const element = h('input', { ...labelling, type: 'file' });
  const read = async (): Promise<string | undefined> => {
    const file = element.files?.[0];
    if (!file) return undefined;
    const named = UPLOAD_NOTE.test(schema.description ?? '');
    const prefix = named ? `data:${file.type};name=${encodeURIComponent(file.name)};base64,` : '';
    return JSON.stringify(prefix + (await base64Of(file)));
  };
  return { element, read };
}

function base64Of(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).replace(/^[^,]*,?/, ''));
    reader.onerror = () => reject(new Error(`${file.name} cannot be read. Choose it again.`));
    reader.readAsDataURL(file);
  });
}
