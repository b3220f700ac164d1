import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { didYouMean, GatewrightError, type Place } from '../problem.ts';

const MANIFEST = 'template.yaml';

/** The sources and the bundle in `dist/` stand at different depths below the package. */
function packageRoot(): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, 'package.json')) && folder !== dirname(folder)) folder = dirname(folder);
  return folder;
}

export const BUILT_IN_TEMPLATES: string = join(packageRoot(), 'templates');

/** A template on this machine's disk. */
export interface TemplateFolder {
  /** Absolute. */
  path: string;
  /** The manifest's file name. */
  manifest: string;
  /** What messages call the folder. */
  label: string;
  /** It was fetched, so its own filters need `--allow-hooks`. */
  remote: boolean;
}

/** The template whose `extends` holds a reference. */
export interface Referrer {
  folder: TemplateFolder;
  place: Place;
}

/** The one place where a reference becomes a folder. The folder is sure to exist only until `use` ends. */
export async function withTemplateFolder<T>(
  reference: string,
  referrer: Referrer | undefined,
  use: (folder: TemplateFolder) => Promise<T>,
): Promise<T> {
  // A built-in name wins, or a folder that happens to be called `mcp` would change what the default means.
  const builtIn = readdirSync(BUILT_IN_TEMPLATES).filter((name) =>
    existsSync(join(BUILT_IN_TEMPLATES, name, MANIFEST)),
  );
  if (builtIn.includes(reference)) {
    return use({ path: join(BUILT_IN_TEMPLATES, reference), manifest: MANIFEST, label: reference, remote: false });
  }
  const local = localFolder(reference, referrer);
  if (local) return use(local);
  throw new GatewrightError(`there is no template "${reference}"`, {
    place: referrer?.place,
    hint: didYouMean(reference, builtIn) ?? `name a folder with a ${MANIFEST}, or one of: ${builtIn.join(', ')}`,
  });
}

function localFolder(reference: string, referrer: Referrer | undefined): TemplateFolder | undefined {
  const path = resolve(referrer?.folder.path ?? '', reference);
  if (!existsSync(path)) return undefined;
  const label = referrer && path !== resolve(reference) ? join(referrer.folder.label, reference) : reference;
  const remote = referrer?.folder.remote ?? false;
  if (!statSync(path).isDirectory()) {
    return { path: dirname(path), manifest: basename(path), label: dirname(label), remote };
  }
  if (existsSync(join(path, MANIFEST))) return { path, manifest: MANIFEST, label, remote };
  throw new GatewrightError(`${label} has no ${MANIFEST}`, {
    place: referrer?.place,
    hint: 'a template is a folder with that file in it',
  });
}
