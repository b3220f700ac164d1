// A confirmation is a signature over a caller, a call and an expiry, so the gateway stores nothing.
import { SIGNING_SECRET } from '../bindings.ts';
import { sha256, toHex } from '../hex.ts';
import { isRecord, stringifyJson } from '../json.ts';
import { ToolError } from '../outcome.ts';
import { type Visit, variable } from '../visit.ts';
import { ownerOf } from './caller.ts';

export const CONFIRMATION_MINUTES = 5;

/** `subject` is what is confirmed: any JSON, in which the order of keys does not count. */
export function confirmationFor(subject: unknown, visit: Visit): Promise<string> {
  return sign(Math.floor(Date.now() / 1000) + CONFIRMATION_MINUTES * 60, subject, visit);
}

export async function confirms(token: string, subject: unknown, visit: Visit): Promise<boolean> {
  const expires = Number.parseInt(token, 10);
  if (!(expires > Date.now() / 1000)) return false;
  // Hashes are compared, so the time taken tells nothing of the signature.
  return (await sha256(token)) === (await sha256(await sign(expires, subject, visit)));
}

async function sign(expires: number, subject: unknown, visit: Visit): Promise<string> {
  const secret = variable(visit.env, SIGNING_SECRET);
  if (!secret)
    throw new ToolError(
      `Writes need a confirmation, and the gateway cannot sign one. Its owner must set the secret ${SIGNING_SECRET}.`,
    );
  const encoder = new TextEncoder();
  const key = await crypto.subtle.importKey('raw', encoder.encode(secret), { name: 'HMAC', hash: 'SHA-256' }, false, [
    'sign',
  ]);
  const message = stringifyJson([expires, visit.registry.catalog.server.name, ownerOf(visit), sorted(subject)]);
  // Half of the signature is enough (RFC 2104 §5), and a model has to copy it.
  return `${expires}.${toHex(await crypto.subtle.sign('HMAC', key, encoder.encode(message))).slice(0, 32)}`;
}

function sorted(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(sorted);
  if (!isRecord(value)) return value;
  return Object.fromEntries(
    Object.keys(value)
      .sort()
      .map((key) => [key, sorted(value[key])]),
  );
}
