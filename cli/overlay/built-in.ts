import { readdirSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { PACKAGE_ROOT } from '../package-root.ts';
import { didYouMean, GatewrightError } from '../problem.ts';

const FOLDER = join(PACKAGE_ROOT, 'overlays');

/** Whether `location` could be the name of a built-in overlay: it looks like one, and there is no such file at `path`. */
export function isName(location: string, path = location): boolean {
  return /^\w[\w-]*$/.test(location) && (statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? true);
}

export function builtInPath(name: string): string {
  const names = readdirSync(FOLDER).map((file) => basename(file, '.yaml'));
  if (names.includes(name)) return join(FOLDER, `${name}.yaml`);
  throw new GatewrightError(`there is no overlay "${name}"`, {
    hint: didYouMean(name, names) ?? `name a file, a URL, or one of: ${names.join(', ')}`,
  });
}
