import { randomBytes } from 'node:crypto';
import { readdirSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { folder } from '../support/processes.ts';
import { refusal, rendered, template } from '../template/support.ts';
import { repository, serve, templateAt } from './support.ts';

const from = (uri: string, options = {}) => rendered({ template: uri, settings: [], ...options });
const textOf = async (uri: string, options = {}) => (await from(uri, options)).read('a');

afterAll(() => expect(readdirSync(tmpdir()).filter((name) => name.startsWith('gatewright-git-'))).toEqual([]));

describe.concurrent('refs and paths', () => {
  const repo = repository(templateAt('src/t', 'one'));
  repo.git('tag', '-a', 'v1', '-m', 'v1');
  const middle = repo.commit(templateAt('src/t', 'two'));
  repo.commit({ ...templateAt('src/t', 'three'), ...templateAt('.', 'root'), ...templateAt('-u *', 'odd') });
  repo.git('branch', 'feature/next', repo.first);
  repo.git('branch', middle);

  test.each([
    ['a branch and a manifest', '/-/main/src/t/template.yaml', 'three'],
    ['an annotated tag', '/blob/v1/src/t/', 'one'],
    ['HEAD and the root', '/-/HEAD', 'root'],
    ['a ref with a slash', '/-/feature/next#src/t', 'one'],
    ['the same from a browser', '/tree/feature/next/src/t', 'one'],
    ['a short hash that is no tip', `/src/${middle.slice(0, 7)}/src/t`, 'two'],
    ['a full hash, though a branch has it as its name', `/-/${middle}/src/t`, 'two'],
    ['a path that looks like an option and a glob', '/-/main/-u *', 'odd'],
  ])('%s', async (_, rest, text) => expect(await textOf(repo.url + rest)).toBe(text));

  test.each([
    ['/-/mian/src/t', /has no branch, tag or commit "mian"\ndid you mean "main"/],
    ['/-/--upload-pack=x/src/t', /no branch, tag or commit "--upload-pack=x"\nit has .*main/],
    ['/-/abcdef1/src/t', /no branch, tag or commit "abcdef1"/],
    [`/-/${'1'.repeat(40)}/src/t`, /no branch, tag or commit "1111/],
    ['/-/main/src/tt', /has no "src\/tt" at main\ndid you mean "src\/t"/],
    ['/-/v1/src', /has no "src\/template.yaml" at v1/],
    ['/-/main#../..', /has no "..\/.." at main/],
    ['-not/-/main/t', /there is no such repository/],
  ])('%s is refused', async (rest, words) => expect(await refusal(from(repo.url + rest))).toMatch(words));

  test('the commit is reported, and the line of progress is ended', async () => {
    const seen: unknown[] = [];
    const listener = { onFetched: (fetched) => seen.push(fetched), onProgress: (text) => seen.push(text) };
    await from(`${repo.url}/-/v1/src/t`, { listener });
    expect(seen[0]).toBe(`Fetching ${repo.url}`);
    expect(seen.slice(-2)).toEqual([undefined, { repository: repo.url, ref: 'v1', commit: repo.first }]);
  });

  test('a repository with SHA-256 hashes', async () => {
    const { url, first } = repository(templateAt('t', 'long'), '--object-format=sha256');
    expect(await textOf(`${url}/-/${first}/t`)).toBe('long');
  });
});

describe.concurrent('a fetched template', () => {
  const outside = folder(templateAt('.', 'private'));
  const child = (path: string, parent: string) => templateAt(path, '', { extends: parent, files: [] });
  const repo = repository({
    ...templateAt('base', 'base'),
    ...child('teams/a', '../../base'),
    ...child('up', '../..'),
    ...child('absolute', outside),
    ...child('circle', '../circle'),
    ...templateAt('broken', '\n{{ nothing }}'),
    ...templateAt('filters', '{{ 1 | twice }}', { filters: 'f.mjs' }),
    'filters/f.mjs': 'export const twice = (n) => n * 2;',
    ...templateAt('near', '{% include "link" %}'),
    'near/real': 'linked',
    ...templateAt('far', '{% include "link" %}'),
    ...templateAt('beside', '{% include "link" %}'),
  });
  symlinkSync('real', join(repo.path, 'near/link'));
  symlinkSync(join(outside, 'a.njk'), join(repo.path, 'far/link'));
  symlinkSync('../base/a.njk', join(repo.path, 'beside/link'));
  symlinkSync(outside, join(repo.path, 'linked'));
  repo.commit();
  repo.git('update-index', '--add', '--cacheinfo', `160000,${repo.first},near/module`);
  repo.git('commit', '-m', 'submodule');
  const at = (path: string) => `${repo.url}/-/main/${path}`;

  test('extends another folder of its commit', async () => expect(await textOf(at('teams/a'))).toBe('base'));

  test('is extended by a local one, which is told where its URI is wrong', async () => {
    expect(await textOf(template({ extends: at('base') }))).toBe('base');
    expect(await refusal(from(template({ extends: at('nope') })))).toMatch(/template.yaml:3 .*has no "nope"/);
  });

  test('may hold a link to its own files, and a submodule is warned of', async () => {
    const { read, warnings } = await from(at('near'));
    expect([read('a'), warnings]).toEqual(['linked', ['the submodule "near/module" of the template is not fetched']]);
  });

  test('runs its filters only when allowed', async () => {
    expect(await refusal(from(at('filters')))).toContain('only with --allow-hooks');
    expect(await textOf(at('filters'), { allowHooks: true })).toBe('2');
  });

  test.each([
    ['up', /cannot extend "..\/..", which is on this machine/],
    ['absolute', /which is on this machine/],
    ['circle', /extend each other: test > test\n/],
    ['broken', /^gatewright-test-\w+@main.broken.a.njk:2: nothing is not defined/],
    ['far', /"link" leads out of the template's folder/],
    ['beside', /"link" leads out of the template's folder/],
    ['linked', /"linked" is a symbolic link/],
    ['linked/template.yaml', /"linked" is a symbolic link/],
    ['near/module', /is a submodule/],
  ])('%s is refused', async (path, words) => expect(await refusal(from(at(path)))).toMatch(words));

  test('from a server cannot extend a repository on this machine', async () => {
    const server = await serve(repository(child('t', at('base'))), 'u:p');
    expect(await refusal(from(`${server.as('u:p')}/-/main/t`))).toContain('which is on this machine');
  });
});

describe.concurrent('what is downloaded', () => {
  const SIZE = 200_000;

  async function served(settings: Record<string, string>, protocol = true) {
    const repo = repository({ ...templateAt('t', 'old'), 't/gone': randomBytes(SIZE) });
    repo.git('rm', 't/gone');
    const commit = repo.commit({ ...templateAt('t', 'new'), 'other/big': randomBytes(SIZE), big: randomBytes(SIZE) });
    repo.commit();
    for (const [key, value] of Object.entries(settings)) repo.git('config', key, value);
    const server = Object.assign(await serve(repo, 'u:p'), { protocol });
    const refs = { branch: 'main', 'full hash': commit, 'short hash': commit.slice(0, 8) };
    return { server, fetch: (kind: string) => textOf(`${server.as('u:p')}/-/${refs[kind]}/t`) };
  }

  const FILTERS = { 'uploadpack.allowFilter': 'true' };

  test.each(['branch', 'full hash', 'short hash'])('for a %s, no other folder and no older file', async (kind) => {
    const { server, fetch } = await served(FILTERS);
    expect(await fetch(kind)).toBe('new');
    expect(server.sent).toBeLessThan(SIZE / 10);
  });

  test('from a server without filters, one whole commit', async () => {
    const { server, fetch } = await served({});
    expect(await fetch('branch')).toBe('new');
    expect(Math.round(server.sent / SIZE)).toBe(2);
  });

  test.each([
    ['speaks the old protocol', 'branch', FILTERS, false],
    ['gives no commit by its hash', 'full hash', {}, false],
    ['bans a filter', 'short hash', { ...FILTERS, 'uploadpackfilter.tree.allow': 'false' }, true],
  ])('from a server that %s, what it takes', async (_, kind, settings, protocol) => {
    expect(await (await served(settings, protocol)).fetch(kind)).toBe('new');
  });
});
