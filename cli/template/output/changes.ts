import { lstatSync, readdirSync, readFileSync, type Stats } from 'node:fs';
import { join } from 'node:path';
import { GatewrightError, type Warn } from '../../problem.ts';
import { fingerprint, type RenderRecord } from './record.ts';

export interface OutputFile {
  /** From the output folder, with `/` between its parts. */
  path: string;
  content: Buffer;
  mode?: number;
  /** Written where it is absent, and the user's from then on. */
  once: boolean;
}

export interface Change {
  path: string;
  action: 'create' | 'update' | 'remove' | 'keep';
}

const SHOWN_CONFLICTS = 10;

/** Decides what becomes of each file, and refuses before anything is touched. */
export function planChanges(
  output: string,
  files: readonly OutputFile[],
  record: RenderRecord,
  { force, warn }: { force: boolean; warn: Warn },
): Change[] {
  const removed = staleFiles(output, files, record, warn);
  const conflicts: string[] = [];
  const changes = files.map(({ path, content, mode, once }): Change => {
    const stats = existing(output, path, removed, once);
    if (!stats) return { path, action: 'create' };
    if (once) return { path, action: 'keep' };
    const found = fingerprint(readFileSync(join(output, path)));
    if (found === fingerprint(content)) {
      const sameMode = mode === undefined || process.platform === 'win32' || (stats.mode & 0o777) === mode;
      return { path, action: sameMode ? 'keep' : 'update' };
    }
    if (found !== record.get(path)) {
      conflicts.push(`${join(output, path)} ${record.has(path) ? 'was edited by hand' : 'was not written by render'}`);
    }
    return { path, action: 'update' };
  });
  if (conflicts.length > 0 && !force) {
    const more = conflicts.length > SHOWN_CONFLICTS ? [`and ${conflicts.length - SHOWN_CONFLICTS} more`] : [];
    const lines = ['render would overwrite your work:', ...conflicts.slice(0, SHOWN_CONFLICTS), ...more];
    throw new GatewrightError(lines.join('\n  '), {
      code: 'conflict',
      hint: 'pass --force to overwrite it; an edit lasts if a value or a template of your own makes it',
    });
  }
  return [...changes, ...[...removed].map((path): Change => ({ path, action: 'remove' }))];
}

/** A file goes only while it holds what was written, so a forged record cannot delete what it has not seen. */
function staleFiles(output: string, files: readonly OutputFile[], record: RenderRecord, warn: Warn): Set<string> {
  const written = new Set(files.map(({ path }) => path));
  const stale = new Set<string>();
  for (const [path, hash] of record) {
    const end = written.has(path) ? undefined : walk(output, path);
    if (end?.path !== path) continue;
    const file = join(output, path);
    if (end.stats.isFile() && fingerprint(readFileSync(file)) === hash) stale.add(path);
    else warn({ message: `${file} is no longer rendered, and stays because it was edited`, hint: 'it is yours now' });
  }
  return stale;
}

/** The file that stands at `path` once the removals are done. */
function existing(output: string, path: string, removed: ReadonlySet<string>, once: boolean): Stats | undefined {
  const end = walk(output, path);
  if (!end || isLeaving(output, end, removed)) return undefined;
  if (end.path === path && (end.stats.isFile() || once)) return end.stats;
  const kind = end.stats.isSymbolicLink() ? 'a symbolic link' : end.stats.isDirectory() ? 'a folder' : 'a file';
  throw new GatewrightError(`cannot write ${path}: ${join(output, end.path)} is ${kind}`, {
    code: 'conflict',
    hint: 'move it away, or render into another folder',
  });
}

interface Entry {
  path: string;
  stats: Stats;
}

/** Follows `path` to its end, or to the first part that is no folder. Links are never followed. */
function walk(output: string, path: string): Entry | undefined {
  let reached = '';
  for (const part of path.split('/')) {
    reached += reached ? `/${part}` : part;
    const stats = lstatSync(join(output, reached), { throwIfNoEntry: false });
    if (!stats) return undefined;
    if (reached === path || !stats.isDirectory()) return { path: reached, stats };
  }
  return undefined;
}

function isLeaving(output: string, { path, stats }: Entry, removed: ReadonlySet<string>): boolean {
  if (stats.isDirectory()) {
    const inside = readdirSync(join(output, path)).map((name) => walk(output, `${path}/${name}`));
    return inside.length > 0 && inside.every((entry) => entry && isLeaving(output, entry, removed));
  }
  if (removed.has(path)) return true;
  // Where the disk ignores case, Pet.ts answers to the name pet.ts.
  const twin = [...removed].find((other) => other.toLowerCase() === path.toLowerCase());
  return twin !== undefined && lstatSync(join(output, twin)).ino === stats.ino;
}
