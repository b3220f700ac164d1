import { describe, expect, test } from 'vitest';
import { compileAll, compiled, parameter, source, tool } from './support.ts';

const paths = { '/x': { get: {} } };

describe('servers', () => {
  test.each([
    [[{ url: 'http://a.example/v1/' }, { url: 'https://b.example' }], undefined, 'http://a.example/v1'],
    [[{ url: 'http://a.example' }, { url: 'https://a.example/' }], undefined, 'https://a.example'],
    [
      [{ url: 'https://{r}.example:{p}', variables: { r: { enum: ['eu'] }, p: { default: 8443 } } }],
      undefined,
      'https://eu.example:8443',
    ],
    [[{ url: 'api.example.com/v1' }], undefined, 'https://api.example.com/v1'],
    [[{ url: '../v2' }], 'https://a.example/docs/v1/api.json', 'https://a.example/docs/v2'],
    [[], 'https://a.example/docs/api.json', 'https://a.example'],
    [[{ url: '/v1' }], undefined, undefined],
    [[{ url: 'https://{tenant}.example' }], undefined, undefined],
  ])('%j from %s', (servers, url, expected) => {
    const { catalog, warnings } = compileAll(source({ servers, paths }, {}, '', { url }));
    expect([catalog.apis[0].url, warnings.length]).toEqual([expected, expected ? 0 : 1]);
  });

  const nested = {
    paths: { '/x': { servers: [{ url: '/item' }], get: {}, put: { servers: [{ url: 'https://up.example' }] } } },
  };
  test('the nearest wins, and target_url replaces all', () => {
    const servers = (options) => compiled(nested, options).tools.map(({ plan }) => plan.server);
    expect(servers({})).toEqual(['https://shop.example/item', 'https://up.example']);
    expect(servers({ target_url: 'http://localhost:1/' })).toEqual([undefined, undefined]);
  });

  test.each(['https://me:hunter2@a.example', 'https://a.example?key=hunter2', 'hunter2'])(
    'target_url %s is refused and not repeated',
    (url) => {
      expect(() => compiled({ paths }, { target_url: url })).toThrow(/^target_url (?!.*hunter2)/);
    },
  );

  test("a server's password stays out of the catalog", () => {
    const { catalog, warnings } = compiled({ paths, servers: [{ url: 'https://me:pw@a.example' }] });
    expect([catalog.apis[0].url, warnings.length]).toEqual(['https://a.example', 1]);
  });
});

describe('security', () => {
  const key = { type: 'apiKey', in: 'header', name: 'X-Key' };
  const secured = (securitySchemes, operation, security?) =>
    tool(operation, { components: { securitySchemes }, security });

  test.each([
    [key, key],
    [
      { type: 'http', scheme: 'bearer' },
      { type: 'http', scheme: 'Bearer' },
    ],
    [
      { type: 'oauth2', flows: { clientCredentials: { tokenUrl: '/token' } } },
      { type: 'oauth', clientCredentialsUrl: 'https://shop.example/token' },
    ],
    [
      { type: 'oauth2', flows: { implicit: { authorizationUrl: 'https://id.example/a' } } },
      { type: 'oauth', signIn: { authorizationUrl: 'https://id.example/a' } },
    ],
    [
      { type: 'openIdConnect', openIdConnectUrl: 'https://id.example/c' },
      { type: 'oauth', signIn: { openIdConnectUrl: 'https://id.example/c' } },
    ],
  ])('%j', (petAuth, planned) => {
    const { catalog, plan } = secured({ petAuth, unused: key }, {}, [{ petAuth: ['read'] }, {}]);
    expect(catalog.apis[0].schemes).toEqual({ petAuth: { variable: 'UPSTREAM_PET_AUTH', ...planned } });
    expect(plan.security).toEqual([{ petAuth: ['read'] }, {}]);
  });

  test('an operation can opt out', () =>
    expect(secured({ key }, { security: [] }, [{ key: [] }]).plan.security).toBeUndefined());

  test.each([
    [true, [{ key: [] }]],
    [false, [{ key: [] }, {}]],
  ])('a credential is no argument, and its scheme sends it (required: %s)', (required, security) => {
    const { args, plan } = secured({ key }, { parameters: [parameter('header', 'x-key', { required })] });
    expect([args, plan.security]).toEqual([{}, security]);
  });

  test('required credentials are all sent, though their schemes are listed as alternatives', () => {
    const schemes = { key, token: { type: 'apiKey', in: 'query', name: 'token' } };
    const parameters = [
      parameter('header', 'x-key', { required: true }),
      parameter('query', 'token', { required: true }),
    ];
    expect(secured(schemes, { parameters }, [{ key: [] }, { token: [] }]).plan.security).toEqual([
      { key: [], token: [] },
    ]);
  });

  test('a scheme that is missing or cannot be spoken warns', () => {
    const { plan, warnings } = secured({ key, tls: { type: 'mutualTLS' } }, {}, [{ kay: [] }, { tls: [], key: [] }]);
    expect(plan.security).toEqual([{ key: [] }]);
    expect(warnings).toMatchObject([{ hint: 'did you mean "key"?' }, { message: expect.stringContaining('"tls"') }]);
  });

  test.each([
    [{ aB: key, a_b: key }, 'UPSTREAM_A_B'],
    [{ url: key }, 'UPSTREAM_URL'],
    [{ a: { type: 'oauth2' }, aClientId: key }, 'UPSTREAM_A_CLIENT_ID'],
  ])('names that collide are an error: %j', (schemes, variable) => {
    expect(() =>
      secured(
        schemes,
        {},
        Object.keys(schemes).map((name) => ({ [name]: [] })),
      ),
    ).toThrow(`both read ${variable}`);
  });
});
