import { isLoopback } from '../address.ts';
import type { Arrival, Caller, Visit } from '../visit.ts';
import { checkKey } from './keys.ts';
import { challenge } from './resource.ts';

/** Finds out who is calling, before the body is read. Throws a `Refusal`. */
export async function identify(arrival: Arrival): Promise<Caller> {
  const { check_app_authentication, oauth } = arrival.settings;
  if (!check_app_authentication && !oauth) return {};
  const bearer = /^Bearer +(\S+)$/i.exec(arrival.request.headers.get('authorization') ?? '')?.[1];
  const key = check_app_authentication ? await checkKey(arrival, bearer) : undefined;
  let token: Caller['token'];
  if (oauth && bearer) {
    const claims =
      oauth.mode === 'verify' ? await (await import('./tokens.ts')).verifyToken(bearer, arrival) : undefined;
    token = { value: bearer, claims };
  } else if (oauth?.everyTool) {
    throw challenge(arrival, { message: 'Sign in to use this gateway.', scopes: oauth.scopes });
  }
  const checked = key || token?.claims;
  return { key, token, identity: checked && JSON.stringify([key?.id, token?.claims?.subject]) };
}

export function addressOf(request: Request): string {
  return request.headers.get('cf-connecting-ip') ?? '';
}

/** Whether stored credentials may be used for this caller. */
export function isTrusted({ caller, settings, url, request }: Visit): boolean {
  // Under `wrangler dev` the URL follows the Host header, which anyone can set: the peer must be local too.
  return !!caller.identity || settings.public || (isLoopback(url.hostname) && isLoopback(addressOf(request)));
}

/** All that tells this caller from another, for what is signed or kept for one alone. It holds secrets: hash it. */
export function ownerOf({ caller, settings, request }: Visit): string {
  const forwarded = settings.upstreams.flatMap((each) => each.forward_headers).map((name) => request.headers.get(name));
  // A verified token may be renewed between two calls. A forwarded one is all that is known of its holder.
  return JSON.stringify([caller.identity, caller.token?.claims ? null : caller.token?.value, forwarded]);
}
