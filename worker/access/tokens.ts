import { createLocalJWKSet, errors, type JSONWebKeySet, type JWTPayload, type JWTVerifyGetKey, jwtVerify } from 'jose';
import { perGateway } from '../memory.ts';
import { Refusal } from '../outcome.ts';
import type { Settings } from '../settings.ts';
import { askIssuer, discover } from '../upstream/issuer.ts';
import type { Arrival } from '../visit.ts';
import { challenge, resourceOf } from './resource.ts';

/** Asymmetric alone: with a shared key, whoever can check a token can also make one. */
const ALGORITHMS = [
  'RS256',
  'RS384',
  'RS512',
  'PS256',
  'PS384',
  'PS512',
  'ES256',
  'ES384',
  'ES512',
  'EdDSA',
  'Ed25519',
];
const CLOCK_TOLERANCE_SECONDS = 5;
const KEYS_KEPT_MS = 600_000;
/** Made-up key ids must not turn into a flood of requests to the issuer. */
const ROTATION_PAUSE_MS = 10_000;

const keySets = perGateway(() => ({ find: undefined as JWTVerifyGetKey | undefined, fetched: 0, missed: 0 }));

/** Throws a 401 for a bad token, and a 503 where the issuer cannot be asked. */
export async function verifyToken(token: string, arrival: Arrival): Promise<{ subject: string; scopes: string[] }> {
  const { settings } = arrival;
  const audience = settings.oauth?.audience ?? resourceOf(arrival);
  const invalid = (why: string): Refusal =>
    challenge(arrival, {
      message: `The token is not valid: ${why}.`,
      error: 'invalid_token',
      scopes: settings.oauth?.scopes ?? [],
    });
  if (token.split('.').length !== 3) throw invalid('it is not a signed JWT');

  const { issuer } = await discover(settings);
  let claims: JWTPayload;
  try {
    const rules = {
      issuer,
      audience,
      algorithms: ALGORITHMS,
      requiredClaims: ['exp'],
      clockTolerance: CLOCK_TOLERANCE_SECONDS,
    };
    claims = (await jwtVerify(token, (...args: Parameters<JWTVerifyGetKey>) => keyFor(settings, args), rules)).payload;
  } catch (error) {
    if (error instanceof Refusal) throw error;
    const foreign = error instanceof errors.JWTClaimValidationFailed && error.claim === 'aud';
    throw invalid(
      foreign
        ? `its audience is not ${audience}`
        : error instanceof errors.JOSEError
          ? error.message
          : 'it cannot be checked',
    );
  }
  // Callers are told apart by this. A token for a machine may name only its client.
  const subject = claims.sub ?? claims.client_id ?? claims.azp;
  if (typeof subject !== 'string') throw invalid('it names no subject');
  // Okta and Entra say `scp`.
  const scopes = [claims.scope, claims.scp].flat().flatMap((each) => (typeof each === 'string' ? each.split(' ') : []));
  return { subject, scopes };
}

async function keyFor(
  settings: Settings,
  args: Parameters<JWTVerifyGetKey>,
): Promise<Awaited<ReturnType<JWTVerifyGetKey>>> {
  const state = keySets(settings);
  if (state.find && Date.now() - state.fetched < KEYS_KEPT_MS) {
    try {
      return await state.find(...args);
    } catch (error) {
      if (!(error instanceof errors.JWKSNoMatchingKey) || Date.now() - state.missed < ROTATION_PAUSE_MS) throw error;
      state.missed = Date.now();
    }
  }
  const { jwks_uri } = await discover(settings);
  const answer = jwks_uri ? await askIssuer(settings, jwks_uri) : undefined;
  if (answer?.status !== 200 || !Array.isArray(answer.json.keys)) {
    throw new Refusal(503, "The issuer's signing keys cannot be read. Try again shortly.", { 'retry-after': '5' });
  }
  state.find = createLocalJWKSet(answer.json as unknown as JSONWebKeySet);
  state.fetched = Date.now();
  return state.find(...args);
}
