import { existsSync, readlinkSync, realpathSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { GatewrightError, type Place } from '../problem.ts';
import type { TemplateFolder } from './locate.ts';

export const MANIFEST = 'template.yaml';

/** A file or a folder inside a template. */
export interface TemplateFile {
  /** Absolute, with every link followed. */
  path: string;
  /** From the template's folder. */
  name: string;
  label: string;
  /** Absent for a helper file that the user named. */
  folder?: TemplateFolder;
}

/** Every read from a template starts here, so that no name and no link leads out of its folder. */
export function findIn(folders: readonly TemplateFolder[], name: string, place?: Place): TemplateFile | undefined {
  for (const folder of folders) {
    const named = resolve(folder.path, name);
    const path = existsSync(named) ? realpathSync(named) : undefined;
    const end = path ?? endOfLink(named);
    if (!contains(folder.path, named) || (end && !contains(realpathSync(folder.path), end))) {
      throw new GatewrightError(`"${name}" leads out of the template's folder`, {
        place,
        hint: 'move the file into the template; "extends" and --include share files between templates',
      });
    }
    if (path) return { path, name, label: join(folder.label, name), folder };
  }
  return undefined;
}

/** A link to another folder of a repository leads to nothing, since that folder is not fetched. */
function endOfLink(path: string): string | undefined {
  try {
    return resolve(realpathSync(dirname(path)), readlinkSync(path));
  } catch {
    return undefined;
  }
}

function contains(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}
