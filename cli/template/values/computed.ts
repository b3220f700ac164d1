import type { Json } from '../../json.ts';
import type { Field } from '../field.ts';
import { checkValue } from './check.ts';
import { formatName } from './name.ts';
import { fill, type Slot } from './resolve.ts';
import { convert } from './types.ts';

/** Has each computed default work itself out when it is first read, so they may use each other in any order. */
export function deferDefaults(slots: readonly Slot[], render: (text: string, field: Field) => string): void {
  for (const slot of slots) {
    const { path, declaration, holder, key } = slot;
    if (!declaration.computed) continue;
    const { text, field } = declaration.computed;
    const name = formatName(path);
    let started = false;
    const get = (): Json => {
      if (started) throw field.error(`the default of ${name} depends on itself`);
      started = true;
      const value = convert(name, declaration, { value: render(text, field), file: field.file, path: field.path });
      checkValue(name, declaration, value, () => field.place);
      fill(slot, value);
      return value;
    };
    Object.defineProperty(holder, key, { get, enumerable: true, configurable: true });
  }
}
