import type { Description } from '../description.ts';
import { member } from '../json.ts';
import { GatewrightError, type Warn } from '../problem.ts';
import { loadDescription } from '../source/index.ts';
import { fill, type Slot } from './values/resolve.ts';

export interface LoadOptions {
  warn: Warn;
  /** The origins from which a description may load other files. */
  allowRefsFrom?: string[];
}

export interface LoadedApi {
  /** Its key under `specs`, or empty for `spec`. */
  name: string;
  description: Description;
}

/** Loads every value of the type `oas`, and puts the document in place of its location. Gives those that are APIs. */
export async function loadDescriptions(slots: readonly Slot[], options: LoadOptions): Promise<LoadedApi[]> {
  const given = slots.filter(({ declaration, holder, key }) => declaration.type === 'oas' && member(holder, key));
  if (['spec', 'specs'].every((name) => given.some(({ path }) => path[0] === name))) {
    throw new GatewrightError('both "spec" and "specs" are set', {
      hint: 'give each description a name: --set-oas specs.NAME=FILE',
    });
  }
  const apis: LoadedApi[] = [];
  for (const slot of given) {
    const description = await loadDescription(String(member(slot.holder, slot.key)), options);
    fill(slot, description.document);
    if (slot.path[0] === 'spec') apis.push({ name: '', description });
    if (slot.path[0] === 'specs') apis.push({ name: slot.key, description });
  }
  return apis;
}

export function noDescription(): GatewrightError {
  return new GatewrightError('no description is named', {
    code: 'usage',
    hint: 'give its path or URL after the command, or set "spec" in a values file',
  });
}
