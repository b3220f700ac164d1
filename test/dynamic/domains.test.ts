import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as fc from 'fast-check';
import { load } from 'js-yaml';
import { expect, test } from 'vitest';
import { DOMAIN, Domains } from '../../dynamic/domains.ts';
import { readQuery } from '../../dynamic/query.ts';
import { settle } from '../../dynamic/settings.ts';
import { root } from '../support/processes.ts';

const allows = (entry: string, url: string) => new Domains([entry]).objectionTo(new URL(url)) === undefined;

test.each([
  ['api.example.com', 'https://API.example.com:443/a?b', true],
  ['api.example.com', 'http://api.example.com', false],
  ['api.example.com', 'http://api.example.com:443', false],
  ['api.example.com', 'https://api.example.com:8443', false],
  ['api.example.com', 'https://v2.api.example.com', false],
  ['api.example.com', 'https://myapi.example.com', false],
  ['api.example.com', 'https://api.example.com.other.test', false],
  ['api.example.com', 'https://api.example.com@other.test', false],
  ['api.example.com', 'https://other.test\\@api.example.com', false],
  ['api.example.com', 'https://me:word@api.example.com', false],
  ['api.example.com', 'https://api.example.com.', false],
  ['api.example.com', 'service://api.example.com', false],
  ['api.example.com', 'blob:https://api.example.com/1', false],
  ['api.example.com', 'http://127.0.0.1', false],
  ['api.example.com:8443', 'https://api.example.com:8443', true],
  ['api.example.com:8443', 'https://api.example.com', false],
  ['http://api.example.com', 'http://api.example.com:80', true],
  ['http://api.example.com', 'https://api.example.com', false],
  ['*.example.com', 'https://a.b.example.com', true],
  ['*.example.com', 'https://example.com', false],
  ['*.example.com', 'https://.example.com', false],
  ['*.example.com', 'https://badexample.com', false],
  ['*.example.com', 'https://a.example.com.', false],
  ['xn--bcher-kva.example', 'https://bücher.example', true],
  ['192.0.2.1', 'https://0xc0.0.2.1', true],
  ['192.0.2.1', 'https://[::ffff:192.0.2.1]', false],
  ['[2001:db8:0::1]', 'https://[2001:db8::1]', true],
  ['127.0.0.1', 'http://127.0.0.1:3000', true],
  ['127.0.0.1', 'http://localhost:3000', false],
  ['127.0.0.1:3000', 'http://127.0.0.1:3001', false],
  ['https://localhost', 'http://localhost', false],
])('%s and %s: %s', (entry, url, expected) => expect(allows(entry, url)).toBe(expected));

test.each([
  ...['*', '*.com', '*example.com', 'a.*.com', '*.0.0.1', '', 'example.com.', 'example.com/v1', 'me@example.com'],
  ...['ftp://example.com', 'example.com:99999', '010.0.0.1', '300.0.0.1', '2130706433', 7],
])('%j is no entry', (entry) => expect(() => new Domains([entry])).toThrow('allowed_domains[0] must be like'));

test('whatever surrounds a listed name, an allowed URL leads below it', () => {
  const pieces = fc.constantFrom('example.com', 'a', '.', '@', ':', '/', '\\', '#', '?', '%2e', '。', '443', '\t');
  return fc.assert(
    fc.property(fc.array(pieces, { maxLength: 4 }), fc.array(pieces, { maxLength: 3 }), (before, after) => {
      const url = `https://${before.join('')}.example.com${after.join('')}`;
      if (URL.canParse(url) && allows('*.example.com', url)) {
        expect(new URL(url).href).toMatch(/^https:\/\/([a-z\d]+\.)+example\.com\//);
      }
    }),
    { numRuns: 2000 },
  );
});

test('render and the Worker read entries by the same pattern', () => {
  const { values } = load(readFileSync(join(root, 'templates/dynamic/template.yaml'), 'utf8')) as any;
  expect(values.allowed_domains.pattern).toBe(DOMAIN.source);
});

test.each([
  [undefined, 'at least one domain'],
  [{ allowed_domains: [] }, 'at least one domain'],
  [{ allowed_domains: 'a.test' }, 'at least one domain'],
  [{ allowed_domains: ['a.test'], public: true }, 'no option public'],
  [{ allowed_domains: ['a.test'], upstream: { headers: {} } }, 'no option upstream.headers'],
  [{ allowed_domains: ['a.test'], writes: 'confirm' }, 'has neither'],
])('it does not start with %j', (options, message) => expect(() => settle(options as any)).toThrow(message));

const read = (query: string) => readQuery(new URLSearchParams(query), new Domains(['a.test']));

test('equal queries are read alike', () => {
  const query = {
    description: 'https://a.test/d?v=1',
    api: 'https://a.test/v1',
    prefixes: ['/a', '/b/c'],
    headers: ['x-key'],
  };
  expect(read('s=https://a.test/d?v=1&u=https://a.test/v1&f=/a,/b/c&h=x-key')).toEqual(query);
  expect(read('h=X-Key&f=b/c/&f=/a, /a,&u=https://A.test/v1/&s=https://a.test/d?v=1%23top')).toEqual(query);
});

test.each([
  ['', 400, 'Name a description'],
  ['s=api.yaml', 400, 'absolute URL'],
  ['s=https://a.test&s=https://a.test', 400, 'more than once'],
  ['s=file:///api.yaml', 403, 'neither http nor https'],
  ['s=https://me:hush@a.test', 403, 'a password'],
  ['s=https://b.test/?key=hush', 403, 'https://b.test is not in allowed_domains'],
  ['s=https://a.test&u=service://billing', 403, 'u is refused'],
  ['s=https://a.test&u=https://a.test?key=hush', 400, 'no query'],
  ['s=https://a.test&f=/a/*', 400, 'path prefixes'],
  ['s=https://a.test&h=Authorization: hush', 400, 'the name of a header'],
  ['s=https://a.test&h=Host', 400, 'cannot name host'],
  ['s=https://a.test&h=cf-access-jwt-assertion', 400, 'cannot name cf-'],
])('%j is refused with %i', (query, status, message) => {
  expect(() => read(query)).toThrow(expect.objectContaining({ status, message: expect.stringContaining(message) }));
  expect(() => read(query)).not.toThrow('hush');
});
