// Talks to an authorization server.
import { readBody } from '../body.ts';
import { isRecord } from '../json.ts';
import { Expiring, perGateway } from '../memory.ts';
import { Refusal } from '../outcome.ts';
import type { Settings } from '../settings.ts';

const TIMEOUT_MS = 5000;
const MAX_BYTES = 2 ** 20;
const KEPT_SECONDS = 3600;

export interface IssuerMetadata {
  issuer: string;
  jwks_uri?: string;
  token_endpoint?: string;
}

/** `status` is 0 where no answer came. Redirects are not followed, since a request may carry a client's secret. */
export async function askIssuer(
  settings: Settings,
  url: string,
  init: RequestInit = {},
): Promise<{ status: number; json: Record<string, unknown> }> {
  let status = 0;
  try {
    const headers = { accept: 'application/json', 'user-agent': 'gatewright', ...(init.headers as object) };
    const response = await settings.fetch(url, {
      signal: AbortSignal.timeout(TIMEOUT_MS),
      ...init,
      headers,
      redirect: 'manual',
    });
    status = response.status;
    const json: unknown = JSON.parse(new TextDecoder().decode(await readBody(response, MAX_BYTES)));
    return { status, json: isRecord(json) ? json : {} };
  } catch {
    return { status, json: {} };
  }
}

const known = perGateway(() => new Expiring<IssuerMetadata>(1));

/** The metadata of the gateway's issuer, by OpenID Connect Discovery or RFC 8414. */
export async function discover(settings: Settings): Promise<IssuerMetadata> {
  const issuer = settings.oauth?.issuer?.replace(/\/$/, '');
  if (!issuer) throw new Refusal(503, 'This gateway does not know who issues its tokens. Render it with oauth.issuer.');
  const remembered = known(settings).get(issuer);
  if (remembered) return remembered;

  const { origin } = new URL(issuer);
  const inserted = (name: string): string => `${origin}/.well-known/${name}${issuer.slice(origin.length)}`;
  const urls = [
    `${issuer}/.well-known/openid-configuration`,
    inserted('oauth-authorization-server'),
    inserted('openid-configuration'),
  ];
  for (const url of new Set(urls)) {
    const { status, json } = await askIssuer(settings, url);
    if (status === 0) break;
    if (status !== 200 || typeof json.issuer !== 'string') continue;
    // RFC 8414 §3.3. Descriptions do not tell whether the name ends in a slash.
    if (json.issuer.replace(/\/$/, '') !== issuer) {
      throw new Refusal(
        503,
        `The issuer ${issuer} calls itself ${json.issuer}. Render the gateway with the right oauth.issuer.`,
      );
    }
    const metadata = json as unknown as IssuerMetadata;
    known(settings).set(issuer, metadata, KEPT_SECONDS);
    return metadata;
  }
  throw new Refusal(503, `The metadata of the issuer ${issuer} cannot be read. Try again, or check oauth.issuer.`, {
    'retry-after': '5',
  });
}
