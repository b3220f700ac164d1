import { createHash } from 'node:crypto';
import { lstatSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isObject, type Json, member } from '../../json.ts';
import { GatewrightError } from '../../problem.ts';
import { pathFault, RECORD } from './path.ts';

const VERSION = 1;

/** What the last render wrote: a fingerprint for each path. */
export type RenderRecord = Map<string, string>;

/** Blind to the line endings of text, which git changes on checkout. */
export function fingerprint(content: Buffer): string {
  const isCrlfText = content.includes('\r\n') && !content.includes(0);
  const bytes = isCrlfText ? Buffer.from(content.toString('latin1').replaceAll('\r\n', '\n'), 'latin1') : content;
  return createHash('sha256').update(bytes).digest('hex');
}

export function formatRecord(record: RenderRecord): Buffer {
  const files = Object.fromEntries([...record].sort(([a], [b]) => (a < b ? -1 : 1)));
  return Buffer.from(`${JSON.stringify({ version: VERSION, files }, null, 2)}\n`);
}

/** Anyone may have written the record, and it decides what is deleted. With `force`, a damaged one counts as none. */
export function readRecord(output: string, force: boolean): RenderRecord {
  const file = join(output, RECORD);
  const stats = lstatSync(file, { throwIfNoEntry: false });
  if (!stats) return new Map();
  const refusal = (message: string, hint: string): Error =>
    new GatewrightError(message, { code: 'conflict', place: { file }, hint });
  if (!stats.isFile()) throw refusal('the record of the last render is not a plain file', 'remove it');

  const data = parse(readFileSync(file, 'utf8'));
  const [version, files] = [member(data, 'version'), member(data, 'files')];
  if (typeof version === 'number' && version > VERSION) {
    throw refusal(
      `a newer Gatewright rendered this folder: its record has version ${version}, and this one reads ${VERSION}`,
      'upgrade Gatewright, or render into an empty folder',
    );
  }
  if (version === VERSION && isObject(files)) {
    const record = new Map(Object.entries(files).map(([path, hash]) => [path, String(hash)]));
    if ([...record].every(([path, hash]) => !pathFault(path) && /^[\da-f]{64}$/.test(hash))) return record;
  }
  if (force) return new Map();
  throw refusal('the record of the last render is damaged', 'restore it, or pass --force to render without it');
}

function parse(text: string): Json | undefined {
  try {
    return JSON.parse(text.replace(/^\ufeff/, ''));
  } catch {
    return undefined;
  }
}
