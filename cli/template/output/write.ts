import { lstatSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { GatewrightError, messageOf, type Warn } from '../../problem.ts';
import { type Change, type OutputFile, planChanges } from './changes.ts';
import { RECORD } from './path.ts';
import { fingerprint, formatRecord, readRecord } from './record.ts';
import { commit } from './transaction.ts';

/** What would bring an output folder up to date. Touches nothing. */
export function compareOutput(output: string, files: readonly OutputFile[], force: boolean, warn: Warn): Change[] {
  return onDisk(output, () => {
    if (statSync(output, { throwIfNoEntry: false })?.isDirectory() === false) {
      throw new GatewrightError(`${output} is a file`, { code: 'conflict', hint: 'name a folder with --output' });
    }
    return planChanges(output, files, readRecord(output, force), { force, warn });
  });
}

export function writeOutput(output: string, files: readonly OutputFile[], changes: readonly Change[]): void {
  const kept = new Set(changes.filter(({ action }) => action === 'keep').map(({ path }) => path));
  const removals = changes.filter(({ action }) => action === 'remove').map(({ path }) => path);
  onDisk(output, () => {
    const writes = [...files.filter(({ path }) => !kept.has(path)), ...recordUpdate(output, files)];
    if (writes.length + removals.length > 0) commit(output, writes, removals);
  });
}

/** Records the files as they now stand, so that what a hook did to them does not count as a hand edit. */
export function recordAsFound(output: string, files: readonly OutputFile[]): void {
  onDisk(output, () => {
    const found = files.map((file) => ({ ...file, content: contentOf(join(output, file.path)) ?? file.content }));
    commit(output, recordUpdate(output, found), []);
  });
}

function recordUpdate(output: string, files: readonly OutputFile[]): OutputFile[] {
  const owned = files.filter(({ once }) => !once);
  const content = formatRecord(new Map(owned.map((file) => [file.path, fingerprint(file.content)])));
  const found = contentOf(join(output, RECORD));
  return found && fingerprint(found) === fingerprint(content) ? [] : [{ path: RECORD, content, once: false }];
}

function contentOf(path: string): Buffer | undefined {
  return lstatSync(path, { throwIfNoEntry: false })?.isFile() ? readFileSync(path) : undefined;
}

function onDisk<T>(output: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Error && 'syscall' in error)) throw error;
    throw new GatewrightError(`cannot write to ${output}: ${messageOf(error)}`, {
      code: 'conflict',
      hint: 'check the path, its permissions and the free space',
    });
  }
}
