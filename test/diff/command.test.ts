import { readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { readFolder } from '../../cli/diff/folder.ts';
import { diff } from '../../cli/diff/index.ts';
import { exportedData } from '../../cli/diff/literal.ts';
import { releaseOfCatalog, releaseOfCompilation } from '../../cli/diff/release.ts';
import { js } from '../../cli/template/filters/literal.ts';
import { compiled, gives, object, parameter, ref, source, string, takes } from '../compile/support.ts';
import { folder, gatewright } from '../support/processes.ts';
import { refusal } from '../template/support.ts';
import { api } from './support.ts';

const rendered = (catalog) => folder({ '.gatewright.json': {}, 'src/catalog.js': catalog });

test.concurrent('a rendered folder against a description, to which the value flags apply', async () => {
  const whole = (operation) => source(api({ operationId: 'getPet', ...operation })).description.document;
  const cwd = folder({
    'a.json': whole({}),
    'b.json': whole({ parameters: [parameter('query', 'q', { required: true })] }),
  });
  const run = (line) => gatewright(`${line} --set tool_names=snake`.split(' '), { cwd });
  await run('render a.json');
  const [same, broken, asJson, idle, alone] = await Promise.all(
    ['diff out a.json', 'diff out b.json', 'diff b.json out --json', 'diff out out', 'diff a.json'].map(run),
  );
  expect(same).toEqual({ code: 0, stdout: '', stderr: 'No tool changed.\n' });
  expect(broken).toMatchObject({ code: 1, stdout: '! changed get_pet\n!   argument q: was added, and is required\n' });
  const changes = [{ breaking: true, part: 'argument', at: 'q', message: 'was removed' }];
  expect(JSON.parse(asJson.stdout)).toEqual({
    breaking: true,
    added: [],
    removed: [],
    changed: [{ tool: 'get_pet', breaking: true, changes }],
  });
  expect([idle.code, alone.code]).toEqual([2, 2]);
});

// The file is never written again: it stands for the folders that users already have.
test('a catalog of version 1 can be read', async () => {
  const text = readFileSync(new URL('catalog-1.txt', import.meta.url), 'utf8');
  const old = releaseOfCatalog(await readFolder(rendered(text), () => {}));
  const node = (name) => ({ N: object({ name, next: ref('N') }) });
  const against = (name) => {
    const next = api(
      { requestBody: takes(object({ v: ref('N') })), responses: gives(ref('N')) },
      { schemas: node(name) },
    );
    return diff(old, releaseOfCompilation(compiled(next)));
  };
  expect(against(string).breaking).toBe(false);
  expect(against(undefined).changed[0].changes.map(({ at }) => at)).toEqual(['v.name', 'name']);
});

test.each([
  ['export default { version: 2 };', /version 2, and this Gatewright reads 1\nupgrade/],
  ['export default {\n  version: one() };', /catalog.js:2: a catalog is .* plain data/],
  ['export default {};\nconsole.log(1);', /catalog.js:2: a catalog is/],
  ['export default { get version() { return 1; } };', /plain data/],
  ['export default {\n<<<<<<< HEAD', /catalog.js:2: the catalog is not valid JavaScript/],
  ['export default [];', /damaged: it has no version/],
  ['export default { version: 1 };', /damaged: it lacks/],
  [`export default { version: 1, apis: [], schemas: ['{"$ref":"4"}'], tools: [] };`, /schemas\[0\] cannot be read/],
  [`export default { version: 1, apis: [], schemas: [], tools: [['a', '{}', '{']] };`, /tools\[0\] cannot be read/],
])('refuses %s', async (text, message) => {
  expect(await refusal(readFolder(rendered(text), () => {}))).toMatch(message);
});

test('refuses a folder that another template rendered', async () => {
  expect(await refusal(readFolder(folder({ '.gatewright.json': {} }), () => {}))).toMatch(/has no src\/catalog.js/);
});

test('reads back whatever the template writes', () =>
  fc.assert(
    fc.property(fc.json({ stringUnit: 'binary' }), (text) => {
      const value = JSON.parse(`{"__proto__":${text}}`);
      expect(JSON.stringify(exportedData(`export default ${js(value, 2)};`, 'catalog.js'))).toBe(JSON.stringify(value));
    }),
  ));
