// What users install: the packed package, outside the checkout, with only its own dependencies.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, realpathSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { birdsApi } from '../../examples/birds/api.ts';
import { repository, templateAt } from '../git/support.ts';
import { CLIENTS } from '../support/clients.ts';
import { folder, root, run } from '../support/processes.ts';
import { listenFetch, startWorker } from '../support/servers.ts';
import { contents } from '../template/support.ts';

const PATH = (process.env.PATH ?? '').split(delimiter);
const onPath = (...names: string[]) => PATH.map((each) => join(each, ...names)).filter((path) => existsSync(path));
const majorOf = (node: string) => Number(execFileSync(node, ['-p', 'parseInt(process.versions.node)']));

const older = onPath(process.platform === 'win32' ? 'node.exe' : 'node')
  .map((path) => ({ major: majorOf(path), path }))
  .find(({ major }) => major >= 20 && major < majorOf(process.execPath));
const NODES = [{ major: majorOf(process.execPath), path: process.execPath }, ...(older ? [older] : [])];

// Through npm's own script, since `npm` is a batch file on Windows.
const NPM = process.env.npm_execpath ?? onPath('node_modules/npm/bin/npm-cli.js')[0] ?? realpathSync(onPath('npm')[0]);

const PROGRAM = `
import { compile, GatewrightError, render, type RenderResult } from 'gatewright';

const { tools } = await compile({ source: 'api.yaml', overlays: ['read-only'] });
const client: RenderResult = await render({ source: 'api.yaml', template: 'client', output: 'client', dryRun: true });
// @ts-expect-error
const error = await render({ source: 'api.yaml' }).catch((thrown: unknown) => thrown);
const code = error instanceof GatewrightError && error.code;
console.log(JSON.stringify([tools.length, client.changes.some(({ path }) => path === 'src/repl.ts'), code]));
`;

const project = folder({ 'package.json': { type: 'module' }, 'program.ts': PROGRAM });
const installed = join(project, 'node_modules/gatewright');

async function succeeds(node: string, args: string[], cwd = project) {
  const { code, stdout, stderr } = await run(node, args, { cwd });
  expect(code, stdout + stderr).toBe(0);
  return stdout;
}

beforeAll(async () => {
  cpSync(join(root, 'examples/birds/openapi.yaml'), join(project, 'api.yaml'));
  const pack = [NPM, 'pack', '--ignore-scripts', '--json', '--pack-destination', project];
  const [{ filename }] = JSON.parse(await succeeds(process.execPath, pack, root));
  // Of the dependencies only wrangler has optional ones, and the Worker below runs on the checkout's.
  const quick = ['--prefer-offline', '--ignore-scripts', '--omit=optional', '--no-audit', '--no-fund'];
  await succeeds(process.execPath, [NPM, 'install', `./${filename}`, ...quick]);
  const tsc = join(root, 'node_modules/typescript/bin/tsc');
  await succeeds(process.execPath, [tsc, 'program.ts', '--strict', '--module', 'nodenext', '--target', 'es2022']);
});

test('the package holds no sources, tests or tools of its own', () => {
  expect(['cli', 'test', 'node_modules/esbuild'].filter((name) => existsSync(join(installed, name)))).toEqual([]);
});

describe('installed', () => {
  const main = join(installed, 'dist/cli/main.js');

  test('the command is linked', async () => {
    expect(await succeeds(process.execPath, [NPM, 'exec', '--no', '--', 'gatewright', '--version'])).toMatch(/^\d+\./);
  });

  test('every Node renders the same Worker, which a client can call', async () => {
    const target = `target_url=${await listenFetch(birdsApi().fetch)}`;
    const outputs = NODES.map(({ major }) => join(project, `gateway-${major}`));
    for (const [n, { path }] of NODES.entries()) {
      await succeeds(path, [main, 'render', '--set-oas', 'spec=api.yaml', '--set', target, '-o', outputs[n]]);
      expect(contents(outputs[n])).toEqual(contents(outputs[0]));
    }
    const client = await CLIENTS['SDK 2.x, 2026-07-28'](`${await startWorker(outputs.at(-1))}/mcp`);
    const { structuredContent } = await client.callTool({ name: 'getBird', arguments: { id: 'robin' } });
    expect(structuredContent.name).toBe('European robin');
  });

  test.each(NODES)('the library and its types, on Node $major', async ({ path }) => {
    expect(JSON.parse(await succeeds(path, ['program.js']))).toEqual([7, true, 'usage']);
  });

  test('a template from git, on the oldest Node', async () => {
    const uri = `${repository(templateAt('t', '{{ tools | length }}')).url}/-/main/t`;
    await succeeds(NODES.at(-1).path, [main, 'render', 'api.yaml', '-t', uri, '-o', 'team']);
    expect(contents(join(project, 'team')).a).toBe('9');
  });
});
