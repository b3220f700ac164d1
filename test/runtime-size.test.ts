// Each Worker parses the whole runtime at every cold start.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { root } from './support/processes.ts';

const BUDGET_KIB = 620;

test(`the runtime stays within ${BUDGET_KIB} KiB, and needs one module of Node`, () => {
  const runtime = readFileSync(join(root, 'templates/mcp/runtime/index.js'), 'utf8');
  expect(Buffer.byteLength(runtime) / 1024).toBeLessThanOrEqual(BUDGET_KIB);
  expect(runtime.match(/from\s*"node:\w+"/g)).toEqual(['from"node:async_hooks"']);
});

test('it is ASCII, since one wider character makes V8 hold the whole bundle at two bytes each', () => {
  const runtime = readFileSync(join(root, 'templates/mcp/runtime/index.js'), 'utf8');
  expect(runtime.match(/.{0,20}\P{ASCII}/gu)).toBeNull();
});

test('no code of the CLI reaches it, and a plain call loads no heavy library', async () => {
  const options: any = { absWorkingDir: root, entryPoints: ['worker/index.ts'], packages: 'external', format: 'esm' };
  const { inputs } = (await build({ ...options, bundle: true, metafile: true, write: false })).metafile;
  expect(Object.keys(inputs).filter((path) => !path.startsWith('worker/'))).toEqual([]);

  const eager = new Set(['worker/index.ts']);
  for (const path of eager)
    for (const each of inputs[path]?.imports ?? []) if (each.kind === 'import-statement') eager.add(each.path);
  expect([...eager].filter((path) => /^[@\w]/.test(path) && !path.startsWith('worker/')).sort()).toEqual([
    '@cfworker/json-schema',
    'fastest-levenshtein',
  ]);
});
