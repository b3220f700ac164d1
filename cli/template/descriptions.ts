import { type Json, type JsonObject, member, valueAt } from '../json.ts';
import { type ApiLocation, type LoadedApi, loadApis } from '../overlay/index.ts';
import { GatewrightError, type Warn } from '../problem.ts';
import { descriptionsIn } from '../source/folder.ts';
import { loadDescription } from '../source/index.ts';
import { isFile } from '../source/io.ts';
import { fill, type ResolvedValues } from './values/resolve.ts';
import { readSetting, type Setting } from './values/settings.ts';
import { convert, inputAt } from './values/types.ts';

export interface LoadOptions {
  warn: Warn;
  /** The origins from which a description may load other files. */
  allowRefsFrom?: string[];
  /** For the origin of a private description. */
  headers?: Record<string, string>;
  /** Paths, URLs or built-in names. They apply after those of the value `overlays`. */
  overlays?: readonly string[];
  /** Told the location of each file or folder that the outcome depends on, even where loading then fails. */
  onInput?(location: string): void;
}

export type { LoadedApi };

/** A folder as `spec` is short for one entry of `specs` for each description in it. */
export async function withFolderOpened(
  settings: readonly Setting[],
  options: LoadOptions,
): Promise<readonly Setting[]> {
  const location = await lastSpec(settings);
  if (location === undefined) return settings;
  options.onInput?.(location);
  const specs = await descriptionsIn(location, options.warn);
  return specs ? [{ values: { specs: Object.fromEntries(specs) } }, ...settings, { values: { spec: null } }] : settings;
}

async function lastSpec(settings: readonly Setting[]): Promise<string | undefined> {
  for (const setting of settings.toReversed()) {
    // Each setting is read again, and warns then. A pipe would be empty by that time.
    if ('file' in setting ? !(await isFile(setting.file)) : 'name' in setting && setting.name !== 'spec') continue;
    if ('flag' in setting && setting.flag === 'set-file') return undefined;
    const { target, input } = await readSetting(setting, () => {});
    if (target.length === 0 && member(input.value, 'spec') === undefined) continue;
    const spec = target.length === 0 ? inputAt(input, 'spec') : input;
    return spec.value ? String(convert('spec', { type: 'oas' }, spec)) : undefined;
  }
  return undefined;
}

/** Loads every value of the type `oas`, and puts the document in place of its location. Gives those that are APIs. */
export async function loadDescriptions({ values, slots }: ResolvedValues, options: LoadOptions): Promise<LoadedApi[]> {
  const given = slots.filter(({ declaration, holder, key }) => declaration.type === 'oas' && member(holder, key));
  if (['spec', 'specs'].every((name) => given.some(({ path }) => path[0] === name))) {
    throw new GatewrightError('both "spec" and "specs" are set', {
      hint: 'give each description a name: --set-oas specs.NAME=FILE',
    });
  }
  const overlays = [...overlaysIn(values), ...(options.overlays ?? [])];
  fill({ holder: values, key: 'overlays' }, overlays);
  const locations: ApiLocation[] = [];
  for (const slot of given) {
    const [location, name] = [String(member(slot.holder, slot.key)), slot.key];
    options.onInput?.(location);
    if (slot.path[0] === 'spec') locations.push({ name: '', location });
    else if (slot.path[0] !== 'specs') fill(slot, (await loadDescription(location, options)).document);
    else locations.push({ name, location, overlays: overlaysIn(valueAt(values, ['apis', name])) });
  }
  for (const overlay of [...overlays, ...locations.flatMap((api) => api.overlays ?? [])]) options.onInput?.(overlay);
  const apis = await loadApis(locations, overlays, options);
  for (const { name, description, files } of apis) {
    for (const file of files) options.onInput?.(file);
    fill(
      name ? { holder: values.specs as JsonObject, key: name } : { holder: values, key: 'spec' },
      description.document,
    );
  }
  return apis;
}

function overlaysIn(values: Json | undefined): string[] {
  return (member(values, 'overlays') ?? []) as string[];
}

export function noDescription(): GatewrightError {
  return new GatewrightError('no description is named', {
    code: 'usage',
    hint: 'give its path or URL after the command, or set "spec" in a values file',
  });
}
