import { expect, test } from 'vitest';
import { lint } from '../../cli/lint/index.ts';
import { array, compileAll, compiled, object, parameter, ref, source, string, takes } from '../compile/support.ts';

const paths = (operations) =>
  Object.fromEntries(operations.map(({ path, ...get }, n) => [path ?? `/p${'q'.repeat(n)}`, { get }]));
const found = (document, mode = 'direct') => lint(compiled(document), mode);
const rules = (...operations) => found({ paths: paths(operations) }).map(({ rule }) => rule);
const good = { operationId: 'listPets', summary: 'List pets' };

test.each<[any, string[]]>([
  [{}, []],
  [{ summary: undefined }, ['missing-description']],
  [{ summary: 'listPets' }, ['missing-description']],
  [{ summary: 'TODO' }, ['missing-description']],
  [{ summary: 'ペットの一覧' }, []],
  [{ summary: undefined, 'x-mcp': { description: 'Lists pets.' } }, []],
  [{ operationId: 'get1' }, ['vague-name']],
  [{ operationId: 'findAllUsingGET_2' }, ['vague-name']],
  [{ operationId: '3f2a9c1e7b4d4e0f8a6b5c4d3e2f1a0b' }, ['vague-name']],
  [{ operationId: 'listPets'.repeat(9) }, ['vague-name']],
  [{ operationId: 'getRun', path: '/runs' }, []],
  [{ operationId: undefined, path: '/pets' }, []],
  [{ parameters: [parameter('query', 'q')] }, []],
  [{ parameters: [parameter('query', 'q', { required: true })] }, ['missing-argument-description']],
  [{ parameters: [parameter('query', 'q', { required: true, description: 'Words to find.' })] }, []],
  [{ parameters: [parameter('query', 'q', { required: true, schema: array({ enum: ['a'] }) })] }, []],
  [{ parameters: [parameter('query', 'q', { required: true, 'x-mcp': { value: 'a' } })] }, []],
  [{ path: '/pets/{id}' }, ['missing-argument-description']],
  [{ parameters: Array.from({ length: 300 }, (_, n) => parameter('query', `filter${n}`)) }, ['oversized-schema']],
])('case %#', (operation, expected) => {
  expect(rules({ ...good, ...operation })).toEqual(expected);
});

test.each<[string, string, boolean]>([
  ['getPet: Get a pet', 'fetchAnimal: Retrieves the pet.', true],
  ['getPet: Get a pet', 'get_pet_1: Look one up', true],
  ['getPet: Get a pet', 'getPets: Get pets', false],
  ['listOrgRepos: List the repositories of an org', 'listUserRepos: List the repositories of a user', false],
  ['toPdf: Convert HTML to PDF', 'toHtml: Convert PDF to HTML', false],
])('%s beside %s: %s', (one, other, isNear) => {
  const operations = [one, other].map((text) => ({ operationId: text.split(': ')[0], summary: text.split(': ')[1] }));
  expect(rules(...operations)).toEqual(isNear ? ['near-duplicate'] : []);
});

test('one description is no fault where subjects and arguments differ, or the APIs do', () => {
  const hook = (owner) => ({
    operationId: `${owner}Hooks`,
    summary: 'List hooks',
    parameters: [parameter('query', owner)],
  });
  expect(rules(hook('repo'), hook('org'))).toEqual([]);
  expect(lint(compileAll(...['a', 'b'].map((name) => source({ paths: paths([good]) }, {}, name))), 'direct')).toEqual(
    [],
  );
});

test.each([
  ['Returns the pets', 'get_pets'],
  ['Lists pets', 'list_pets'],
])('the summary %s suggests the name %s', (summary, name) => {
  expect(found({ paths: paths([{ operationId: 'get1', summary }]) })[0].update).toEqual({ 'x-mcp': { name } });
});

test('a shared field is reported once, where it is defined', () => {
  const operation = (verb) => ({ operationId: `${verb}Pet`, summary: `${verb} a pet`, requestBody: takes(ref('Pet')) });
  const components = { schemas: { Pet: object({ chip: string }, { required: ['chip'] }) } };
  expect(
    found({ paths: { '/pets': { post: operation('add'), put: operation('replace') } }, components }),
  ).toMatchObject([
    { place: { pointer: '#/components/schemas/Pet/properties/chip' }, tools: ['addPet', 'replacePet'] },
  ]);
});

test('an argument whose fields find no room', () => {
  const filter = object(Object.fromEntries(Array.from({ length: 400 }, (_, n) => [`field${n}`, string])));
  const [finding] = found({ paths: { '/pets': { post: { ...good, requestBody: takes(object({ filter })) } } } });
  expect(finding.message).toMatch(/sees no field of filter/);
});

test.each([
  ['direct', 128, 1, 0],
  ['direct', 129, 1, 1],
  ['search', 129, 1, 0],
  ['grouped', 129, 2, 0],
  ['grouped', 129, 1, 1],
  ['grouped', 129, 129, 1],
])('%s mode with %i tools in %i tags', (mode, length, tags, count) => {
  const operations = Array.from({ length }, (_, n) => ({
    operationId: `list${n}Pets`,
    summary: `List ${n}`,
    tags: [`t${n % tags}`],
  }));
  expect(found({ paths: paths(operations) }, mode).map(({ rule }) => rule)).toEqual(
    Array(count).fill('too-many-tools'),
  );
});
