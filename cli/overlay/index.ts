import type { Description } from '../description.ts';
import { checkRecipient } from '../source/headers.ts';
import { complete, type LoadOptions, libraryOptions, openSource } from '../source/index.ts';
import { localPaths } from '../source/io.ts';
import { urlOf } from '../source/read.ts';
import type { Applier } from './apply.ts';
import { apisFor, extended } from './extends.ts';
import type { Overlay } from './read.ts';

export interface ApiLocation {
  name: string;
  location: string;
  /** The overlays of this API alone. They apply after those for all. */
  overlays?: readonly string[];
}

export interface LoadedApi {
  /** Its key under `specs`, or empty for `spec`. */
  name: string;
  description: Description;
  /** The absolute path of each local file that it depends on: its own, its overlays, and all that they refer to. */
  files: string[];
}

/**
 * Loads descriptions with overlays applied. An overlay is a path, a URL or a built-in name. Without `apis`, the
 * description is the one that the overlays extend, if they do.
 */
export async function loadApis(
  apis: readonly ApiLocation[],
  overlays: readonly string[],
  options: LoadOptions,
): Promise<LoadedApi[]> {
  const locations = new Set([...overlays, ...apis.flatMap((api) => api.overlays ?? [])]);
  const read = new Map<string, Overlay>();
  let applier: Applier | undefined;
  if (locations.size > 0) {
    // Only a run with overlays pays for json-p3.
    const [{ readOverlay }, { Applier }] = await Promise.all([import('./read.ts'), import('./apply.ts')]);
    for (const location of locations) read.set(location, await readOverlay(location, options.warn));
    applier = new Applier();
  }
  const overlaysAt = (list: readonly string[] = []): Overlay[] => list.flatMap((each) => read.get(each) ?? []);
  const shared = overlaysAt(overlays);
  const fallback = apis.length > 0 ? undefined : extended(shared, libraryOptions(options));
  const all: readonly ApiLocation[] = fallback === undefined ? apis : [{ name: '', location: fallback }];

  const urls = all.map(({ location }) => urlOf(location));
  if (urls.length > 0) checkRecipient(urls, options.warn, options.headers);
  const loaded: LoadedApi[] = [];
  for (const api of all) {
    const own = [...shared.filter((overlay) => apisFor(overlay, all).includes(api)), ...overlaysAt(api.overlays)];
    const { bundle } = await openSource(api.location, options);
    await applier?.apply(own, bundle);
    const description = await complete(bundle.description, options.warn);
    loaded.push({ name: api.name, description, files: localPaths(bundle.urls) });
  }
  for (const warning of applier?.warnings ?? []) options.warn(warning);
  return loaded;
}
