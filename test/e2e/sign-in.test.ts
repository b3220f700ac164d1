// The whole sign-in: the official clients, a real authorization server, and the gateway in workerd.
import { createLocalJWKSet, decodeJwt, exportJWK, generateKeyPair, type JWTPayload, jwtVerify } from 'jose';
import Provider, { errors } from 'oidc-provider';
import { beforeAll, expect, test } from 'vitest';
import { secured } from '../support/access.ts';
import { CLIENTS } from '../support/clients.ts';
import { listen, listenFetch, render, startWorker } from '../support/servers.ts';

const CALLBACK = 'http://127.0.0.1/callback';
const GATEWAY = { client_id: 'gateway', client_secret: 'a secret: with/odd+characters' };
const ARTEFACTS = ['AccessToken', 'ClientCredentials', 'Grant', 'IdToken', 'Interaction', 'RefreshToken', 'Session'];

let url: string;
let api: string;
const granted: string[] = [];
/** The claims of each token that the API accepted. */
const accepted: JWTPayload[] = [];

async function startIssuer() {
  let handle: any;
  const issuer = await listen((request, response) => handle(request, response));
  const key = await exportJWK((await generateKeyPair('RS256', { extractable: true })).privateKey);
  const provider = new Provider(issuer, {
    jwks: { keys: [key] },
    cookies: { keys: ['test'] },
    clients: [{ ...GATEWAY, grant_types: ['client_credentials'], response_types: [], redirect_uris: [] }],
    scopes: ['openid', 'offline_access', 'read', 'write'],
    pkce: { required: () => true },
    ttl: Object.fromEntries(ARTEFACTS.map((name) => [name, 600])),
    findAccount: (_, accountId) => ({ accountId, claims: () => ({ sub: accountId }) }),
    features: {
      devInteractions: { enabled: false },
      registration: { enabled: true },
      clientCredentials: { enabled: true },
      resourceIndicators: {
        // A client that names no resource gets a token for the API, which the gateway would refuse.
        defaultResource: () => api,
        getResourceServerInfo(_, audience) {
          if (![url, api].includes(audience)) throw new errors.InvalidTarget();
          return { audience, scope: 'read write', accessTokenFormat: 'jwt' };
        },
      },
    },
  });
  provider.on('grant.success', ({ oidc }) => granted.push(oidc.params.grant_type));
  const protocol = provider.callback();
  // The user signs in, and agrees to all that is asked.
  handle = async (request, response) => {
    if (!request.url.startsWith('/interaction/')) return protocol(request, response);
    const { params } = await provider.interactionDetails(request, response);
    const grant = new provider.Grant({ accountId: 'user-1', clientId: params.client_id });
    grant.addOIDCScope(params.scope);
    grant.addResourceScope(params.resource, params.scope);
    const result = { login: { accountId: 'user-1' }, consent: { grantId: await grant.save() } };
    await provider.interactionFinished(request, response, result);
  };
  return issuer;
}

beforeAll(async () => {
  const issuer = await startIssuer();
  const keys = createLocalJWKSet((await (await fetch(`${issuer}/jwks`)).json()) as any);
  api = await listenFetch(async ({ headers }) => {
    accepted.push((await jwtVerify(headers.get('authorization').slice(7), keys, { issuer, audience: api })).payload);
    return Response.json({ ok: true });
  });
  const main = { type: 'openIdConnect', openIdConnectUrl: `${issuer}/.well-known/openid-configuration` };
  // The issuer leaves `openid` out of its access tokens.
  const description = secured({ main }, [{ main: ['openid', 'read'] }]);
  description.paths['/notes/{id}'].delete.security = [{ main: ['write'] }];
  const secrets = { UPSTREAM_MAIN_CLIENT_ID: GATEWAY.client_id, UPSTREAM_MAIN_CLIENT_SECRET: GATEWAY.client_secret };
  url = `${await startWorker(await render(description, { target_url: api }), secrets)}/mcp`;
});

/** What an application gives the SDK: somewhere to keep things, and a way to open the sign-in page. */
function application() {
  const kept: any = {};
  const authProvider = {
    redirectUrl: CALLBACK,
    clientMetadata: { redirect_uris: [CALLBACK], token_endpoint_auth_method: 'none' },
    redirectToAuthorization: (page: URL) => void Object.assign(kept, { page }),
  };
  for (const name of ['clientInformation', 'tokens', 'codeVerifier', 'discoveryState']) {
    authProvider[name] = () => kept[name];
    authProvider[`save${name[0].toUpperCase()}${name.slice(1)}`] = (value) => Object.assign(kept, { [name]: value });
  }
  return { kept, authProvider };
}

/** Follows the sign-in page as a browser would, and gives the callback's parameters. */
async function browse(page: URL) {
  const cookies = new Map<string, string>();
  while (!page.href.startsWith(CALLBACK)) {
    const response = await fetch(page, { redirect: 'manual', headers: { cookie: [...cookies.values()].join('; ') } });
    expect(response.status, await response.text()).toBe(303);
    for (const cookie of response.headers.getSetCookie()) cookies.set(cookie.split('=')[0], cookie.split(';')[0]);
    page = new URL(response.headers.get('location'), page);
  }
  expect(page.searchParams.get('error_description')).toBeNull();
  return page.searchParams;
}

test.each(Object.entries(CLIENTS))('%s signs in, calls, and steps up for a missing scope', async (name, connect) => {
  const { kept, authProvider } = application();
  const isV1 = name === 'SDK 1.x';
  const { auth } = await (isV1
    ? import('@modelcontextprotocol/sdk/client/auth.js')
    : import('@modelcontextprotocol/client'));
  async function signIn(scope?: string) {
    // The user may agree to less than is asked.
    if (scope) kept.page.searchParams.set('scope', scope);
    const answer = await browse(kept.page);
    await auth(
      authProvider as any,
      { serverUrl: url, authorizationCode: answer.get('code'), iss: answer.get('iss') } as any,
    );
    return decodeJwt(kept.tokens.access_token);
  }

  await expect(connect(url, { authProvider })).rejects.toThrow(/Unauthorized/);
  expect(Object.fromEntries(kept.page.searchParams)).toMatchObject({
    client_id: kept.clientInformation.client_id,
    code_challenge_method: 'S256',
    resource: url,
    scope: expect.stringContaining('openid read write'),
  });
  expect(await signIn('openid read')).toMatchObject({ aud: url, sub: 'user-1', scope: 'read' });

  const client = await connect(url, { authProvider });
  const call = (tool: string) => client.callTool({ name: tool, arguments: { id: '1' } });
  expect((await call('getNote')).structuredContent).toEqual({ ok: true });
  await expect(call('deleteNote')).rejects.toThrow(/Unauthorized/);
  expect(kept.page.searchParams.get('scope').split(' ')).toEqual(expect.arrayContaining(['read', 'write']));
  await signIn();
  expect((await call('deleteNote')).structuredContent).toEqual({ ok: true });

  // The API saw the gateway's own tokens, one for each set of scopes, however many clients have come.
  expect(accepted.splice(0)).toMatchObject([
    { sub: 'gateway', scope: 'read' },
    { sub: 'gateway', scope: 'write' },
  ]);
  expect(granted.filter((type) => type === 'client_credentials')).toHaveLength(2);
});
