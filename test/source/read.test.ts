import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { located } from '../../cli/problem.ts';
import { readData, readText } from '../../cli/source/read.ts';
import { api, folder, load, redirect, ref, serve } from './support.ts';

const withPath = (target) => api({ paths: { '/a': ref(target) } });
const signedIn = (url) => url.replace('//', '//me:s%40cret@');
const failure = (location) => readData(location, expect.unreachable).then(expect.unreachable, located);

test('says why a path cannot be read', async () => {
  const dir = folder({ 'huge.yaml': '' });
  truncateSync(join(dir, 'huge.yaml'), 129 * 2 ** 20);
  expect(await failure(join(dir, 'absent.yaml'))).toMatch(/absent\.yaml: no such file/);
  expect(await failure(dir)).toMatch(/a folder/);
  expect(await failure(join(dir, 'huge.yaml'))).toMatch(/size limit of 128 MiB/);
});

test('reads text from a file: URL', async () => {
  const url = pathToFileURL(join(folder({ 'a b.txt': '\ufeffhello' }), 'a b.txt'));
  expect(await readText(url.href, expect.unreachable)).toBe('hello');
});

test.each([
  ['/absent', /answered 404/],
  ['/page', /HTML page/],
  ['/loop', /more than 10 times/],
  ['/cut', /cannot fetch/],
])('names neither credentials nor query when %s fails', async (path, why) => {
  const { url } = await serve({
    '/page': '<html>',
    '/loop': redirect('/loop'),
    '/cut': (response) => response.destroy(),
  });
  const message = await failure(`${signedIn(url)}${path}?token=hush`);
  expect(message).toMatch(why);
  expect(message).toContain(url + path);
  expect(message).not.toMatch(/cret|hush/);
});

test('resolves references against the final URL, with the same credentials', async () => {
  const { url, seen } = await serve({
    '/latest': redirect('/v2/api?sig=1'),
    '/v2/api': withPath('a'),
    '/v2/a': { get: {} },
  });
  const description = await load(`${signedIn(url)}/latest`);
  expect([description.url, description.document.paths]).toEqual([`${url}/v2/api`, { '/a': { get: {} } }]);
  expect(seen.map(({ authorization }) => authorization)).toEqual(Array(3).fill(`Basic ${btoa('me:s@cret')}`));
});

test('reaches another origin only when allowed, by redirect too, and without credentials', async () => {
  const other = await serve({ '/a': { get: {} } });
  const own = await serve({
    '/direct': withPath(`${other.url}/a?key=hush`),
    '/indirect': withPath('hop'),
    '/hop': redirect(`${other.url}/a`),
  });
  const sources = [
    `${signedIn(own.url)}/direct`,
    `${signedIn(own.url)}/indirect`,
    { 'api.json': withPath(`${other.url}/a`) },
  ];
  for (const source of sources) {
    const { unresolved, document } = await load(source);
    expect(unresolved.get(document.paths['/a'].$ref).hint).toContain(`--allow-refs-from ${other.url}`);
    expect(JSON.stringify([...unresolved])).not.toMatch(/cret|hush/);
  }
  expect(other.seen).toEqual([]);
  for (const source of sources) expect((await load(source, [other.url])).document.paths['/a']).toEqual({ get: {} });
  expect(other.seen.map(({ authorization }) => authorization)).toEqual([undefined, undefined, undefined]);
});

test('a remote file reads no local one', async () => {
  const local = pathToFileURL(join(folder({ 'a.json': { get: {} } }), 'a.json')).href;
  const { url } = await serve({
    '/api': withPath(local),
    '/item': ref(local),
    '/moved': withPath('hop'),
    '/hop': redirect(local),
  });
  for (const source of [`${url}/api`, `${url}/moved`, { 'api.json': withPath(`${url}/item`) }]) {
    const { unresolved } = await load(source, [url]);
    expect([...unresolved.values()]).toMatchObject([{ message: expect.stringMatching(/local files|file: URL/) }]);
  }
});

test.each(['example.com', 'https://example.com/schemas'])('%s is no origin', async (origin) => {
  await expect(load({ 'api.json': api({}) }, [origin])).rejects.toMatchObject({ code: 'usage' });
});
