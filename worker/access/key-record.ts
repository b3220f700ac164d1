// How an API key is stored. `gatewright keys` writes this and the runtime reads it. Records outlive releases: a change
// needs a new version, and the old one must still be read.
import { randomHex, sha256 } from '../hex.ts';

export interface KeyRecord {
  version: 1;
  product: string;
  app: string;
  /** ISO 8601, as is `expires`. */
  created: string;
  expires?: string;
}

export const KEY_PREFIX = 'key:';

const KEY = /^gw_[\da-f]{64}$/;

export function newKey(): string {
  return `gw_${randomHex(32)}`;
}

export function looksLikeKey(text: string): boolean {
  return KEY.test(text);
}

/** The name of a key's record in KV. The key is 256 random bits, so a fast hash is enough. */
export async function recordNameOf(key: string): Promise<string> {
  return KEY_PREFIX + (await sha256(key));
}

/** What lists and logs call a key. */
export function keyIdOf(recordName: string): string {
  return recordName.slice(KEY_PREFIX.length, KEY_PREFIX.length + 12);
}

/** Gives `undefined` for a record that is damaged, or from a later release. */
export function readRecord(text: string): KeyRecord | undefined {
  try {
    const record = JSON.parse(text) as KeyRecord;
    const dated = record.expires === undefined || !Number.isNaN(Date.parse(record.expires));
    const whole = [record.product, record.app, record.created, record.expires ?? ''].every(
      (field) => typeof field === 'string',
    );
    return record.version === 1 && whole && dated ? record : undefined;
  } catch {
    return undefined;
  }
}

export function hasExpired({ expires }: KeyRecord): boolean {
  return expires !== undefined && Date.parse(expires) <= Date.now();
}
