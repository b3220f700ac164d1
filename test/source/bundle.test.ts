import { expect, test } from 'vitest';
import { valueAt } from '../../cli/json.ts';
import { Bundle } from '../../cli/source/bundle.ts';
import { parseData } from '../../cli/source/parse.ts';
import { api, load, REPLY, ref, returning } from './support.ts';

const schema = (name) => ref(`#/components/schemas/${name}`);
const replyOf = (document, path = '/a') => valueAt(document, ['paths', path, 'get', ...REPLY]);
const using = (reply, more = {}) => api({ paths: { '/a': { get: returning(reply) } }, ...more });

test('copies paths, operations, parameters, bodies and prose into place, and leads back to them', async () => {
  const { document, where, unresolved, spelling } = await load({
    'api.yaml': 'openapi: 3.0.3\ninfo:\n  description: { $ref: intro.md }\npaths:\n  $ref: paths/index.yaml',
    'intro.md': '# Depot: crates\r\n',
    'paths/index.yaml': '/a:\n  $ref: a b.yaml\n  summary: mine',
    'paths/a b.yaml': 'summary: theirs\nPOST:\n  $ref: ops.yaml#/add',
    'paths/ops.yaml':
      'add:\n  parameters: { $ref: "#/list" }\n  requestBody: { $ref: ../body.json }\nlist:\n  - $ref: "#/id"\nid:\n  name: id\n  x-max: 1.10',
    'body.json': '{\n"required": true}',
  });
  const post = { parameters: [{ name: 'id', 'x-max': 1.1 }], requestBody: { required: true } };
  expect(document.paths).toEqual({ '/a': { summary: 'mine', post } });
  expect(document.info.description).toBe('# Depot: crates\n');
  expect(unresolved.size).toBe(0);
  expect(where('paths', '/a', 'summary')).toBe('index.yaml:3');
  expect(where('paths', '/a', 'post', 'parameters', 0, 'name')).toBe('ops.yaml:7');
  expect(where('paths', '/a', 'post', 'requestBody', 'required')).toBe('body.json:2');
  expect(spelling(['paths', '/a', 'post', 'parameters', 0, 'x-max'])).toBe('1.10');
});

test('hoists schemas once, through cycles and back into the root', async () => {
  const { document, where } = await load({
    'api.json': using(ref('Pet.yaml'), { components: { schemas: { Id: { type: 'string' } } } }),
    'Pet.yaml':
      '$id: https://example.com/pet\nproperties:\n  owner: { $ref: "all.json#/definitions/Owner" }\n  self: { $ref: "#" }',
    'all.json': {
      definitions: { Owner: { anyOf: [ref('./Pet.yaml'), ref('api.json#/components/schemas/Id'), schema('Id')] } },
    },
  });
  expect(replyOf(document)).toEqual(schema('Pet'));
  expect(document.components.schemas).toEqual({
    Id: { type: 'string' },
    Pet: { properties: { owner: schema('Owner'), self: schema('Pet') } },
    Owner: { anyOf: [schema('Pet'), schema('Id'), schema('Id')] },
  });
  expect(where('components', 'schemas', 'Pet', 'properties', 'self')).toBe('Pet.yaml:4');
});

test("prefers the author's names, and tells equal names apart by their folders", async () => {
  const refs = [
    'pet.json',
    'v1/Tag.json',
    'v2/Tag.json',
    'pet.json#/properties/id',
    'index.json#/Animal/properties/id',
  ];
  const { document } = await load({
    'api.json': using({ anyOf: refs.map(ref) }, { components: { schemas: ref('index.json') } }),
    'index.json': { Animal: ref('pet.json') },
    'pet.json': { properties: { id: {} } },
    'v1/Tag.json': {},
    'v2/Tag.json': {},
  });
  expect(replyOf(document)).toEqual({ anyOf: ['Animal', 'Tag', 'v2_Tag', 'pet_id', 'pet_id'].map(schema) });
  expect(document.components.schemas.Animal).toEqual({ properties: { id: {} } });
});

test('follows no reference in data, but does under properties with such names', async () => {
  const data = ref('absent.json');
  const properties = { example: ref('Id.json'), $ref: ref('Id.json') };
  const { document, unresolved } = await load({
    'api.json': using(
      { example: data, examples: [data], default: data, enum: [data], 'x-a': data, properties },
      {
        components: { examples: { a: { value: data } } },
      },
    ),
    'Id.json': {},
  });
  expect(unresolved.size).toBe(0);
  expect(replyOf(document)).toMatchObject({ example: data, properties: { example: schema('Id'), $ref: schema('Id') } });
});

test('brings in the subtypes of a discriminator, mapped or not', async () => {
  const { document } = await load({
    'api.json': using(ref('pets.json#/Pet')),
    'pets.json': {
      Pet: { discriminator: { propertyName: 'kind', mapping: { dog: 'Dog.json', cat: 'Cat' } } },
      Kitten: { allOf: [ref('#/Cat')] },
      Cat: { allOf: [ref('#/Pet')] },
      Unrelated: {},
    },
    'Dog.json': {},
  });
  const { schemas } = document.components;
  expect(Object.keys(schemas).sort()).toEqual(['Cat', 'Dog', 'Kitten', 'Pet']);
  expect(schemas.Pet.discriminator.mapping).toEqual({ dog: '#/components/schemas/Dog', cat: 'Cat' });
});

test('finds schemas by $id and $anchor, and references behind an unusual shelf', async () => {
  const { document, unresolved } = await load({
    'api.json': using(
      { anyOf: [ref('urn:depot:tag'), ref('all.json#id'), ref('#/x-shelf/a')] },
      {
        components: { schemas: { Tag: { $id: 'urn:depot:tag' } } },
        'x-shelf': { a: ref('all.json#id') },
      },
    ),
    'all.json': { $defs: { Id: { $anchor: 'id' } } },
  });
  expect(replyOf(document)).toEqual({ anyOf: [schema('Tag'), schema('Id'), ref('#/x-shelf/a')] });
  expect([document['x-shelf'].a, unresolved.size]).toEqual([schema('Id'), 0]);
});

test('ends a cycle of callbacks with an internal reference', async () => {
  const { document } = await load({
    'api.json': api({ paths: { '/a': ref('a.json') } }),
    'a.json': { post: { callbacks: { again: { '{$url}': ref('a.json') } } } },
  });
  expect(document.paths['/a'].post.callbacks.again['{$url}']).toEqual(ref('#/paths/~1a'));
});

test.each([
  ['absent.yaml', 'sub/absent.yaml', /no such file/],
  ['100%.yaml', 'sub/100%.yaml', /no such file/],
  ['#/Lost', 'sub/a.yaml#/Lost', /has nothing at #\/Lost/],
  ['../broken.yaml', 'broken.yaml', /broken\.yaml:2: duplicate key/],
  ['../key.pem', 'key.pem', /a plain value/],
  ['a.yaml#/get/parameters/0', 'sub/a.yaml#/get/parameters/0', /back to itself/],
  ['urn:a:b', 'urn:a:b', /urn: URLs/],
])('leaves %s in place and says why', async (written, kept, why) => {
  const { document, unresolved } = await load({
    'api.json': api({ paths: { '/a': ref('sub/a.yaml') } }),
    'sub/a.yaml': `get:\n  parameters:\n    - $ref: "${written}"`,
    'broken.yaml': 'a: 1\na: 2',
    'key.pem': 'text',
  });
  expect(document.paths['/a'].get.parameters).toEqual([ref(kept)]);
  expect(unresolved.get(kept)).toMatchObject({ message: expect.stringMatching(why), place: { line: 3 } });
});

/** Bundles with a loader of its own, as a host without files would. */
async function inMemory(document, load) {
  const root = { ...parseData(JSON.stringify(document), 'api'), url: new URL('file:///api.json') };
  const bundle = new Bundle(root, {
    load: async (url) => ({ url, name: url.pathname, text: JSON.stringify(await load(url)) }),
  });
  await bundle.fold();
  return bundle.description;
}

test('loads thousands of files a few at a time, and the result does not depend on their speed', async () => {
  const paths = Object.fromEntries(Array.from({ length: 1000 }, (_, n) => [`/p${n}`, ref(`${n}/path.json`)]));
  let [open, most, count] = [0, 0, 0];
  const run = async (slow) => {
    const { document } = await inMemory(api({ paths }), async (url) => {
      most = Math.max(most, ++open);
      if (count++ % slow === 0) await new Promise(setImmediate);
      open--;
      return url.pathname.endsWith('path.json') ? { get: returning(ref('Item.json')) } : { title: url.pathname };
    });
    return JSON.stringify(document);
  };
  expect(await run(3)).toBe(await run(7));
  expect([count, most]).toEqual([4000, 16]);
});

test('refuses references that multiply without end', async () => {
  const callbacks = (n) => ({ a: { a: ref(`${n + 1}`), b: ref(`${n + 1}`) } });
  const load = (url) => ({
    'x-weight': Array(20_000).fill(0),
    post: { callbacks: callbacks(Number(url.pathname.slice(1))) },
  });
  await expect(inMemory(api({ paths: { '/a': ref('0') } }), load)).rejects.toThrow(/limit of 5,000,000 values/);
});
