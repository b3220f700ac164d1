import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, posix, resolve } from 'node:path';
import { PACKAGE_ROOT } from '../package-root.ts';
import { didYouMean, GatewrightError, type Place, type Warn } from '../problem.ts';
import { MANIFEST } from './folder.ts';
import type { Checkout } from './git/checkout.ts';
import type { FetchListener } from './git/fetch.ts';
import { isGitUri, parseGitUri, withoutSecrets } from './git/uri.ts';

export const BUILT_IN_TEMPLATES: string = join(PACKAGE_ROOT, 'templates');

/** A template on this machine's disk. */
export interface TemplateFolder {
  /** Absolute. */
  path: string;
  /** The manifest's file name. */
  manifest: string;
  /** What messages call the folder. */
  label: string;
  /** Where it was fetched from, and its path there. Such a template's own filters need `--allow-hooks`. */
  remote?: { checkout: Checkout; within: string };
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
  listener: FetchListener & { warn: Warn },
  use: (folder: TemplateFolder) => Promise<T>,
): Promise<T> {
  let found = false;
  try {
    return await locate(reference, referrer?.folder, listener, (folder) => {
      found = true;
      return use(folder);
    });
  } catch (error) {
    if (found || !(error instanceof GatewrightError)) throw error;
    throw new GatewrightError(error.message, { ...error, place: referrer?.place });
  }
}

async function locate<T>(
  reference: string,
  from: TemplateFolder | undefined,
  listener: FetchListener & { warn: Warn },
  use: (folder: TemplateFolder) => Promise<T>,
): Promise<T> {
  // A built-in name wins, or a folder that happens to be called `mcp` would change what the default means.
  const builtIn = readdirSync(BUILT_IN_TEMPLATES).filter((name) =>
    existsSync(join(BUILT_IN_TEMPLATES, name, MANIFEST)),
  );
  if (builtIn.includes(reference)) {
    return use({ path: join(BUILT_IN_TEMPLATES, reference), manifest: MANIFEST, label: reference });
  }
  if (from?.remote) {
    refuseThisMachine(reference, from.remote);
    const { checkout, within } = from.remote;
    if (!isGitUri(reference)) return use(await fetchedFolder(checkout, posix.join(within, reference)));
  } else {
    const local = localFolder(reference, from);
    if (local) return use(local);
  }
  if (isGitUri(reference)) {
    const uri = parseGitUri(reference);
    const { withCommit } = await import('./git/fetch.ts');
    return withCommit(uri, listener, async (checkout, path) => use(await fetchedFolder(checkout, path)));
  }
  throw new GatewrightError(`there is no template "${withoutSecrets(reference)}"`, {
    hint:
      didYouMean(reference, builtIn) ??
      `name a folder with a ${MANIFEST}, a git URI such as https://HOST/REPOSITORY/-/REF/PATH, or one of: ${builtIn.join(', ')}`,
  });
}

function localFolder(reference: string, from: TemplateFolder | undefined): TemplateFolder | undefined {
  const path = resolve(from?.path ?? '', reference);
  if (!existsSync(path)) return undefined;
  const label = from && path !== resolve(reference) ? join(from.label, reference) : reference;
  if (!statSync(path).isDirectory()) return { path: dirname(path), manifest: basename(path), label: dirname(label) };
  if (existsSync(join(path, MANIFEST))) return { path, manifest: MANIFEST, label };
  throw new GatewrightError(`${label} has no ${MANIFEST}`, { hint: 'a template is a folder with that file in it' });
}

async function fetchedFolder(checkout: Checkout, named: string): Promise<TemplateFolder> {
  const { path, manifest, within } = await checkout.template(named);
  const { repository, ref } = checkout.fetched;
  const label = posix.join(`${posix.basename(repository, '.git')}@${ref}`, within);
  return { path, manifest, label, remote: { checkout, within } };
}

function refuseThisMachine(reference: string, { checkout, within }: NonNullable<TemplateFolder['remote']>): void {
  const isOnDisk = (uri: string): boolean => /^file:/i.test(uri);
  const leaves = isGitUri(reference)
    ? isOnDisk(reference) && !isOnDisk(checkout.fetched.repository)
    : isAbsolute(reference) || posix.join(within, reference).split('/')[0] === '..';
  if (!leaves) return;
  throw new GatewrightError(
    `a fetched template cannot extend "${withoutSecrets(reference)}", which is on this machine`,
    {
      hint: 'name a built-in template, a path inside its repository, or the URI of another repository',
    },
  );
}
