import {
  chmodSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  renameSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, posix, resolve } from 'node:path';
import type { OutputFile } from './changes.ts';

/**
 * Writes and removes files, all or none. Contents go to a staging folder first, where a full disk does no harm. What
 * follows is renames, and each can be undone.
 */
export function commit(output: string, writes: readonly OutputFile[], removals: readonly string[]): void {
  const undo: (() => void)[] = [];

  function makeFolder(path: string): void {
    if (existsSync(path)) return;
    makeFolder(dirname(path));
    mkdirSync(path);
    undo.push(() => rmdirSync(path));
  }

  function move(from: string, to: string): void {
    renameSync(from, to);
    undo.push(() => renameSync(to, from));
  }

  function prune(folder: string): void {
    const path = join(output, folder);
    if (folder === '.' || readdirSync(path).length > 0) return;
    rmdirSync(path);
    undo.push(() => mkdirSync(path));
    prune(posix.dirname(folder));
  }

  let staging: string;
  try {
    makeFolder(resolve(output));
    staging = mkdtempSync(join(output, '.gatewright-'));
    undo.push(() => rmSync(staging, { recursive: true }));
    for (const [n, { content, mode }] of writes.entries()) {
      writeFileSync(join(staging, `new-${n}`), content, { mode });
      // The umask must not narrow a mode that the template states.
      if (mode !== undefined) chmodSync(join(staging, `new-${n}`), mode);
    }
    for (const [n, path] of removals.entries()) {
      move(join(output, path), join(staging, `removed-${n}`));
      prune(posix.dirname(path));
    }
    for (const [n, { path }] of writes.entries()) {
      const target = resolve(output, path);
      makeFolder(dirname(target));
      if (existsSync(target)) move(target, join(staging, `old-${n}`));
      move(join(staging, `new-${n}`), target);
    }
  } catch (error) {
    // Should a step back fail too, the staging folder stays, and the old files in it.
    for (const step of undo.toReversed()) step();
    throw error;
  }
  rmSync(staging, { recursive: true });
}
