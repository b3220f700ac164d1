import { SignJWT, UnsecuredJWT } from 'jose';
import { describe, expect, test } from 'vitest';
import { bearer, fakeIssuer, ISSUER, keyStore, SIGN_IN, secured } from '../support/access.ts';
import { ERAS, gatewayFor, notes } from '../support/gateway.ts';

const METADATA = 'https://gateway.example/.well-known/oauth-protected-resource/mcp';

function described(securityOfList?: object[]) {
  const description = secured({ main: SIGN_IN, key: { type: 'apiKey', in: 'header', name: 'X-Key' } }, [
    { main: ['read'] },
  ]);
  description.paths['/notes/{id}'].delete.security = [{ main: ['write'] }];
  if (securityOfList) description.paths['/notes'].get.security = securityOfList;
  return description;
}

async function setUp(description = described(), options = {}, env: object = { UPSTREAM_MAIN: 'stored-token' }) {
  const issuer = await fakeIssuer();
  const gateway = gatewayFor(description, options, env);
  const answer = { with: (_: Request): any => Response.json({}) };
  gateway.api.reply = (request) => issuer.answer(request) ?? answer.with(request);
  return { ...gateway, issuer, answer, last: () => gateway.api.seen.at(-1) };
}

test('the metadata is open to any page', async () => {
  const response = await (await setUp()).request(METADATA, { headers: { origin: 'https://other.example' } });
  expect(response.headers.get('access-control-allow-origin')).toBe('*');
  expect(await response.json()).toMatchObject({
    resource: 'https://gateway.example/mcp',
    authorization_servers: [ISSUER],
    scopes_supported: ['read', 'write'],
  });
});

test('oauth.resource names the URL that clients use', async () => {
  const resource = 'https://edge.example/tools/mcp';
  const { request, post, issuer } = await setUp(described(), { oauth: { resource } });
  expect((await (await request('/.well-known/oauth-protected-resource/tools/mcp')).json()).resource).toBe(resource);
  expect((await post('ping')).headers.get('www-authenticate')).toContain(
    'https://edge.example/.well-known/oauth-protected-resource/tools/mcp',
  );
  expect((await post('ping', {}, bearer(await issuer.token({ aud: resource })))).status).toBe(200);
});

describe.each(ERAS)('%s', (era) => {
  test('where every tool needs a token, so does every request', async () => {
    const { status, headers } = await (await setUp()).post('tools/list', {}, { era });
    expect([status, headers.get('www-authenticate')]).toEqual([
      401,
      `Bearer resource_metadata="${METADATA}", scope="read write"`,
    ]);
  });

  test('otherwise only the calls that do', async () => {
    const { names, call } = await setUp(described([]));
    expect(await names({ era })).toHaveLength(4);
    expect((await call('listNotes', {}, { era })).status).toBe(200);
    const { status, headers } = await call('deleteNote', { id: '1' }, { era });
    expect([status, headers.get('www-authenticate')]).toEqual([
      401,
      `Bearer resource_metadata="${METADATA}", scope="write"`,
    ]);
  });

  test('a missing scope is 403, and the scopes held are asked for again', async () => {
    const { call, issuer } = await setUp();
    const { status, headers } = await call('deleteNote', { id: '1' }, { era, ...bearer(await issuer.token()) });
    expect(status).toBe(403);
    expect(headers.get('www-authenticate')).toMatch(/error="insufficient_scope".*scope="write read"/);
  });

  test("forward: the API's 401 is a new challenge", async () => {
    const { call, answer, last } = await setUp(described(), { oauth: { mode: 'forward' } });
    answer.with = () => new Response(null, { status: 401 });
    const { status, headers } = await call('listNotes', {}, { era, ...bearer('opaque') });
    expect([status, last().headers.get('authorization')]).toEqual([401, 'Bearer opaque']);
    expect(headers.get('www-authenticate')).toContain(`error="invalid_token", resource_metadata="${METADATA}"`);
  });
});

describe('verify', () => {
  test.each([
    [{}, 200],
    [{ scope: undefined, scp: ['read'] }, 200],
    [{ aud: ['other', 'https://gateway.example/mcp'] }, 200],
    [{ scope: 'reader' }, 403],
    [{ aud: 'https://api.example' }, 401],
    [{ aud: undefined }, 401],
    [{ iss: 'https://other.example' }, 401],
    [{ exp: 1 }, 401],
    [{ exp: undefined }, 401],
    [{ nbf: 2 ** 32 }, 401],
    [{ sub: undefined }, 401],
  ])('a token with %o is %i', async (claims, status) => {
    const { call, issuer } = await setUp();
    expect((await call('listNotes', {}, bearer(await issuer.token(claims)))).status).toBe(status);
  });

  test.each([
    [['api://notes/read'], 200],
    [['api://notes/write'], 403],
    [['https://notes.example/read'], 403],
    [['openid', 'offline_access', 'read'], 200],
    [['email'], 403],
  ])('a token with the scope read, where %j is asked for, is %i', async (main, status) => {
    const { call, issuer } = await setUp(described([{ main }]));
    expect((await call('listNotes', {}, bearer(await issuer.token()))).status).toBe(status);
  });

  test('a tool with a stored key and no sign-in is for those who have signed in', async () => {
    const { call, issuer } = await setUp(described([{ key: [] }]), {}, { UPSTREAM_KEY: 'stored-key' });
    expect(await call('listNotes')).toMatchObject({ status: 403, text: expect.stringContaining('Sign in before') });
    expect((await call('listNotes', {}, bearer(await issuer.token()))).status).toBe(200);
  });

  test('a token that the issuer did not sign is 401', async () => {
    const { post } = await setUp();
    const claims = { iss: ISSUER, aud: 'https://gateway.example/mcp', sub: 'user-1', exp: 2 ** 32 };
    const symmetric = await new SignJWT(claims)
      .setProtectedHeader({ alg: 'HS256', kid: 'key0' })
      .sign(new Uint8Array(32));
    for (const token of [
      'opaque',
      'a.b.c',
      symmetric,
      new UnsecuredJWT(claims).encode(),
      await (await fakeIssuer()).token(),
    ]) {
      expect((await post('ping', {}, bearer(token))).status).toBe(401);
    }
  });

  test('the API gets the stored credential, never the token', async () => {
    const { call, issuer, last } = await setUp();
    await call('listNotes', {}, bearer(await issuer.token()));
    expect(last().headers.get('authorization')).toBe('Bearer stored-token');
  });

  test('keys are cached, a rotation is followed, and made-up key ids do not reach the issuer', async () => {
    const { post, issuer } = await setUp();
    const ping = async (header = {}) => (await post('ping', {}, bearer(await issuer.token({}, header)))).status;
    expect([await ping(), await ping()]).toEqual([200, 200]);
    await issuer.rotate();
    expect([await ping(), await ping({ kid: 'x' }), await ping({ kid: 'y' })]).toEqual([200, 401, 401]);
    expect(issuer.seen).toEqual(['/.well-known/openid-configuration', '/jwks', '/jwks']);
  });

  test.each([
    ['is down', () => Promise.reject(new Error('down'))],
    ['has another name', () => Response.json({ issuer: 'https://other.example' })],
  ])('an issuer that %s is 503', async (_, reply) => {
    const { post, issuer, api } = await setUp();
    api.reply = reply;
    expect(await post('ping', {}, bearer(await issuer.token()))).toMatchObject({
      status: 503,
      text: expect.stringContaining('oauth.issuer'),
    });
  });

  test('a stored key does not stand in for a missing scope or a missing token', async () => {
    const { call, issuer } = await setUp(
      described([{ main: ['admin'] }, { key: [] }]),
      {},
      { UPSTREAM_KEY: 'stored-key' },
    );
    expect((await call('listNotes', {}, bearer(await issuer.token()))).status).toBe(403);
    expect((await call('listNotes')).status).toBe(401);
  });

  test('a token is exchanged once for each caller', async () => {
    const env = { UPSTREAM_MAIN_CLIENT_ID: 'gateway', UPSTREAM_MAIN_CLIENT_SECRET: 'client-secret' };
    const { call, issuer, answer, last } = await setUp(described(), { oauth: { token_exchange: true } }, env);
    const forms = [];
    answer.with = async (request) =>
      Response.json(
        request.url === `${ISSUER}/token`
          ? { access_token: `traded-${forms.push(Object.fromEntries(await request.formData()))}` }
          : {},
      );
    const [first, second] = [await issuer.token(), await issuer.token({ sub: 'user-2' })];
    const sent = [];
    for (const token of [first, second, first])
      sent.push(await call('listNotes', {}, bearer(token)).then(() => last().headers.get('authorization')));
    expect(sent).toEqual(['Bearer traded-1', 'Bearer traded-2', 'Bearer traded-1']);
    expect(forms[0]).toEqual({
      grant_type: 'urn:ietf:params:oauth:grant-type:token-exchange',
      subject_token: first,
      subject_token_type: 'urn:ietf:params:oauth:token-type:access_token',
      resource: 'https://api.example',
      scope: 'read',
    });
  });

  test('oauth.issuer puts a sign-in before an API that has none', async () => {
    const { post, issuer } = await setUp(notes(), { oauth: { issuer: ISSUER } });
    expect([(await post('ping')).status, (await post('ping', {}, bearer(await issuer.token()))).status]).toEqual([
      401, 200,
    ]);
  });

  test('beside OAuth, an API key is read from x-apikey alone', async () => {
    const store = keyStore();
    const key = await store.add('any');
    const { post, issuer } = await setUp(described(), { check_app_authentication: true }, store.env);
    const { headers } = bearer(await issuer.token());
    const tries = [bearer(key).headers, headers, { 'x-apikey': key }, { ...headers, 'x-apikey': key }];
    expect(await Promise.all(tries.map(async (each) => (await post('ping', {}, { headers: each })).status))).toEqual([
      401, 401, 401, 200,
    ]);
  });
});

describe('forward', () => {
  const oauth = { mode: 'forward' };

  test('the token goes only to the API and the operations that ask for it', async () => {
    const { call, last } = await setUp(
      { a: described([]), b: secured({ main: { type: 'http', scheme: 'bearer' } }) },
      { oauth },
      {},
    );
    const sentTo = (name, args = {}) =>
      call(name, args, bearer('opaque')).then(() => last().headers.get('authorization'));
    expect([await sentTo('a_getNote', { id: '1' }), await sentTo('a_listNotes'), await sentTo('b_listNotes')]).toEqual([
      'Bearer opaque',
      null,
      null,
    ]);
  });

  test('a forwarded token does not unlock a stored credential', async () => {
    const { call } = await setUp(described([{ main: [], key: [] }]), { oauth }, { UPSTREAM_KEY: 'stored-key' });
    expect((await call('listNotes', {}, bearer('opaque'))).status).toBe(403);
  });

  test('is refused where several APIs ask for a sign-in', () => {
    expect(() => gatewayFor({ a: described(), b: described() }, { oauth })).toThrow(/several APIs \(a, b\)/);
  });
});
