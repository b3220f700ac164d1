import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { describe, expect, test } from 'vitest';
import importCommand from '../../cli/commands/import.ts';
import { Arguments } from '../../cli/flags.ts';
import { compile } from '../../cli/index.ts';
import { parseHeaders } from '../../cli/source/headers.ts';
import { prepare } from '../../cli/template/prepare.ts';
import { root } from '../support/processes.ts';
import { collection, request } from './imported.ts';
import { api, folder, load, redirect, ref, serve } from './support.ts';

const servers = [{ url: 'https://api.example' }];
const depot = api({ servers, paths: { '/a': { get: { operationId: 'list' }, post: { operationId: 'add' } } } });
const overlay = (...actions) => ({ overlay: '1.0.0', info: { title: 'Edits', version: '1' }, actions });
const runImport = (...argv) => importCommand.run(new Arguments(argv, importCommand));
const namesOf = ({ tools }) => tools.map(({ name }) => name);

describe('a base URL', () => {
  test.each([
    ['/', { '/': '<html><pre>\ncurl https://a.example', '/v3/api-docs': depot }, '/v3/api-docs'],
    ['/v1/', { '/v1/': { ok: true }, '/v1/swagger.json': depot, '/openapi.json': depot }, '/v1/swagger.json'],
    ['/', { '/': { openapi: '/openapi.json' }, '/openapi.json': depot }, '/openapi.json'],
    ['/v1', { '/v1/openapi.json': 'a: [', '/.well-known/openapi.json': depot }, '/.well-known/openapi.json'],
  ])('%s leads to the description', async (path, routes, found) => {
    const { url } = await serve(routes);
    expect(await load(url + path)).toMatchObject({ url: url + found, warnings: [] });
  });

  test('a file that is not there is not replaced in silence', async () => {
    const { url } = await serve({ '/openapi.json': depot });
    expect((await load(`${url}/v2.json`)).warnings).toMatchObject([
      { message: expect.stringMatching(/404, so .*openapi.json/) },
    ]);
  });

  test('the error lists what was tried', async () => {
    const { url } = await serve({ '/v1': '<html>', '/swagger.json': (response) => response.writeHead(401).end() });
    const { message, hint } = await load(`${url}/v1?key=hush`).catch((error) => error);
    expect(message.split('\n')).toHaveLength(14);
    expect(message).toMatch(/\/v1: this is an HTML page.*\/v1\/v3\/api-docs: .*404.*\d\/swagger.json: .*401/s);
    expect([message.includes('hush'), hint]).toEqual([false, expect.stringContaining('--header')]);
  });

  test.each([
    [undefined, ''],
    [[{ url: '/api/{v}/' }], '/api/{v}'],
    [[{ url: 'v2' }], '/docs/v2'],
  ])('transform import writes out where %j leads', async (servers, path) => {
    const { url } = await serve({ '/docs/openapi.json': { ...depot, servers } });
    const output = join(folder({}), 'saved.json');
    await runImport('-i', `${url}/docs`, '-o', output);
    expect(JSON.parse(readFileSync(output, 'utf8')).servers).toEqual([{ url: url + path }]);
    await expect(runImport('-i', output, '-o', output)).rejects.toThrow(/overwrite its own source/);
  });

  test('needs its scheme', async () => {
    await expect(compile({ source: 'localhost:1/v1' })).rejects.toMatchObject({ hint: expect.stringMatching(/http/) });
  });

  test('a broken description is not passed over', async () => {
    const { url } = await serve({ '/openapi.yaml': 'openapi: 3.1.0\na: 1\na: 2', '/swagger.json': depot });
    await expect(load(url)).rejects.toMatchObject({ place: { file: `${url}/openapi.yaml`, line: 3 } });
  });
});

test.each([
  [{ log: { entries: [] } }, /HAR/],
  ['Invoke-WebRequest -Uri "https://a.example"', /PowerShell/],
])("a browser's other export is named: %j", async (content, hint) => {
  await expect(load({ requests: content })).rejects.toMatchObject({ hint: expect.stringMatching(hint) });
});

describe('headers', () => {
  const headers = { Authorization: 'hush' };
  const sent = ({ seen }) => seen.map(({ url, authorization = '' }) => `${url} ${authorization}`.trim()).sort();

  test('reach the own origin, and stop for good at a redirect to another', async () => {
    const routes = {};
    const [own, other] = [await serve(routes), await serve(routes)];
    const paths = { '/a': ref('item'), '/b': ref(`${other.url}/item`), '/c': ref('away') };
    Object.assign(routes, {
      '/openapi.json': redirect('/api'),
      '/api': api({ paths }),
      '/item': { get: {} },
      '/away': redirect(`${other.url}/back`),
      '/back': redirect(`${own.url}/item?again`),
    });
    const result = await compile({ source: own.url, headers, allowRefsFrom: [other.url] });
    expect(result.tools).toHaveLength(3);
    expect(sent(own)).toEqual(['/ hush', '/api hush', '/away hush', '/item hush', '/item?again', '/openapi.json hush']);
    expect(sent(other)).toEqual(['/back', '/item']);
    expect(JSON.stringify(result)).not.toContain('hush');
  });

  test('do not follow a description that has moved, nor go to two origins', async () => {
    const other = await serve({ '/api': api({ paths: { '/a': ref('item') } }), '/item': { get: {} } });
    const own = await serve({ '/api': redirect(`${other.url}/api`) });
    const specs = { a: `${own.url}/api`, b: `${other.url}/api` };
    await expect(compile({ values: { specs }, headers })).rejects.toThrow(/more than one origin/);
    await compile({ source: specs.a, headers });
    expect(sent(other)).toEqual(['/api', '/item']);
  });

  test.each(['hush', 'A b: hush', 'A: hush\r\nB: 1', 'A: hush✓', 'hush:'])('%j is refused unquoted', (line) => {
    expect(() => parseHeaders(['A: 1', line])).toThrow(/^header 2 (?!.*hush)/);
  });
});

describe('a folder', () => {
  const files = {
    'north.yaml': depot,
    'south side.postman_collection.json': collection([request('Weigh', 'https://b.example/w')]),
    'west.curl': 'curl https://c.example/x',
    'parts.json': api({ components: {} }),
    'pet.json': { type: 'object' },
    'edits.json': overlay({ target: "$.paths['/x'].get", update: { operationId: 'renamed' } }),
    'values.yaml': 'spec: .\napis: { north: { include: { methods: get } }, west: { overlays: edits.json } }',
    'README.md': 'curl https://d.example',
    'old/api.json': depot,
    '.env': 'A=1',
  };

  test('gives an API for each description, and says what else it holds', async () => {
    const result = await compile({
      source: folder(files),
      values: { apis: { north: { include: { methods: ['post'] } } } },
    });
    expect(namesOf(result)).toEqual(['north_add', 'south_side_weigh', 'west_get_x']);
    expect(result.warnings).toMatchObject([
      {
        message: expect.stringMatching(
          /README.md .*edits.json \(an overlay\), old .*parts.json \(no paths\), pet.json .*values.yaml/,
        ),
      },
    ]);
  });

  test('may be named in a values file, and overlays see what was converted', async () => {
    const settings = [{ file: join(folder(files), 'values.yaml') }];
    const { tools } = (await prepare({ settings, warn() {} })).compilation;
    expect(tools.map(({ listing }) => listing.name)).toEqual(['north_list', 'south_side_weigh', 'west_renamed']);
  });

  test.each([
    [{ 'a.json': { _postman_variable_scope: 'environment' } }, {}, /a Postman environment/],
    [{ 'a.json': {} }, {}, /holds no description: a.json/],
    [{ 'a.json': depot, 'a.yaml': depot }, {}, /both be the API "a"/],
    [{ 'a.json': depot, 'b.json': '{ "openapi": "3.1.0", ' }, {}, /invalid JSON/],
    [{ 'a.json': depot }, { apis: { b: { tool_names: 'snake' } } }, /apis.b/],
  ])('refuses %j', async (content, values, why) => {
    await expect(compile({ source: folder(content), values })).rejects.toThrow(why);
  });

  test('transform import writes files that give the same tools', async () => {
    const [input, output] = [
      folder({ 'a.curl': files['west.curl'], 'b.json': { swagger: '2.0', host: 'b.example', paths: depot.paths } }),
      folder({}),
    ];
    await runImport('-i', input, '-o', output);
    expect(readdirSync(output)).toEqual(['a.yaml', 'b.json']);
    expect(JSON.parse(readFileSync(join(output, 'b.json'), 'utf8')).openapi).toMatch(/^3/);
    expect((await compile({ source: output })).tools).toEqual((await compile({ source: input })).tools);
    await expect(runImport('-i', input, '-o', input)).rejects.toMatchObject({ code: 'usage' });
  });
});

test('parsing, bundling and upgrading need neither Node nor an importer', async () => {
  const entryPoints = ['parse', 'bundle', 'complete'].map((name) => `cli/source/${name}.ts`);
  const options = { absWorkingDir: root, entryPoints, outdir: 'unused', bundle: true, write: false };
  const { inputs } = (await build({ ...options, packages: 'external', metafile: true })).metafile;
  const imports = Object.values(inputs).flatMap((input) => input.imports.map(({ path }) => path));
  expect(imports).toContain('cli/source/swagger/upgrade.ts');
  expect(imports.filter((path) => /^node:|\/import\//.test(path))).toEqual([]);
});
