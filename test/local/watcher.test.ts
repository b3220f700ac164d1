import { mkdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { Watcher } from '../../cli/local/dev/watcher.ts';
import { render } from '../../cli/template/render.ts';
import { notes } from '../support/gateway.ts';
import { folder } from '../support/processes.ts';

test.concurrent.for<[string, string, (at: (name: string) => string) => void, boolean]>([
  ['a write of the same size', 'a', (at) => writeFileSync(at('a'), '2'), true],
  ['a rename over it', 'a', (at) => renameSync(at('b'), at('a')), true],
  ['its removal', 'a', (at) => rmSync(at('a')), true],
  ['its arrival in a new folder', 'new/c', (at) => renameSync(at('team'), at('new')), true],
  ['a new file in a folder', 'team', (at) => writeFileSync(at('team/d'), ''), true],
  ['a link to a folder above', 'team', (at) => symlinkSync('.', at('team/loop')), true],
  ['a neighbour', 'a', (at) => writeFileSync(at('b'), '2'), false],
  ['the output inside a watched folder', '.', (at) => mkdirSync(at('out')), false],
])('%s', async ([, watched, edit, noticed], { expect }) => {
  const dir = folder({ a: '1', b: '1', 'team/c': '1' });
  const watcher = new Watcher(join(dir, 'out'));
  watcher.add(join(dir, watched));
  edit((name) => join(dir, name));
  const signal = AbortSignal.timeout(noticed ? 30_000 : 700);
  expect(await watcher.changed(signal)).toEqual(noticed ? [join(dir, watched)] : []);
});

test('render names all that it depends on, missing files too', async () => {
  const dir = folder({
    'api.json': notes({ components: { schemas: { A: { $ref: 'a.json' }, B: { $ref: 'missing.json' } } } }),
    'a.json': {},
    'overlay.json': { overlay: '1.0.0', info: { title: 't', version: '1' }, actions: [{ target: '$', update: {} }] },
    'values.json': { spec: 'api.json', overlays: ['overlay.json'] },
    'name.txt': 'notes',
    'helper.njk': '',
    'base/template.yaml': 'name: base',
    'team/template.yaml': 'name: team\nextends: ../base',
  });
  const inputs = new Set();
  await render({
    template: join(dir, 'team'),
    settings: [{ file: join(dir, 'values.json') }, { flag: 'set-file', name: 'name', text: join(dir, 'name.txt') }],
    include: [join(dir, 'helper.njk')],
    output: join(dir, 'out'),
    review: () => {},
    onInput: (location) => inputs.add(relative(dir, location)),
  });
  expect([...inputs].sort().join(' ')).toBe(
    'a.json api.json base helper.njk missing.json name.txt overlay.json team values.json',
  );
});
