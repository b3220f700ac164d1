import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { GatewrightError, messageOf } from '../../problem.ts';
import type { Filter } from '../engine/guard.ts';
import type { TemplateFile } from '../folder.ts';
import type { Manifest } from '../manifest.ts';
import { fingerprint } from '../output/record.ts';

/** Loads the filters that templates bring. Loading runs their code, so a fetched template needs leave. */
export async function ownFilters(
  manifests: readonly Manifest[],
  allowHooks: boolean,
): Promise<{ filters: Map<string, Filter>; filterHint?: string }> {
  const filters = new Map<string, Filter>();
  let filterHint: string | undefined;
  for (const { name, folder, filters: file } of manifests.toReversed()) {
    if (!file) continue;
    if (folder.remote && !allowHooks) {
      filterHint = `the template "${name}" was fetched, so its own filters run only with --allow-hooks`;
      continue;
    }
    for (const [key, filter] of await functionsOf(file)) filters.set(key, filter);
  }
  return { filters, filterHint };
}

async function functionsOf(file: TemplateFile): Promise<[string, Filter][]> {
  try {
    // Node keeps a module for good, and a process that renders again must see an edit.
    const loaded = await import(`${pathToFileURL(file.path).href}?${fingerprint(readFileSync(file.path))}`);
    const exported = Object.entries<Filter>({ ...loaded.default, ...loaded });
    return exported.filter(([name, value]) => name !== 'default' && typeof value === 'function');
  } catch (error) {
    throw new GatewrightError(`cannot load the filters: ${messageOf(error)}`, {
      place: { file: file.label },
      hint: 'name a .mjs file that exports a function for each filter',
    });
  }
}
