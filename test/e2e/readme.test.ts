// Runs every command that the README shows, in order, as a newcomer would.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { beforeAll, expect, test } from 'vitest';
import { cloudflareStandIn } from '../support/cloudflare.ts';
import { read, rpc } from '../support/gateway.ts';
import { later } from '../support/later.ts';
import { folder, root, run } from '../support/processes.ts';

const readme = readFileSync(join(root, 'README.md'), 'utf8');
const commands = [...readme.matchAll(/```sh\n(.*?)\n```/gs)].flatMap(([, block]) =>
  block.replaceAll('\\\n', '').split('\n'),
);

let shell: { cwd: string; env: Record<string, string> };
beforeAll(async () => {
  // A copy, since another test deploys from the checkout's own examples/birds/gateway, perhaps at this moment.
  const [cwd, prefix] = [folder(), folder({ 'lib/.keep': '' })];
  const filter = (path: string) => path !== join(root, 'examples/birds/gateway');
  for (const path of ['package.json', 'examples/birds'])
    cpSync(join(root, path), join(cwd, path), { recursive: true, filter });
  for (const path of ['dist', 'node_modules']) symlinkSync(join(root, path), join(cwd, path), 'junction');
  // The install and the build are done, so their hooks are left out.
  const npm = {
    npm_config_prefix: prefix,
    npm_config_global_prefix: prefix,
    npm_config_ignore_scripts: 'true',
    npm_config_offline: 'true',
    npm_config_audit: 'false',
  };
  shell = {
    cwd,
    env: {
      ...npm,
      ...(await cloudflareStandIn()).env,
      PORT: '0',
      PATH: join(prefix, 'bin') + delimiter + process.env.PATH,
    },
  };
});

async function output(command: string) {
  const { code, stdout, stderr } = await run('sh', ['-c', command], shell);
  expect(code, stderr).toBe(0);
  return stdout + stderr;
}

/** Runs a command until it prints `last`. Stopping it is a Ctrl-C, which a terminal sends to the whole group. */
async function serving(command: string, last: string) {
  const child = spawn('sh', ['-c', command], { cwd: shell.cwd, env: { ...process.env, ...shell.env }, detached: true });
  const interrupt = () => process.kill(-child.pid, 'SIGINT');
  later(() => child.exitCode === null && child.signalCode === null && interrupt());
  let printed = '';
  for await (const line of createInterface(child.stdout)) {
    printed += `${line}\n`;
    if (line.includes(last)) break;
  }
  child.stdout.resume();
  child.stderr.resume();
  const origins = [...new Set(printed.match(/http:\/\/127\.0\.0\.1:\d+/g))];
  async function stop() {
    interrupt();
    await once(child, 'close');
    for (const origin of origins) await expect(fetch(origin)).rejects.toThrow();
  }
  return { printed, origin: origins[0], stop };
}

let example: Awaited<ReturnType<typeof serving>>;

/** By how each command starts. */
const CHECKS: Record<string, (command: string) => Promise<unknown>> = {
  async 'npm start'(command) {
    example = await serving(command, 'Ctrl-C');
    const pasted = (word: string) => output(example.printed.match(`  (${word} .*)`)[1]);
    expect(await pasted('curl')).toContain('European robin');
    expect(await pasted('npx mcp-inspector')).toContain('addSighting');
    expect(await (await fetch(`${example.origin}/mcp`, { headers: { accept: 'text/html' } })).text()).toContain(
      '<html',
    );
  },
  async curl(command) {
    expect(await output(command.replace('http://127.0.0.1:8787', example.origin))).toContain('European robin');
    await example.stop();
  },
  'npm link': async (command) =>
    expect(await output(`${command}\ncommand -v gatewright`)).toContain(shell.env.npm_config_prefix),
  'gatewright tools': async (command) => expect(await output(command)).toContain('getBird'),
  async 'gatewright dev'(command) {
    const dev = await serving(command, '/mcp');
    const { result } = await read(
      await fetch(`${dev.origin}/mcp`, rpc('tools/call', { name: 'getBird', arguments: { id: 'robin' } })),
    );
    expect(result.structuredContent).toHaveProperty('habitat');
    await dev.stop();
  },
  'gatewright render': async (command) => expect(await output(command)).toMatch(/Tools +9/),
  'npx wrangler deploy': async (command) =>
    expect(await output(command)).toContain('https://birds.stand-in.workers.dev'),
  // That is this very run.
  'npm test': async () => expect(readFileSync(join(root, '.ci/run'), 'utf8')).toMatch(/^npm test$/m),
};

test.each(commands)('%s', (command) => {
  const start = Object.keys(CHECKS).find((each) => command.startsWith(each));
  expect(start, 'a check for this command').toBeDefined();
  return CHECKS[start](command);
});

test('it lists every page, and every link in the docs leads somewhere', () => {
  const pages = readdirSync(join(root, 'docs')).filter((name) => name.endsWith('.md'));
  expect(pages.filter((name) => !readme.includes(`(docs/${name})`))).toEqual([]);
  const anchorsOf = (text: string) =>
    [...text.matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  for (const page of ['README.md', ...pages.map((name) => `docs/${name}`)]) {
    const prose = readFileSync(join(root, page), 'utf8').replace(/```.*?```|`[^`\n]*`/gs, '');
    for (const [link, path, anchor] of prose.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)) {
      const target = readFileSync(join(root, path ? join(dirname(page), path) : page), 'utf8');
      if (anchor) expect(anchorsOf(target), `${page}: ${link}`).toContain(anchor);
    }
  }
});
