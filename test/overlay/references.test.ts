import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { loadApis } from '../../cli/overlay/index.ts';
import { folder } from '../support/processes.ts';
import { api, overlaid, overlay, ref, refusal, serve } from './support.ts';

const SPLIT = {
  'api.json': api({ paths: { '/pets': ref('pets.json') }, components: { schemas: { Pet: ref('pet.json') } } }),
  'pets.json': { get: { parameters: [{ name: 'pet', in: 'query', schema: ref('pet.json') }] } },
  'pet.json': { properties: { owner: ref('owner.json'), age: { type: 'integer' } } },
  'owner.json': { type: 'object', properties: { secret: {}, name: {}, pet: ref('pet.json') } },
};
const schemas = '$.components.schemas';

test.each([
  "$.paths['/pets'].get.parameters[0].schema.properties.owner.properties.secret",
  `${schemas}.Pet.properties.owner.properties.secret`,
  `${schemas}.Pet.properties[?@.type == 'object'].*.secret`,
  '$.paths..secret',
])('%s reaches into other files', async (target) => {
  const { document, warnings } = await overlaid({ ...SPLIT, overlay: overlay({ target, remove: true }) });
  expect([Object.keys(document.components.schemas.owner.properties), warnings]).toEqual([['name', 'pet'], []]);
});

test('an added reference loads, beside the description or else the overlay, and the next overlay reaches in', async () => {
  const { document, where, files, dir } = await overlaid({
    ...SPLIT,
    'edits/overlay': overlay({
      target: schemas,
      update: { Tag: ref('tag.json'), Again: ref('pet.json'), owner: ref('owner.json') },
    }),
    'edits/tag.json': { type: 'string' },
    'edits/pet.json': { title: 'not this one' },
    overlay: overlay({ target: `${schemas}.Tag.type`, update: 'integer' }),
  });
  expect(document.components.schemas).toMatchObject({
    Tag: { type: 'integer' },
    Again: ref('#/components/schemas/Pet'),
  });
  expect(Object.keys(document.components.schemas.owner)).toEqual(['type', 'properties']);
  expect(where('components', 'schemas', 'Tag')).toBe('tag.json:1');
  expect(files.map((file) => relative(dir, file).replace('\\', '/')).sort()).toEqual(
    [...Object.keys(SPLIT), 'edits/overlay', 'edits/tag.json', 'tag.json', 'overlay'].sort(),
  );
});

test("a broken reference is the overlay's if it added it, and nobody's once it is removed", async () => {
  const { description } = await overlaid({
    api: api({ paths: { '/a': ref('gone.json'), '/b': ref('kept.json') } }),
    overlay: overlay(
      { target: "$.paths['/a']", remove: true },
      { target: '$.paths', update: { '/c': ref('new.json') } },
    ),
  });
  expect([...description.unresolved.keys()]).toEqual(['kept.json', 'new.json']);
  expect(description.unresolved.get('new.json').place.file).toMatch(/overlay$/);
});

test('a remote overlay reads no local file', async () => {
  const dir = folder({ 'api.json': api({}), 'notes.md': 'private' });
  const local = (name) => pathToFileURL(join(dir, name)).href;
  const update = { info: { description: ref('notes.md') }, tags: [{ description: ref(local('notes.md')) }] };
  const { url } = await serve({ '/o': { ...overlay({ target: '$', update }), extends: local('api.json') } });
  const options = { warn() {} };
  // The second overlay is local, and must not try the same references again.
  const [{ description }] = await loadApis(
    [{ name: '', location: join(dir, 'api.json') }],
    [`${url}/o`, 'read-only'],
    options,
  );
  expect(JSON.stringify(description.document)).not.toContain('private');
  expect(description.unresolved.size).toBe(2);
  expect(await refusal(loadApis([], [`${url}/o`], options))).toMatch(/remote overlay cannot extend/);
});

test('a remote overlay extends its neighbour', async () => {
  const edits = { ...overlay({ target: '$.info.title', update: 'New' }), extends: 'api' };
  const { url } = await serve({ '/v1/o': edits, '/v1/api': api({}) });
  const [{ description, files }] = await loadApis([], [`${url}/v1/o`], { warn() {} });
  expect([description.document.info, files]).toMatchObject([{ title: 'New' }, []]);
});
