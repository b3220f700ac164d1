import * as fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { redactText } from '../../worker/upstream/redact.ts';
import { keyStore, secured } from '../support/access.ts';
import { gatewayFor, notes } from '../support/gateway.ts';

const open = { public: true };
const key = (where: string, name = 'token') => ({ type: 'apiKey', in: where, name });
const BEARER = { type: 'http', scheme: 'bearer' };
const BASIC = { type: 'http', scheme: 'basic' };
const sentOf = ({ url, headers }: Request) => ({
  url,
  ...Object.fromEntries([...headers].filter(([name]) => !['user-agent', 'accept'].includes(name))),
});
const url = 'https://api.example/notes';

afterEach(() => vi.useRealTimers());

test.each([
  [key('header', 'X-Key'), 'a b\n', { url, 'x-key': 'a b' }],
  [key('query'), 'a&b=c', { url: `${url}?token=a%26b%3Dc` }],
  [key('cookie'), 'a=;b', { url, cookie: 'token=a=%3Bb' }],
  [BEARER, 'abc', { url, authorization: 'Bearer abc' }],
  [BEARER, 'Bearer abc', { url, authorization: 'Bearer abc' }],
  [BASIC, 'zoë:p:w', { url, authorization: `Basic ${Buffer.from('zoë:p:w').toString('base64')}` }],
  [BASIC, 'key', { url, authorization: `Basic ${btoa('key:')}` }],
])('%j sends %j', async (main, secret, expected) => {
  const { call, api } = gatewayFor(secured({ main }), open, { UPSTREAM_MAIN: secret });
  await call('listNotes', {}, { headers: { authorization: 'Bearer caller', cookie: 'a=1', 'x-other': '1' } });
  expect(sentOf(api.seen[0])).toEqual(expected);
});

test.each([
  [
    { UPSTREAM_A: '1', UPSTREAM_B: '2', UPSTREAM_C: '3' },
    { a: '1', b: '2' },
  ],
  [{ UPSTREAM_A: '1', UPSTREAM_C: '3' }, { c: '3' }],
  [{ UPSTREAM_A: '1', UPSTREAM_C: '' }, { a: '1' }],
  [{}, {}],
])('of (a and b) or c, with %j set, %j is sent', async (env, expected) => {
  const schemes = { a: key('header', 'a'), b: key('header', 'b'), c: key('header', 'c') };
  const { call, api } = gatewayFor(secured(schemes, [{ a: [], b: [] }, { c: [] }]), open, env);
  await call('listNotes');
  expect(sentOf(api.seen[0])).toEqual({ url, ...expected });
});

test("a call with no credential is tried, and the API's 401 names the secret", async () => {
  const { call, api } = gatewayFor(secured({ petAuth: BEARER }), {
    upstream: { headers: { 'x-org': '${UPSTREAM_ORG}' } },
  });
  api.reply = () => new Response(null, { status: 401 });
  expect((await call('listNotes')).text).toContain('UPSTREAM_PET_AUTH and UPSTREAM_ORG');
});

test('headers are set and forwarded for their own API alone', async () => {
  const apis = {
    a: { upstream: { headers: { Authorization: 'Token ${UPSTREAM_A_TOKEN}' }, forward_headers: ['X-Tenant'] } },
  };
  const { call, api } = gatewayFor(
    { a: notes(), b: notes() },
    { ...open, apis, upstream: { headers: { 'X-Via': 'gw' } } },
    { UPSTREAM_A_TOKEN: 't' },
  );
  for (const name of ['a_listNotes', 'b_listNotes']) await call(name, {}, { headers: { 'x-tenant': '7' } });
  expect(api.seen.map(sentOf)).toEqual([
    { url, authorization: 'Token t', 'x-tenant': '7', 'x-via': 'gw' },
    { url, 'x-via': 'gw' },
  ]);
});

test.each([
  [{ upstream: { headers: { a: '${GATEWAY_SECRET}' } } }, /UPSTREAM_/],
  [{ upstream: { headers: { a: '${UPSTREAM_KEY}' } } }, /every API/],
  [{ upstream: { forward_headers: ['Host'] } }, /forward_headers/],
  [{ upstream: { forward_headers: ['x-apikey'] }, check_app_authentication: true }, /x-apikey/],
])('%j is refused', (options, message) =>
  expect(() => gatewayFor({ a: notes(), b: notes() }, options)).toThrow(message),
);

describe('a stored credential', () => {
  const env = { UPSTREAM_MAIN: 'stored' };

  test.each([
    ['https://gateway.example/mcp', '192.0.2.1', 403],
    ['https://gateway.example/mcp', '127.0.0.1', 403],
    ['http://localhost/mcp', '192.0.2.1', 403],
    ['http://localhost/mcp', '', 403],
    ['http://localhost/mcp', '::1', 200],
    ['http://127.0.0.1:8787/mcp', '127.0.0.1', 200],
  ])('at %s, for a caller from "%s", is %i', async (at, peer, status) => {
    for (const gateway of [
      gatewayFor(secured({ main: BEARER }), {}, env),
      gatewayFor(notes(), { upstream: { headers: { k: '${UPSTREAM_MAIN}' } } }, env),
    ]) {
      const answer = await gateway.call('listNotes', {}, { url: at, headers: { 'cf-connecting-ip': peer } });
      expect([answer.status, gateway.api.seen.length]).toEqual([status, status === 200 ? 1 : 0]);
      if (status === 403) expect(answer.text).toMatch(/check_app_authentication.*oauth\.mode.*public/);
    }
  });

  test('that is optional is sent for a checked caller, and left out for others', async () => {
    const store = keyStore();
    const description = secured({ main: BEARER }, [{}, { main: [] }]);
    const [unchecked, checked] = [
      gatewayFor(description, {}, env),
      gatewayFor(description, { check_app_authentication: true }, { ...env, ...store.env }),
    ];
    await unchecked.call('listNotes');
    await checked.call('listNotes', {}, { headers: { 'x-apikey': await store.add('any') } });
    expect([unchecked, checked].map(({ api }) => api.seen[0].headers.get('authorization'))).toEqual([
      null,
      'Bearer stored',
    ]);
  });
});

describe('client credentials', () => {
  function setUp(
    takes = (request: Request, _: FormData) => request.headers.get('authorization') === `Basic ${btoa('id:s%2Bcret')}`,
  ) {
    const main = { type: 'oauth2', flows: { clientCredentials: { tokenUrl: '/token', scopes: {} } } };
    const gateway = gatewayFor(secured({ main }, [{ main: ['read'] }]), open, {
      UPSTREAM_MAIN_CLIENT_ID: 'id',
      UPSTREAM_MAIN_CLIENT_SECRET: 's+cret',
    });
    const server = { issued: 0, revoked: [] as string[], used: [] as string[] };
    gateway.api.reply = async (request) => {
      if (request.url === 'https://api.example/token') {
        const form = await request.formData();
        expect([form.get('grant_type'), form.get('scope')]).toEqual(['client_credentials', 'read']);
        if (takes(request, form)) return Response.json({ access_token: `t${++server.issued}`, expires_in: 100 });
        return Response.json({ error: 'invalid_client', error_description: 's+cret is wrong' }, { status: 401 });
      }
      const token = request.headers.get('authorization').slice(7);
      server.used.push(token);
      return new Response(null, { status: server.revoked.includes(token) ? 401 : 200 });
    };
    return { ...gateway, server };
  }

  test('are cached, and renewed on expiry and on 401; a write is not sent again', async () => {
    vi.useFakeTimers({ toFake: ['Date'] });
    const { call, server } = setUp();
    await call('listNotes');
    await call('listNotes');
    vi.setSystemTime(Date.now() + 99_000);
    await call('listNotes');
    server.revoked = ['t2', 't3'];
    await call('listNotes');
    server.revoked = ['t4'];
    expect((await call('addNote', { label: 'a' })).result.isError).toBe(true);
    expect((await call('addNote', { label: 'a' })).result.isError).toBeFalsy();
    expect(server.used).toEqual(['t1', 't1', 't2', 't2', 't3', 't4', 't5']);
  });

  test('go in the form where Basic is refused', async () => {
    const { call, server } = setUp((_, form) => form.get('client_secret') === 's+cret');
    await call('listNotes');
    expect(server.used).toEqual(['t1']);
  });

  test('that are refused name the secrets, and do not show them', async () => {
    const { text } = await setUp(() => false).call('listNotes');
    expect(text).toMatch(/invalid_client.*UPSTREAM_MAIN_CLIENT_ID/);
    expect(text).not.toContain('s+cret');
  });
});

describe('an echoed credential', () => {
  test.each([key('query'), key('cookie'), BEARER, BASIC])(
    'is removed from results, errors and logs (%j)',
    async (main) => {
      const { call, api, logged } = gatewayFor(
        secured({ main }),
        { ...open, upstream: { retries: 0 } },
        { UPSTREAM_MAIN: 'user:hunter/2+2' },
      );
      const echo = (request) => JSON.stringify(sentOf(request));
      const answers = [];
      for (const reply of [
        (request) => Response.json(sentOf(request), { headers: { link: `<${request.url}>; rel="next"` } }),
        (request) => new Response(echo(request), { status: 400 }),
        (request) => Promise.reject(new Error(echo(request))),
      ]) {
        api.reply = reply;
        answers.push((await call('listNotes')).raw);
      }
      for (const raw of answers) expect(raw).toContain('[redacted]');
      expect([...answers, ...logged].join()).not.toMatch(new RegExp(`hunter|${btoa('user:hunter/')}`));
    },
  );

  test('is found however it was escaped', () =>
    fc.assert(
      fc.property(fc.string({ minLength: 8, unit: 'grapheme' }), (secret) => {
        const forms = [
          secret,
          encodeURIComponent(secret),
          new URLSearchParams({ '': secret }).toString().slice(1),
          JSON.stringify(secret).slice(1, -1).replaceAll('/', '\\/'),
          secret.replace(/[^a-z\d]/giu, (character) => `&#${character.codePointAt(0)};`),
        ];
        for (const form of forms) expect(redactText(`x${form}x`, [secret])).toContain('[redacted]');
      }),
    ));

  test('that is short leaves other words alone', () => {
    expect(redactText('pass passage', ['pass'])).toBe('[redacted] passage');
  });
});
