import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { folder } from './support.ts';

const MAIN = fileURLToPath(new URL('../../cli/main.ts', import.meta.url));
const transform = (cwd, args, input = '') =>
  spawnSync(process.execPath, [MAIN, 'transform', ...args], { cwd, input, encoding: 'utf8' });

test('the transforms pipe, keep the format and large integers, and warn of what is lost', () => {
  const dir = folder({
    'api.yaml': 'swagger: 2.0\ndefinitions:\n  Id: { $ref: id.json }\n  Lost: { $ref: lost.json }',
    'id.json': '{ "maximum": 9223372036854775807 }',
  });
  const bundled = transform(dir, ['resolve-refs', '-i', 'api.yaml']);
  expect(bundled.stdout).toBe(
    'swagger: "2.0"\ndefinitions:\n  Id:\n    maximum: 9223372036854775807\n  Lost:\n    $ref: lost.json\n',
  );
  expect(bundled.stderr).toMatch(/^warning: api\.yaml:4 .*lost\.json: no such file/);

  expect(transform(dir, ['oas2-to-oas3', '-o', 'out/api.json'], bundled.stdout)).toMatchObject({
    status: 0,
    stdout: '',
  });
  expect(readFileSync(join(dir, 'out/api.json'), 'utf8').replace(/\s/g, '')).toBe(
    '{"openapi":"3.0.4","components":{"schemas":{"Id":{"maximum":9223372036854775807},"Lost":{"$ref":"lost.json"}}}}',
  );
});
