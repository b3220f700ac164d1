import { realpathSync } from 'node:fs';
import { join } from 'node:path';
import type { Warn } from '../problem.ts';
import { isDynamic, withoutCompilerValues } from './dynamic.ts';
import type { FetchListener } from './git/fetch.ts';
import { BUILT_IN_TEMPLATES, type Referrer, withTemplateFolder } from './locate.ts';
import { type FileRule, type Manifest, readManifest } from './manifest.ts';
import { type Declaration, declare } from './values/declaration.ts';

export const DEFAULT_TEMPLATE = 'mcp';

/** Fetched templates land in a new folder each time, so a circle among them shows only as depth. */
const MAX_DEPTH = 10;

/** A template with all that it extends. */
export interface Template {
  name: string;
  /** Its own first, then each that it extends. */
  manifests: Manifest[];
  declarations: Declaration[];
  files: FileRule[];
}

/** Loads a template. Its files are sure to exist only until `use` ends. */
export function withTemplate<T>(
  reference: string,
  warn: Warn,
  use: (template: Template) => Promise<T>,
  listener: FetchListener = {},
): Promise<T> {
  const follow = (next: string, children: Manifest[], referrer?: Referrer): Promise<T> =>
    withTemplateFolder(next, referrer, { ...listener, warn }, async (folder) => {
      const manifest = await readManifest(folder, warn);
      const manifests = [...children, manifest];
      if (children.some((child) => fileOf(child) === fileOf(manifest)) || children.length > MAX_DEPTH) {
        throw manifest.extends.error(`templates extend each other: ${manifests.map(({ name }) => name).join(' > ')}`);
      }
      const parent = manifest.extends.text();
      if (parent !== undefined) return follow(parent, manifests, { folder, place: manifest.extends.place });
      return use(await combine(manifests, warn));
    });
  return follow(reference, []);
}

function fileOf({ folder }: Manifest): string {
  return realpathSync(join(folder.path, folder.manifest));
}

async function combine(manifests: Manifest[], warn: Warn): Promise<Template> {
  const common = { path: BUILT_IN_TEMPLATES, manifest: 'common.yaml', label: 'templates' };
  const template: Template = { name: '', manifests, declarations: [], files: [] };
  for (const manifest of [await readManifest(common, warn), ...manifests.toReversed()]) {
    const replaced = new Set(manifest.files.map((rule) => rule.destination));
    template.name = manifest.name;
    template.declarations = declare(manifest.values, manifest.folder.path, template.declarations);
    template.files = [...template.files.filter((rule) => !replaced.has(rule.destination)), ...manifest.files];
  }
  if (isDynamic(manifests)) template.declarations = withoutCompilerValues(template.declarations);
  return template;
}
