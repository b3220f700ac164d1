import { join } from 'node:path';
import { expect, test } from 'vitest';
import { notes } from '../support/gateway.ts';
import { folder, root, run } from '../support/processes.ts';
import { spec, text } from './support.ts';

const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const schemas = {
  pet: { required: ['name'], properties: { name: { type: 'string' } }, oneOf: [ref('Cat')] },
  Cat: { allOf: [ref('pet'), { properties: { lives: { type: 'integer' }, mother: ref('Cat'), mood: ref('Mood') } }] },
  Mood: { type: 'string', enum: ['calm', "*/ 'odd'"], description: 'ends */ here' },
  Pet: { type: 'array', items: ref('pet') },
  '2fa': ref('pet/properties/name'),
  Loop: ref('Loop'),
};
const reply = { description: 'OK', content: { 'application/json': { schema: ref('Pet') } } };
const document = notes({ tags: [{ name: 'notes', description: 'Jottings' }], components: { schemas } });
document.paths['/notes'].get.responses = { 200: reply };
const seen = async (expression: string, settings = [spec(document)]) =>
  JSON.parse(await text(`{{ ${expression} | json }}`, { settings }));

test('tools and services', async () => {
  const [service] = await seen('services');
  expect(service).toMatchObject({ name: 'notes', description: 'Jottings' });
  expect(service.tools.find(({ name }) => name === 'listNotes')).toEqual({
    name: 'listNotes',
    title: 'List notes',
    description: expect.any(String),
    api: '',
    method: 'GET',
    path: '/notes',
    tags: ['notes'],
    read_only: true,
    destructive: false,
    idempotent: true,
    arguments: [{ name: 'limit', description: '', required: false, schema: { type: 'integer' } }],
    input_schema: expect.objectContaining({ type: 'object' }),
    output_schema: expect.objectContaining({ type: 'object' }),
    reply_schema: { $ref: 'Pet2' },
  });
});

test('named schemas are sorted into models, enums and aliases, under names that cannot collide', async () => {
  const [[cat], [mood], aliases] = await seen('[models, enums, aliases]');
  expect(cat.fields.map(({ name, required }) => name + (required ? '!' : ''))).toEqual([
    'name!',
    'lives',
    'mother',
    'mood',
  ]);
  expect(mood).toMatchObject({ name: 'Mood', values: schemas.Mood.enum });
  expect(aliases.map(({ name }) => name)).toEqual(['Pet', 'Pet2', 'Model2fa', 'Loop']);
});

test("with several APIs, a schema's name starts with its API's", async () => {
  const enums = await seen('enums', [spec(document, 'specs.a'), spec(document, 'specs.b')]);
  expect(enums.map(({ name }) => name)).toEqual(['AMood', 'BMood']);
});

test('the context is enough for typed TypeScript', async () => {
  const body = `
    {% for type in models.concat(enums, aliases) %}{{ type.description | doc_comment }}
    export type {{ type.name }} = {{ type.schema | ts_type }};{% endfor %}
    declare const client: { {% for tool in tools %}
      {{ tool.name | js }}(args: {{ tool.input_schema | ts_type }}): {{ tool.reply_schema | ts_type }};{% endfor %} };
    const mood: Mood | undefined = client.listNotes({ limit: 1 })[0].mother?.mood;
    // @ts-expect-error
    client.addNote({});
    // @ts-expect-error
    const cat: Cat = { name: 'Tom', mood: 'wild' };`;
  const cwd = folder({ 'client.ts': await text(body, { settings: [spec(document)] }) });
  const tsc = join(root, 'node_modules/typescript/bin/tsc');
  expect(await run(process.execPath, [tsc, '--noEmit', '--strict', 'client.ts'], { cwd })).toMatchObject({
    code: 0,
    stdout: '',
  });
});
