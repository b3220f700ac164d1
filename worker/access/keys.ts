import { KEYS_BINDING } from '../bindings.ts';
import { Refusal } from '../outcome.ts';
import type { Arrival, Caller } from '../visit.ts';
import { hasExpired, keyIdOf, looksLikeKey, readRecord, recordNameOf } from './key-record.ts';

interface KeyStore {
  get(name: string): Promise<string | null>;
}

export async function checkKey(
  { request, settings, env }: Arrival,
  bearer?: string,
): Promise<NonNullable<Caller['key']>> {
  const given = request.headers.get('x-apikey');
  const key = given ?? (settings.oauth ? undefined : bearer);
  // Not a Bearer challenge, which would send an MCP client looking for a sign-in page.
  const refuse = (why: string): Refusal => new Refusal(401, why, { 'www-authenticate': 'ApiKey header="x-apikey"' });
  if (!key) throw refuse('This gateway needs an API key in the header x-apikey.');
  if (!looksLikeKey(key)) throw refuse('The API key is not valid.');

  const name = await recordNameOf(key);
  let text: string | null;
  try {
    text = await (env[KEYS_BINDING] as KeyStore).get(name);
  } catch {
    throw new Refusal(503, `The key store ${KEYS_BINDING} cannot be read. Try again shortly.`, { 'retry-after': '5' });
  }
  if (text === null) throw refuse('The API key is not valid.');
  const record = readRecord(text);
  if (!record) throw new Refusal(503, "The key's record is damaged, or was written by a later release of Gatewright.");
  if (hasExpired(record)) throw refuse(`The API key expired on ${record.expires}.`);
  return { id: keyIdOf(name), app: record.app, product: record.product, header: given ? 'x-apikey' : 'authorization' };
}
