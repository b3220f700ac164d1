import { pathToFileURL } from 'node:url';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { isGitUri, parseGitUri, withoutSecrets } from '../../cli/template/git/uri.ts';
import { folder } from '../support/processes.ts';

const HOST = 'https://git.example';

test.each([
  [`${HOST}/o/r/blob/main/src/t/template.yaml`, `${HOST}/o/r`, 'main', 'src/t/template.yaml'],
  [`${HOST}/o/r/tree/v1/t/`, `${HOST}/o/r`, 'v1', 't'],
  [`${HOST}/o/r/blob/main/t/template.yaml#L3-L5`, `${HOST}/o/r`, 'main', 't/template.yaml'],
  [`${HOST}/g/src/r/-/blob/main/t?ref_type=heads`, `${HOST}/g/src/r`, 'main', 't'],
  [`${HOST}/g/r/-/tree/main`, `${HOST}/g/r`, 'main', ''],
  [`${HOST}/o/r/src/abc123/blob/t`, `${HOST}/o/r`, 'abc123', 'blob/t'],
  [`${HOST}/src/src/src/main/src`, `${HOST}/src/src`, 'main', 'src'],
  [`${HOST}/r/blob/main/src/t`, `${HOST}/r`, 'main', 'src/t'],
  [`${HOST}/o/r.git/-/feature/next#src/t`, `${HOST}/o/r.git`, 'feature/next', 'src/t'],
  [`${HOST}/o/r/-/team@1.0%2Bx/my%20team`, `${HOST}/o/r`, 'team@1.0+x', 'my team'],
  ['git@git.example:o/r.git/-/main/t', 'git@git.example:o/r.git', 'main', 't'],
  ['git@git.example:/srv/r.git/blob/main/t', 'git@git.example:/srv/r.git', 'main', 't'],
  ['ssh://git@git.example:2222/o/r/-/main/t', 'ssh://git@git.example:2222/o/r', 'main', 't'],
  ['ssh://git@git.example:o/r.git/-/main/t', 'git@git.example:o/r.git', 'main', 't'],
  ['file:///srv/r/-/main/t', 'file:///srv/r', 'main', 't'],
])('%s', (uri, repository, ref, path) => {
  const parsed = parseGitUri(uri);
  expect([parsed.repository, parsed.readings[0]]).toEqual([repository, { ref, path }]);
});

test('a repository on disk may lie in a folder called src', () => {
  const { href } = pathToFileURL(folder({ 'src/r/.git/HEAD': '' }));
  expect(parseGitUri(`${href}/src/r/src/main/t`).repository).toBe(`${href}/src/r`);
});

test.each(['mcp', './team', 'C:\\team', 'C://team', '@acme/team', 'a/b@c:d'])('%s is no git URI', (reference) => {
  expect(isGitUri(reference)).toBe(false);
});

test.each([
  [`${HOST}/o/r`, 'names no ref'],
  [`${HOST}/o/r/-/`, 'names no ref'],
  ['ext://sh/-/main/t', 'has the scheme ext'],
  ['ssh://-oProxyCommand=x/r/-/main/t', 'is not valid'],
  ['ssh://-o@git.example/r/-/main/t', 'is not valid'],
  ['-o@git.example:r/-/main/t', 'is not valid'],
  ['git@-oProxyCommand=x:r/-/main/t', 'is not valid'],
  ['git@git.example:--upload-pack=x/-/main/t', 'is not valid'],
  ['https://u:a%0Ahost=other@git.example/r/-/main/t', 'is not valid'],
  [`${HOST}/r/-/main/100%`, 'is not valid'],
])('%s is refused', (uri, fault) => {
  expect(() => parseGitUri(uri)).toThrow(fault);
});

test('an encoded login is read back exactly', () =>
  fc.assert(
    fc.property(fc.string({ minLength: 1 }), fc.string({ minLength: 1 }), (username, password) => {
      const uri = `https://${encodeURIComponent(username)}:${encodeURIComponent(password)}@git.example/r/-/main/t`;
      expect(parseGitUri(uri)).toMatchObject({ repository: `${HOST}/r`, login: { username, password } });
    }),
  ));

test('a token is never shown, however it is mistyped', () => {
  const marks = fc.array(fc.constantFrom(...'/?#@:%\\ 1a'), { maxLength: 3 }).map((each) => each.join(''));
  const starts = fc.constantFrom('https://', 'https://u:', 'htps://u:', 'https:/u:', 'ssh://u:', 'u:', '');
  return fc.assert(
    fc.property(starts, marks, marks, (start, inside, end) => {
      const uri = `${start}SECRET${inside}SECRET${end}@git.example/o/r/-/main/t`;
      let shown: string;
      try {
        shown = isGitUri(uri) ? parseGitUri(uri).repository : withoutSecrets(uri);
      } catch (error) {
        shown = error.message;
      }
      // In the short ssh form, what stands there is an account's name.
      if (start !== '' || !isGitUri(uri)) expect(shown).not.toMatch(/secret/i);
    }),
    { numRuns: 1000 },
  );
});
