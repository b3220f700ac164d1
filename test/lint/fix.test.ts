import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { writeFixes } from '../../cli/lint/fix.ts';
import { lint } from '../../cli/lint/index.ts';
import { prepare } from '../../cli/template/prepare.ts';
import { object, parameter, string, takes } from '../compile/support.ts';
import { folder, gatewright } from '../support/processes.ts';

const info = { title: 'Pets', version: '1' };
const openapi = (paths, more = {}) => ({
  openapi: '3.0.3',
  info,
  servers: [{ url: 'https://pets.example' }],
  paths,
  ...more,
});
const swagger = (paths, more = {}) => ({ swagger: '2.0', info, host: 'pets.example', paths, ...more });
const pet = object({ chip: string }, { required: ['chip'] });
const needed = (where, name, more = {}) => ({ name, in: where, type: 'string', required: true, ...more });
const body = (schema) => ({ name: 'pet', in: 'body', required: true, schema });

/** Checks that the overlays change nothing as written. Gives the findings that are left once they are filled in. */
async function leftOver(files, specs: object = { spec: 'api.json' }) {
  const root = folder(files);
  const settings: any = Object.entries(specs).map(([name, file]) => ({
    flag: 'set-oas',
    name,
    text: join(root, file),
  }));
  const load = async (overlays) => {
    const warnings: string[] = [];
    return { ...(await prepare({ settings, overlays, warn: ({ message }) => warnings.push(message) })), warnings };
  };
  const before = await load([]);
  const written = await writeFixes(
    lint(before.compilation, 'direct'),
    before.apis,
    join(root, 'fixes/agent.yaml'),
    false,
  );
  expect(written).toHaveLength(settings.length);
  const untouched = await load(written);
  expect(untouched.warnings).toEqual(before.warnings);
  expect(untouched.compilation.catalog.tools).toEqual(before.compilation.catalog.tools);

  let count = 0;
  for (const file of written) {
    const live = readFileSync(file, 'utf8').replace(/^ {4}# /gm, '    ');
    writeFileSync(
      file,
      live.replace(/: ""$/gm, () => `: words_${++count}_more`),
    );
  }
  return lint((await load(written)).compilation, 'direct').map(({ message }) => message);
}

const swaggerItem = (schema) => ({
  parameters: [body(schema), needed('path', 'id')],
  put: {},
  patch: { parameters: [body(object({ tag: string }, { required: ['tag'] })), needed('query', 'q')] },
});
const form = { POST: { parameters: [needed('formData', 'note'), needed('header', 'h')] } };

test.each<[string, object]>([
  [
    'OpenAPI 3',
    {
      'api.json': openapi(
        {
          '/pets/{id}': { parameters: [{ $ref: '#/components/parameters/Id' }], GET: { operationId: 'get1' } },
          '/pets': {
            post: { operationId: 'op', 'x-mcp': true, requestBody: takes({ allOf: [pet] }) },
            put: { requestBody: takes(string) },
          },
          '/owners': { $ref: '#/x-items/Owners' },
        },
        { components: { parameters: { Id: parameter('path', 'id') } }, 'x-items': { Owners: { get: {} } } },
      ),
    },
  ],
  [
    'OpenAPI 3 in several files',
    {
      'api.json': openapi({
        '/pets/{id}': { $ref: 'item.json' },
        '/owners/{id}': { get: { parameters: [{ $ref: 'id.json' }] } },
      }),
      'item.json': { PUT: { parameters: [{ $ref: 'id.json' }], requestBody: takes({ $ref: 'pet.json' }) } },
      'id.json': parameter('path', 'id'),
      'pet.json': pet,
    },
  ],
  [
    'Swagger 2',
    {
      'api.json': swagger(
        {
          '/pets/{id}': swaggerItem({ $ref: '#/definitions/Pet' }),
          '/notes': form,
          '/toys': { post: { parameters: [{ $ref: '#/parameters/Toy' }, { $ref: '#/parameters/Q' }] } },
        },
        { definitions: { Pet: pet }, parameters: { Toy: body(string), Q: needed('query', 'q') } },
      ),
    },
  ],
  [
    'Swagger 2 in several files',
    {
      'api.json': swagger(
        Object.fromEntries(
          ['pets/{id}', 'toys/{id}', 'notes'].map((path) => [`/${path}`, { $ref: `${path.slice(0, 4)}.json` }]),
        ),
      ),
      'pets.json': swaggerItem({ $ref: 'pet.json' }),
      'toys.json': swaggerItem(pet),
      'note.json': form,
      'pet.json': pet,
    },
  ],
])('%s: the overlay applies as written, and mends everything once it is filled in', async (_, files) => {
  expect(await leftOver(files)).toEqual([]);
});

test('each of several APIs gets an overlay of its own', async () => {
  const api = openapi({ '/pets': { get: {} } });
  expect(await leftOver({ 'a #1.json': api, 'b.json': api }, { 'specs.a': 'a #1.json', 'specs.b': 'b.json' })).toEqual(
    [],
  );
});

test('a key that no target can name leaves its finding as a comment', async () => {
  const left = await leftOver({ 'api.json': openapi({ '/pets\x01': { get: {} } }) });
  expect(left).toEqual(['get_pets has no description']);
});

test("users' text stays text", () => {
  const unit = fc.constantFrom(...'a\'"\\#:*$@[]~/ \n\r\t\x7f\x85\u2028\ufeff\uffffé😀');
  const text = fc.string({ unit, minLength: 1, maxLength: 8 });
  return fc.assert(
    fc.asyncProperty(text, text, async (path, name) => {
      const post = {
        operationId: 'addPet',
        parameters: [parameter('query', `q${name}`, { required: true })],
        requestBody: takes(object({ [`f${name}`]: string }, { required: [`f${name}`] })),
      };
      const twin = { operationId: 'add_pet', summary: 'Adds' };
      expect(await leftOver({ 'api.json': openapi({ [`/p${path}`]: { post, put: twin } }) })).toEqual([]);
    }),
    { numRuns: 40 },
  );
});

test('the command prints findings, exits 1, and keeps files that exist', async () => {
  const head =
    'openapi: 3.0.3\ninfo: { title: Pets, version: "1" }\nservers: [url: https://pets.example]\npaths:\n  /pets:\n';
  const cwd = folder({
    'bad.yaml': `${head}    get: {}\n`,
    'good.yaml': `${head}    get: { summary: Lists pets }\n`,
    'a.yaml': 'mine',
    'b.yaml': 'mine',
  });
  const [plain, json, kept, forced, input, clean] = await Promise.all(
    [
      'bad.yaml',
      'bad.yaml --json',
      'bad.yaml --fix a.yaml',
      'bad.yaml --fix b.yaml --force',
      'bad.yaml --fix bad.yaml --force',
      'good.yaml --fix c.yaml',
    ].map((line) => gatewright(['lint', ...line.split(' ')], { cwd })),
  );
  expect(plain.stdout).toMatch(
    /^bad.yaml:6 \(#\/paths\/~1pets\/get\): missing-description: get_pets has no description\n {2}hint: /,
  );
  expect(JSON.parse(json.stdout).findings).toMatchObject([
    { rule: 'missing-description', file: 'bad.yaml', line: 6, pointer: '#/paths/~1pets/get', tools: ['get_pets'] },
  ]);
  expect([plain, json, kept, forced, input, clean].map(({ code }) => code)).toEqual([1, 1, 1, 1, 1, 0]);
  expect(kept.stderr).toMatch(/a.yaml: the file exists\nhint: .*--force/);
  expect(['a.yaml', 'b.yaml', 'bad.yaml'].map((name) => readFileSync(join(cwd, name), 'utf8').slice(0, 4))).toEqual([
    'mine',
    '# Wr',
    'open',
  ]);
  expect(existsSync(join(cwd, 'c.yaml'))).toBe(false);
});
