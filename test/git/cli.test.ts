// The built CLI, with the environment and the git configuration that users have.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folder, gatewright, root } from '../support/processes.ts';
import { listen } from '../support/servers.ts';
import { contents } from '../template/support.ts';
import { repository, serve, templateAt } from './support.ts';

const TOKEN = `s3cret/@$(x) '"`;
const repo = repository(templateAt('t', 'one\n', { values: { owner: { type: 'string' } } }));
const server = await serve(repo, `me:${TOKEN}`, 's3cret:');
const signedIn = `${server.as(`me:${encodeURIComponent(TOKEN)}`)}/-/main/t`;

async function render(uri: string, { config = '', env = {}, files = {}, flags = [] as string[] } = {}) {
  const home = folder({ '.gitconfig': config, ...files });
  const all = { HOME: home, TMPDIR: folder(), GIT_CONFIG_GLOBAL: join(home, '.gitconfig'), ...env };
  const result = await gatewright(['render', '-t', uri, ...flags], { cwd: home, env: all });
  expect(readdirSync(all.TMPDIR)).toEqual([]);
  expect(result.stdout + result.stderr).not.toContain('s3cret');
  return { ...result, files: contents(home) };
}

function script(name: string, body: string) {
  const path = join(folder({ [name]: `#!/bin/sh\n${body}\n` }), name);
  chmodSync(path, 0o755);
  return path;
}

describe.concurrent('over HTTP', () => {
  test("a token in the URI reaches no file, not even the user's credential store", async () => {
    const { stderr, files } = await render(signedIn, {
      config: '[credential]\nhelper = store\n[core]\nautocrlf = true',
    });
    expect(stderr).toContain(`Fetched ${server.url} at main: commit ${repo.first}\n`);
    expect(files['out/a']).toBe('one\n');
    expect(JSON.stringify(files)).not.toContain('s3cret');
  });

  test('a token alone', async () => expect((await render(`${server.as('s3cret')}/-/main/t`)).code).toBe(0));

  test.each([
    ['no name', server.url],
    ['a name', server.as('me')],
  ])("the user's credential helper, with %s in the URI", async (_, url) => {
    const files = { '.git-credentials': `${new URL(signedIn).href.replace(/(:\d+)\/.*/, '$1')}\n` };
    expect((await render(`${url}/-/main/t`, { config: '[credential]\nhelper = store', files })).code).toBe(0);
  });

  test("the user's askpass", async () => {
    const env = {
      GIT_ASKPASS: script('ask', 'case "$1" in User*) echo me;; *) printf "%s\\n" "$TOKEN";; esac'),
      TOKEN,
    };
    expect((await render(`${server.url}/-/main/t`, { env })).code).toBe(0);
  });

  test("the user's settings in the environment, from inside a git hook", async () => {
    const own = join(folder(), 'own');
    const env = {
      GIT_CONFIG_COUNT: '1',
      GIT_CONFIG_KEY_0: 'http.extraHeader',
      GIT_CONFIG_VALUE_0: `Authorization: Basic ${btoa('s3cret:')}`,
      GIT_CONFIG_PARAMETERS: "'core.pager=less'",
      EDITOR: 'vi',
      GIT_DIR: own,
      GIT_INDEX_FILE: own,
    };
    const { stderr } = await render(`${server.url}/-/main/t`, { env });
    expect([stderr.split(' ')[0], existsSync(own)]).toEqual(['Fetched', false]);
  });

  test.each([
    ['no login', `${server.url}/-/main/t`, 'authentication failed\nhint: '],
    ['a wrong password', `${server.as('me:s3cret2')}/-/main/t`, 'authentication failed'],
    ['a wrong token', `${server.as('s3cret2')}/-/main/t`, 'authentication failed'],
    ['a wrong repository', `${server.as('s3cret')}x/-/main/t`, 'no such repository'],
    ['a mistyped URI', signedIn.replace('//', '/'), 'there is no template "http:/***@127.0.0.1'],
  ])('%s', async (_, uri, words) => {
    expect(await render(uri)).toMatchObject({ code: 1, stderr: expect.stringContaining(words) });
  });

  test("--help lists a fetched template's values", async () => {
    expect((await render(signedIn, { flags: ['--help'] })).stdout).toMatch(/^ {2}owner +string/m);
  });

  test.each(['SIGINT', 'SIGTERM'] as const)('%s leaves nothing behind', async (signal) => {
    const TMPDIR = folder();
    const origin = await listen(() => child.kill(signal));
    const args = [join(root, 'dist/cli/main.js'), 'render', '-t', `${origin}/r/-/main/t`];
    const child = spawn(process.execPath, args, { cwd: folder(), env: { ...process.env, TMPDIR } });
    expect([await once(child, 'exit'), readdirSync(TMPDIR)]).toEqual([[null, signal], []]);
  });
});

describe.concurrent('over ssh', () => {
  const uri = `git@git.invalid:${repo.path}/-/main/t`;

  /** Stands in for ssh, and runs the remote command here. */
  function ssh(name: string) {
    const path = script(name, 'echo "$SSH_ASKPASS_REQUIRE $*" > "$0.seen"; for last; do :; done; exec sh -c "$last"');
    return { path, seen: () => readFileSync(`${path}.seen`, 'utf8') };
  }

  test("the user's command keeps its options, and cannot prompt", async () => {
    const [byVariable, bySetting] = [ssh('ssh'), ssh('wrapper')];
    expect((await render(uri, { env: { GIT_SSH_COMMAND: `${byVariable.path} -i key` } })).code).toBe(0);
    expect(byVariable.seen()).toMatch(/^force -i key -o BatchMode=yes .*git@git.invalid/);
    const config = `[core]\nsshCommand = ${bySetting.path} -x\n[ssh]\nvariant = simple`;
    expect((await render(uri, { config })).code).toBe(0);
    expect(bySetting.seen()).toMatch(/^force -x git@git.invalid/);
  });

  test.each([
    ['Host key verification failed.', /the host key is not known\nhint: .*known_hosts/],
    ['git@git.invalid: Permission denied (publickey).', /authentication failed\nhint: .*ssh-add/],
    ['ssh: connect to host git.invalid port 22: Connection refused', /Connection refused\n.*\nhint: /],
  ])('%s', async (said, words) => {
    const env = { GIT_SSH_COMMAND: script('ssh', `echo '${said}' >&2; exit 255`) };
    expect((await render(uri, { env })).stderr).toMatch(words);
  });
});

test('without git', async () => {
  expect((await render(signedIn, { env: { PATH: folder() } })).stderr).toMatch(/git is not installed\nhint: install/);
});

test('a path that exists wins over a URI', async () => {
  const uri = 'git@git.invalid:r/-/main/t';
  expect((await render(uri, { files: templateAt(uri, 'local') })).files['out/a']).toBe('local');
});
