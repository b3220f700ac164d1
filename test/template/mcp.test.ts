import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'smol-toml';
import { expect, test } from 'vitest';
import { notes } from '../support/gateway.ts';
import { contents, refusal, rendered, set, spec } from './support.ts';

const securitySchemes = JSON.parse(`{
  "__proto__": { "type": "apiKey", "in": "query", "name": "key\\nEVIL=1" },
  "basicAuth": { "type": "http", "scheme": "basic" },
  "machine": { "type": "oauth2", "flows": { "clientCredentials": { "tokenUrl": "https://id.example", "scopes": {} } } }
}`);
const awkward = notes({
  info: { title: 'Zoë\'s "API"\nEVIL=1 {{ 7 * 7 }} <script>', version: '1' },
  security: Object.keys(securitySchemes).map((name) => ({ [name]: [] })),
  components: { securitySchemes },
});

test('the project has these files, and equal input gives equal bytes', async () => {
  const files = contents((await rendered()).output);
  expect(Object.keys(files)).toEqual([
    '.dev.vars.example',
    '.gatewright.json',
    '.gitignore',
    'README.md',
    'package.json',
    'src/catalog.d.ts',
    'src/catalog.js',
    'src/custom.ts',
    'src/index.ts',
    'src/runtime/LICENSES.txt',
    'src/runtime/index.d.ts',
    'src/runtime/index.js',
    'tsconfig.json',
    'wrangler.toml',
  ]);
  expect(contents((await rendered()).output)).toEqual(files);
});

test('a dependency that the user adds is kept, and stops no render', async () => {
  const { output } = await rendered();
  writeFileSync(join(output, 'package.json'), '{"dependencies":{"zod":"4"}}');
  expect((await rendered({ output })).read('package.json')).toContain('zod');
});

test('values reach wrangler.toml and createGateway', async () => {
  const values = set('name=depot', 'base_path=/a/b', 'allowed_origins=https://a.example,https://*.b.example');
  const { read, project } = await rendered({ settings: [spec(), ...values] });
  expect(read('wrangler.toml')).toMatch(/^# /);
  expect(parse(read('wrangler.toml'))).toEqual({
    name: 'depot',
    main: 'src/index.ts',
    minify: true,
    keep_names: false,
    compatibility_date: '2026-04-01',
    compatibility_flags: ['nodejs_compat', 'enable_request_signal'],
    observability: { enabled: true },
  });
  const options = new Function(`return ${/options: Options = (.*?\n});/s.exec(read('src/index.ts'))[1]}`)();
  expect(options).toEqual(project.options);
  expect(options).toMatchObject({ base_path: '/a/b', allowed_origins: ['https://a.example', 'https://*.b.example'] });
  expect(read('README.md')).toContain('http://localhost:8787/a/b');
});

test("a description's text stays text", async () => {
  const { read, output, project } = await rendered({ settings: [spec(awkward)] });
  const { catalog } = project.compilation;
  expect(JSON.stringify((await import(join(output, 'src/catalog.js'))).default)).toBe(JSON.stringify(catalog));
  expect(read('src/catalog.js')).toMatch(/^[\n -~]*$/);
  expect(read('src/catalog.js').match(/^ {4}\['/gm)).toHaveLength(catalog.tools.length);
  expect(JSON.parse(read('package.json')).name).toMatch(/^[a-z\d-]+$/);
  expect(read('README.md')).toContain('{{ 7 \\* 7 }} \\<script\\>');
  expect(read('.dev.vars.example').match(/^[^#\n].*/gm)).toEqual([
    expect.stringMatching(/^UPSTREAM_\w*PROTO\w*=$/),
    'UPSTREAM_BASIC_AUTH=',
    'UPSTREAM_MACHINE_CLIENT_ID=',
    'UPSTREAM_MACHINE_CLIENT_SECRET=',
  ]);
});

test.each(['name=My API', 'base_path=mcp', 'base_path=/a/../b', 'base_path=/a;b', 'allowed_origins=example.com'])(
  'refuses %s',
  async (pair) => expect(await refusal(rendered({ settings: [spec(), ...set(pair)] }))).toMatch(/must match/),
);
