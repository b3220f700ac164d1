import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { notes } from '../support/gateway.ts';
import { folder, gatewright } from '../support/processes.ts';
import { template } from './support.ts';

const inFolder = (document = notes()) => {
  const cwd = folder({ 'api.json': document });
  return { cwd, run: (line: string, options = {}) => gatewright(line.split(' '), { cwd, ...options }) };
};

test.concurrent('render writes to out/ and sums up on stderr; a dry run lists changes on stdout', async () => {
  const { run } = inFolder();
  const { code, stdout, stderr } = await run('render api.json --set exclude.tags=admin');
  expect({ code, stdout }).toEqual({ code: 0, stdout: '' });
  expect(stderr).toMatch(
    /Tools +3, .*tokens \(an estimate\)\n +Skipped +1.*of the 64 MiB.*cd out && npx wrangler dev/s,
  );
  const dry = await run('render api.json --set exclude.tags=admin --set public=true --dry-run');
  expect(dry.stdout).toBe('update src/index.ts\n');
});

test.concurrent('--strict fails on a warning before anything is written', async () => {
  const { run, cwd } = inFolder(notes({ servers: [] }));
  expect(await run('render api.json --strict')).toMatchObject({ code: 1, stderr: expect.stringMatching(/--strict/) });
  expect(existsSync(join(cwd, 'out'))).toBe(false);
});

test.concurrent('tools prints a table, or JSON', async () => {
  const { run } = inFolder();
  expect((await run('tools api.json')).stdout).toMatch(/^getNote +GET +\/notes\/\{id\} +Get a note$/m);
  expect(JSON.parse((await run('tools api.json --json --set include.methods=get,post')).stdout)).toEqual({
    tools: Array(3).fill(expect.objectContaining({ inputSchema: expect.any(Object) })),
    skipped: [{ method: 'DELETE', path: '/notes/{id}', reason: expect.any(String) }],
    warnings: [],
  });
});

test.concurrent('tools does not load Nunjucks', async () => {
  const { stderr } = await inFolder().run('tools api.json', { env: { NODE_DEBUG: 'module,esm' } });
  expect(stderr).toMatch(/fastest-levenshtein/);
  expect(stderr).not.toMatch(/node_modules.nunjucks/);
});

test.concurrent.each(['render', 'tools api.json --set public', 'render api.json --output='])(
  '%s is bad usage',
  async (line) => {
    expect(await inFolder().run(line)).toMatchObject({ code: 2, stderr: expect.stringMatching(/^error: .*\nhint: /) });
  },
);

test.concurrent('tools, lint and diff see what a template of your own renders', async () => {
  const { run } = inFolder();
  const values = { owner: { type: 'string' }, 'include.methods': { default: ['get'] } };
  const flags = `--template ${template({ extends: 'mcp', values })} --set owner=us`;
  await run(`render api.json ${flags}`);
  const { skipped } = JSON.parse((await run(`tools api.json --json ${flags}`)).stdout);
  expect(skipped.map(({ method }) => method)).toEqual(['POST', 'DELETE']);
  expect((await run(`lint api.json ${flags}`)).stderr).toMatch(/^Tools: 2\./m);
  expect(await run(`diff out api.json ${flags}`)).toMatchObject({ code: 0, stdout: '' });
});

test.concurrent('help COMMAND is COMMAND --help', async () => {
  expect((await gatewright(['help', 'keys', 'list'])).stdout).toMatch(/^Usage: gatewright keys list/m);
});

test.concurrent("--help lists a template's values", async () => {
  const path = template({ extends: 'mcp', values: { owner: { type: 'string', default: 'us', description: 'Who' } } });
  const { stdout } = await gatewright(['render', '--template', path, '--help']);
  expect(stdout).toMatch(/base_path +string.*owner +string +Who \(default: us\)/s);
});
