import { statSync } from 'node:fs';
import { basename, resolve, sep } from 'node:path';
import { globSync } from 'tinyglobby';
import { GatewrightError } from '../problem.ts';

/** The files that `--include` names. Templates ask for them by file name, so no two may share one. */
export function findHelpers(patterns: readonly string[]): string[] {
  const helpers = new Map<string, string>();
  for (const pattern of patterns) {
    const isFile = statSync(pattern, { throwIfNoEntry: false })?.isFile();
    const paths = isFile ? [pattern] : globSync(pattern.replaceAll(sep, '/')).sort();
    if (paths.length === 0) throw new GatewrightError(`--include ${pattern} matches no file`);
    for (const path of paths) {
      const other = helpers.get(basename(path));
      if (other && resolve(other) !== resolve(path)) {
        throw new GatewrightError(`the helper files ${other} and ${path} have the same name`, { hint: 'rename one' });
      }
      helpers.set(basename(path), path);
    }
  }
  return [...helpers.values()];
}
