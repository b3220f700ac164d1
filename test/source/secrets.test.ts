import { expect, test } from 'vitest';
import { isCredential } from '../../cli/source/import/suspects.ts';
import { collection, entries, imported, request } from './imported.ts';

const API = 'https://api.example';
const RANDOM = 'hushA3dE5fG7hJ9kL1mN2pQ4';

async function schemesOf(content) {
  const { document, warnings } = await imported(content);
  expect(JSON.stringify([document, warnings])).not.toMatch(/hush/i);
  return document.components?.securitySchemes ?? {};
}

const http = (scheme) => ({ type: 'http', scheme });
const key = (location, name) => ({ type: 'apiKey', in: location, name });

test.each([
  [`${API} -H 'Authorization: Bearer hush'`, http('bearer')],
  [`${API} -H 'authorization: Token hush'`, http('Token')],
  [`${API} -H 'Authorization: hush'`, key('header', 'Authorization')],
  [`${API} --oauth2-bearer hush`, http('bearer')],
  [`${API} -u hush-key:`, http('basic')],
  ['https://hush:hu@sh@api.example', http('basic')],
  [`${API} -H 'X-RapidAPI-Key: hush'`, key('header', 'X-RapidAPI-Key')],
  [`${API} -H 'X-Who: ${RANDOM}'`, key('header', 'X-Who')],
  [`${API} -H "X-Who: $API_TOKEN"`, key('header', 'X-Who')],
  [`${API}?apiKey=hush`, key('query', 'apiKey')],
  [`${API} -G -d access_token=hush`, key('query', 'access_token')],
  [`${API} -b sid=hush`, key('cookie', 'sid')],
  [`${API} -H 'Cookie: a=hush; b=hush'`, key('header', 'Cookie')],
])('curl %s is a security scheme', async (rest, scheme) => {
  expect(Object.values(await schemesOf(`curl ${rest}`))).toEqual([scheme]);
});

test.each([
  `curl ${API} -d '{"password":"hush","a":{"clientSecret":"hush1","note":"${RANDOM}"},"credentials":{"x":["hush2"]}}'`,
  `curl ${API} -d '{"vars":[{"name":"DB_PASSWORD","value":"hush"}],"link":"https://a.example?token=hush1"}'`,
  `curl ${API}?after=${RANDOM} -d 'pin=hush&code=hush1' -F pwd=hush2`,
  `curl ${API} -H 'Content-Type: text/xml' -d '<a token="hush"><w:Password t="1">hush1</w:Password></a>'`,
  `curl ${API} -H 'Content-Type: text/yaml' -d $'a: 1\\npassword: hush\\nb: 2'`,
  `curl ${API} -d '{"query":"mutation { login(password: \\"hush\\") }"}'`,
  `# Sign in with hush\n# Or hush-2, or Bearer hush_3.\ncurl ${API}/hush-2?as=hush -d 'password=hush&secret=hush-2'`,
  `SECRET=hush-1\ncurl ${API}/$SECRET/bot1:${RANDOM} -d "a=$SECRET"`,
  `curl ${API}\n  -u me:hush\ncurl --frob=hush https://me:hu/hush@api.example`,
])('nothing is copied from %s', async (text) => {
  await schemesOf(text);
});

test('nothing is copied from a collection', async () => {
  const variable = [{ key: 'who', value: 'hush-1', type: 'secret' }, ...entries({ via: '{{who}}', plain: 'hush-2' })];
  const response = [{ name: 'For hush-3', body: `{"token":"hush-3","x":"hush-4","by":{"${RANDOM}":1}}` }];
  const item = request('Use hush-1', `${API}/{{who}}?w={{via}}&p={{plain}}`, {
    description: 'The key is hush-2.',
    header: [{ key: 'X-Old-Token', value: 'hush-5', disabled: true }],
    body: { mode: 'raw', raw: '{"a":"{{who}}","b":"{{plain}}"}' },
  });
  const auth = { type: 'bearer', bearer: entries({ token: '{{plain}}' }) };
  expect(Object.keys(await schemesOf(collection([{ ...item, response }], { variable, auth })))).toEqual([
    'w',
    'p',
    'bearerAuth',
  ]);
});

test('hosts never share a secret, and neither do variables', async () => {
  const call = (url, token) => `curl ${url} -H "Authorization: Bearer ${token}"\n`;
  const text =
    call(`${API}/a`, '$TOKEN') +
    call(`${API}/b`, 'pasted') +
    call(`${API}/c`, '$ADMIN_TOKEN') +
    call('https://b.example/d', '$TOKEN');
  const { operations, send } = await imported(text, { UPSTREAM_BEARER_AUTH: 'own' });
  expect(operations.map(({ security }) => Object.keys(security[0]).join())).toEqual([
    'bearerAuth',
    'bearerAuth',
    'bearerAuth_ADMIN_TOKEN',
    'bearerAuth_b_example',
  ]);
  expect([(await send('get_a')).headers.authorization, (await send('get_d')).headers.authorization]).toEqual([
    'Bearer own',
    undefined,
  ]);
});

test('several cookies are sent as one secret', async () => {
  const { send } = await imported(`curl ${API}/a -b 'a=1; b=2'`, { UPSTREAM_COOKIE: 'a=3; b=4' });
  expect((await send('get_a')).headers.cookie).toBe('a=3; b=4');
});

test.each(['page_token', 'nextToken', 'Idempotency-Key', 'sort_key', 'keyword', 'author', 'max_tokens', 'token_url'])(
  '%s is no credential',
  (name) => expect(isCredential(name)).toBe(false),
);
