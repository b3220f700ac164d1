import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { indented, withMember } from '../../worker/console/page/json-text.ts';
import { snippetsFor } from '../../worker/console/page/snippets.ts';
import { run } from '../support/processes.ts';

const spacing = fc.constantFrom('', ' ', '\t');

test('JSON is indented as JSON.stringify would', () =>
  fc.assert(
    fc.property(fc.jsonValue({ maxDepth: 6 }), spacing, (value, space) => {
      expect(indented(JSON.stringify(value, null, space))).toBe(JSON.stringify(value, null, 2));
    }),
  ));

test('numbers keep their digits', () => {
  expect(indented('[9007199254740993,1.10,{ }]')).toBe('[\n  9007199254740993,\n  1.10,\n  {}\n]');
});

test('a member that is added to an object wins', () =>
  fc.assert(
    fc.property(fc.dictionary(fc.constantFrom('a', '}', '_dry_run'), fc.string()), spacing, (object, space) => {
      const text = withMember(space + JSON.stringify(object, null, space) + space, '_dry_run', true);
      expect(JSON.parse(text)).toEqual({ ...object, _dry_run: true });
    }),
  ));

test('a shell reads the URL of a snippet as one word', async () => {
  const url = "https://gateway.example/mcp?a=1&b=$(echo);c='d'";
  const [{ text }] = snippetsFor('-my api', url, true);
  const { stdout } = await run('sh', ['-c', `claude() { printf '%s\\n' "$@"; }; ${text}`]);
  expect(stdout.trim().split('\n').slice(4)).toEqual(['my-api', url, '--header', 'x-apikey: YOUR_API_KEY']);
});
