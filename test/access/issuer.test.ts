import { expect, test } from 'vitest';
import { SIGN_IN, secured } from '../support/access.ts';
import { catalogOf } from '../support/gateway.ts';

const page = (authorizationUrl: string) => ({
  type: 'oauth2',
  flows: { authorizationCode: { authorizationUrl, tokenUrl: 'https://t.example', scopes: {} } },
});
const discovery = (openIdConnectUrl: string) => ({ type: 'openIdConnect', openIdConnectUrl });

test.each([
  [discovery('https://id.example/.well-known/openid-configuration'), 'https://id.example'],
  [discovery('https://id.example/realms/a/.well-known/openid-configuration?x=1'), 'https://id.example/realms/a'],
  [discovery('https://id.example/.well-known/oauth-authorization-server/a'), 'https://id.example/a'],
  [discovery('https://id.example/realms/a'), 'https://id.example/realms/a'],
  [discovery('/.well-known/openid-configuration'), 'https://api.example'],
  [discovery('https://acme.eu.auth0.com/.well-known/openid-configuration'), 'https://acme.eu.auth0.com/'],
  [page('https://acme.auth0.com/authorize?audience=x'), 'https://acme.auth0.com/'],
  [page('https://id.example/auth/realms/a/protocol/openid-connect/auth'), 'https://id.example/auth/realms/a'],
  [page('https://acme.okta.com/oauth2/default/v1/authorize'), 'https://acme.okta.com/oauth2/default'],
  [page('https://acme.okta.com/oauth2/v1/authorize'), 'https://acme.okta.com'],
  [page('https://login.microsoftonline.com/t-1/oauth2/v2.0/authorize'), 'https://login.microsoftonline.com/t-1/v2.0'],
  [page('https://id.example/oauth/authorize'), 'https://id.example'],
])('%j has the issuer %s', (main, issuer) => expect(catalogOf(secured({ main })).signIn.issuer).toBe(issuer));

test('client credentials are no sign-in', () => {
  const main = { type: 'oauth2', flows: { clientCredentials: { tokenUrl: 'https://id.example/token', scopes: {} } } };
  expect(catalogOf(secured({ main })).signIn).toBeUndefined();
});

test('several issuers leave the choice to the user', () => {
  const { signIn } = catalogOf({
    a: secured({ main: SIGN_IN }),
    b: secured({ main: page('https://id.example/authorize') }),
  });
  expect(signIn).toEqual({ apis: [0, 1], scopes: [], everyTool: true });
});
