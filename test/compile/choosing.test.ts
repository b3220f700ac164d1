import { describe, expect, test } from 'vitest';
import { compileAll, compiled, source, tool } from './support.ts';

const named = (...ids) => ({
  paths: Object.fromEntries(ids.map((operationId, n) => [`/p${n}`, { get: { operationId } }])),
});
const hashed = (stem) => expect.stringMatching(new RegExp(`^${stem}_[0-9a-f]{8}$`));

describe('names', () => {
  test.each([
    ['listPets', 'listPets', 'list_pets'],
    ['issues/list-for-repo', 'issues_list-for-repo', 'issues_list_for_repo'],
    ['getHTTPStatusByIDs', 'getHTTPStatusByIDs', 'get_http_status_by_ids'],
    ['2fa.créer', '_2fa_creer', '_2fa_creer'],
    ['一覧', 'get_p0', 'get_p0'],
    ['a'.repeat(65), hashed('a{55}'), hashed('a{55}')],
  ])('%s', (id, kept, snake) => {
    expect([...compiled(named(id)).names, ...compiled(named(id), { tool_names: 'snake' }).names]).toEqual([
      kept,
      snake,
    ]);
  });

  test('from the method and path', () =>
    expect(tool({}, { path: '/pets/{id}/toys' }).names).toEqual(['post_pets_by_id_toys']));

  test('the operation whose id is the name keeps it, and equals both yield', () => {
    expect(compiled(named('a.b', 'a_b', 'c', 'c')).names).toEqual([hashed('a_b'), 'a_b', hashed('c'), hashed('c')]);
  });

  test('a filter renames nothing', () => {
    expect(compiled(named('c', 'c'), { exclude: { paths: ['/p1'] } }).names).toEqual([
      compiled(named('c', 'c')).names[0],
    ]);
  });

  test("clients' limits warn once each", () => {
    const ids = Array.from({ length: 129 }, (_, n) => `${'a'.repeat(48)}${n}`);
    expect(compiled(named(...ids)).warnings.map(({ message }) => message)).toEqual([
      expect.stringContaining('128 more'),
      expect.stringContaining('129 tools'),
    ]);
  });

  test('several APIs', () => {
    const { names, catalog, tools } = compileAll(
      source(named('list'), {}, 'north'),
      source(named('list'), {}, 'south'),
    );
    expect([names, tools[1].plan.api, catalog.apis[1].urlVariable]).toEqual([
      ['north_list', 'south_list'],
      1,
      'UPSTREAM_SOUTH_URL',
    ]);
  });

  test.each([
    ['pet store', /^pet_store_$/],
    ['3d', /^_3d_$/],
    ['天気', /^api_[0-9a-f]{8}_$/],
  ])('the API %s has one prefix, in names, filters and instructions', (api, expected) => {
    const { names, catalog } = compileAll(source(named('list', 'other'), { exclude: { tools: ['oth*'] } }, api));
    const prefix = /start with (\S+)/.exec(catalog.server.instructions)[1];
    expect([prefix, names]).toEqual([expect.stringMatching(expected), [`${prefix}list`]]);
  });

  test.each([
    ['Café API (v2)', 'cafe-api-v2'],
    ['天気', 'gateway'],
  ])('the server of %s', (title, name) =>
    expect(compiled({ info: { title } }).catalog.server).toMatchObject({ name, title }),
  );
});

describe('filters', () => {
  const paths = {
    '/pets': { get: { operationId: 'list', tags: ['pets'] }, post: { operationId: 'add', tags: ['pets'] } },
    '/admin/keys/{id}': {
      delete: { operationId: 'drop', tags: ['Admin'] },
      get: { operationId: 'old', deprecated: true },
    },
  };
  test.each([
    [{}, ['list', 'add', 'drop']],
    [{ include: { deprecated: true } }, ['list', 'add', 'drop', 'old']],
    [{ include: { tags: ['pets'], methods: ['get'] } }, ['list']],
    [{ include: { tools: ['l?st', 'dr*'] } }, ['list', 'drop']],
    [{ include: { paths: ['/pets/**', '/admin/keys/{id}'] } }, ['list', 'add', 'drop']],
    [{ exclude: { paths: ['/admin/*'] } }, ['list', 'add']],
    [{ exclude: { tags: ['admin'], methods: ['POST'] } }, ['list']],
  ])('%j', (options, expected) => {
    const { names, skipped, warnings } = compiled({ paths, webhooks: { made: { post: {} } } }, options);
    expect([names, warnings]).toEqual([expected, []]);
    expect(skipped.map(({ excluded }) => excluded)).toEqual(Array(4 - names.length).fill(true));
  });

  test('a pattern that matches nothing warns', () => {
    expect(compiled({ paths }, { exclude: { tags: ['pet'] } }).warnings).toMatchObject([
      { hint: 'did you mean "pets"?' },
    ]);
  });
});

describe('x-mcp', () => {
  test('the nearest wins', () => {
    const item = {
      'x-mcp': { timeout_ms: 5, cache_ttl: 1 },
      get: { 'x-mcp': { name: 'find', cache_ttl: 2 } },
      put: { 'x-mcp': false },
    };
    const { tools, names } = compiled({
      'x-mcp': false,
      paths: { '/a': item, '/b': { get: {}, put: { 'x-mcp': true } } },
    });
    expect([names, tools[0].plan.settings]).toEqual([['find', 'put_b'], { timeout_ms: 5, cache_ttl: 2 }]);
  });

  test.each([
    ['false', /true, false or an object/, ''],
    [{ nmae: 'a' }, /no key "nmae"/, '/nmae'],
    [{ name: 'a b' }, /x-mcp.name must be/, '/name'],
    [{ rate_limit: { limit: 5, period: 30 } }, /10 or 60, but it is 30/, '/rate_limit/period'],
    [{ rate_limit: { period: 10 } }, /limit .* missing/, '/rate_limit/limit'],
    [{ annotations: { readOnlyHint: 'yes' } }, /true or false/, '/annotations/readOnlyHint'],
  ])('%j is an error', (extension, message, pointer) => {
    const place = { file: 'shop.yaml', pointer: `#/paths/~1x/post/x-mcp${pointer}` };
    expect(() => tool({ 'x-mcp': extension })).toThrow(
      expect.objectContaining({ message: expect.stringMatching(message), place }),
    );
  });

  test('one name for two operations is an error', () => {
    expect(() => compiled({ paths: { '/a': { 'x-mcp': { name: 'a' }, get: {}, put: {} } } })).toThrow(
      'GET /a and to PUT /a',
    );
  });
});

test('an operation under x-ms-paths is reported', () => {
  const { skipped, warnings } = compiled({ paths: {}, 'x-ms-paths': { '/?comp=list': { get: {} } } });
  expect(skipped).toEqual([
    { method: 'GET', path: '/?comp=list', reason: 'it stands under x-ms-paths', excluded: false },
  ]);
  expect(warnings).toMatchObject([{ hint: expect.stringContaining('move it under paths') }]);
});
