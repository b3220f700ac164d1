// Access tokens that the gateway obtains for itself: client credentials (RFC 6749 §4.4) and token exchange (RFC 8693).
import type { Scheme } from '../catalog.ts';
import { Expiring, perGateway } from '../memory.ts';
import { ToolError } from '../outcome.ts';
import type { Tool } from '../registry.ts';
import { type Visit, variable } from '../visit.ts';
import { basic } from './basic.ts';
import { askIssuer, discover } from './issuer.ts';

const UNSTATED_LIFETIME_SECONDS = 300;

const tokens = perGateway(() => new Expiring<string>(1000));

export interface Grant {
  token: string;
  /** For a token that the API has refused. */
  forget(): void;
}

interface Wish {
  scheme: Scheme;
  scopes: string[];
  exchange: boolean;
  signal: AbortSignal;
}

export async function obtainToken(
  { scheme, scopes, exchange, signal }: Wish,
  tool: Tool,
  visit: Visit,
): Promise<Grant> {
  const { settings, env } = visit;
  const client_id = variable(env, `${scheme.variable}_CLIENT_ID`) ?? '';
  const client_secret = variable(env, `${scheme.variable}_CLIENT_SECRET`) ?? '';
  const form = {
    ...(exchange ? exchangeForm(tool, visit) : { grant_type: 'client_credentials' }),
    ...(scopes.length > 0 && { scope: scopes.join(' ') }),
  };
  const key = JSON.stringify([scheme.variable, client_id, client_secret, form]);
  const forget = (): void => tokens(settings).delete(key);
  const kept = tokens(settings).get(key);
  if (kept) return { token: kept, forget };

  const url = await endpointOf(scheme, exchange, tool, visit);
  const post = (fields: Record<string, string>, headers = {}): ReturnType<typeof askIssuer> =>
    askIssuer(settings, url, {
      method: 'POST',
      headers: { 'content-type': 'application/x-www-form-urlencoded', ...headers },
      body: new URLSearchParams(fields).toString(),
      signal,
    });
  // RFC 6749 §2.3.1: every server must take Basic, yet many take the form alone.
  let { status, json } = await post(form, {
    authorization: `Basic ${basic(`${encodeURIComponent(client_id)}:${encodeURIComponent(client_secret)}`)}`,
  });
  if (status === 400 || status === 401) ({ status, json } = await post({ ...form, client_id, client_secret }));
  const token = json.access_token;
  if (status !== 200 || typeof token !== 'string') {
    // Only the error's code is repeated: its description may quote the secret.
    const code = /^[a-z_]{1,40}$/.test(String(json.error)) && json.error ? `: ${json.error}` : '';
    const answer = status === 0 ? 'could not be reached' : `answered ${status}${code}`;
    throw new ToolError(
      `The gateway got no token for the API, and sent nothing: the token endpoint ${answer}. Its owner should check ${scheme.variable}_CLIENT_ID and ${scheme.variable}_CLIENT_SECRET.`,
    );
  }
  const lifetime = Number(json.expires_in) || UNSTATED_LIFETIME_SECONDS;
  tokens(settings).set(key, token, lifetime - Math.min(30, lifetime / 2));
  return { token, forget };
}

function exchangeForm(tool: Tool, { caller, settings, env }: Visit): Record<string, string> {
  const audience = settings.oauth?.token_exchange_audience;
  const resource = variable(env, tool.api.urlVariable) ?? tool.api.url;
  return {
    grant_type: 'urn:ietf:params:oauth:grant-type:token-exchange',
    subject_token: caller.token?.value ?? '',
    subject_token_type: 'urn:ietf:params:oauth:token-type:access_token',
    ...(audience ? { audience } : resource && { resource }),
  };
}

async function endpointOf(scheme: Scheme, exchange: boolean, tool: Tool, { settings, env }: Visit): Promise<string> {
  let url: unknown;
  // The caller's token goes back to its issuer, and nowhere that a description names.
  if (exchange) url = (await discover(settings)).token_endpoint;
  else if (scheme.type === 'oauth') {
    const { tokenUrl, openIdConnectUrl } = scheme.signIn ?? {};
    url =
      scheme.clientCredentialsUrl ??
      tokenUrl ??
      (openIdConnectUrl && (await askIssuer(settings, openIdConnectUrl)).json.token_endpoint);
  }
  const base = variable(env, tool.api.urlVariable) ?? tool.api.url;
  if (typeof url === 'string' && URL.canParse(url, base)) return new URL(url, base).href;
  throw new ToolError(
    `The gateway found no token endpoint for ${scheme.variable}_CLIENT_ID. Its owner can set a token in ${scheme.variable}.`,
  );
}
