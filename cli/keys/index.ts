import {
  hasExpired,
  KEY_PREFIX,
  type KeyRecord,
  keyIdOf,
  looksLikeKey,
  newKey,
  readRecord,
  recordNameOf,
} from '../../worker/access/key-record.ts';
import { GatewrightError } from '../problem.ts';
import type { KeyStore } from './store.ts';

/** What `keys list --json` prints. Of a record that cannot be read, only the id is known. */
export interface ListedKey {
  id: string;
  app: string | null;
  product: string | null;
  created: string | null;
  expires: string | null;
  state: 'active' | 'expired' | 'unreadable';
}

export async function createKey(
  details: Omit<KeyRecord, 'version'>,
  store: KeyStore,
): Promise<{ key: string; id: string }> {
  const key = newKey();
  const name = await recordNameOf(key);
  store.put(name, JSON.stringify({ version: 1, ...details } satisfies KeyRecord));
  return { key, id: keyIdOf(name) };
}

/** Oldest first. */
export function listKeys(store: KeyStore): ListedKey[] {
  return [...store.read(store.names(KEY_PREFIX))]
    .map(([name, text]) => listed(keyIdOf(name), readRecord(text)))
    .sort((a, b) => (a.created ?? '').localeCompare(b.created ?? ''));
}

function listed(id: string, record: KeyRecord | undefined): ListedKey {
  if (!record) return { id, app: null, product: null, created: null, expires: null, state: 'unreadable' };
  const { app, product, created, expires = null } = record;
  return { id, app, product, created, expires, state: hasExpired(record) ? 'expired' : 'active' };
}

/** Deletes the record. A mark on it would mean nothing to a gateway that an earlier release rendered. */
export async function revokeKey(id: string, store: KeyStore): Promise<void> {
  if (looksLikeKey(id)) {
    const hint = `its id is ${keyIdOf(await recordNameOf(id))}`;
    throw new GatewrightError('that is a key, and revoke takes an id', { code: 'usage', hint });
  }
  const names = store.names(KEY_PREFIX).filter((name) => keyIdOf(name) === id);
  if (names.length === 0) {
    // What was given is not repeated: it may be most of a key.
    throw new GatewrightError(`${store.label} has no key with that id`, {
      hint: store.remote
        ? 'gatewright keys list --remote shows the ids; a new key may take a minute to appear'
        : "gatewright keys list shows the ids; a deployed gateway's keys need --remote",
    });
  }
  for (const name of names) store.delete(name);
}
