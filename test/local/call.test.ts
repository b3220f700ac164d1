import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { notes } from '../support/gateway.ts';
import { folder, gatewright } from '../support/processes.ts';
import { listenFetch } from '../support/servers.ts';
import { CLI } from './support.ts';

const BYTES = Buffer.from([0, 255, 10, 13, 128]);
const LONG = JSON.stringify(Array.from({ length: 20_000 }, (_, n) => ({ n })));
const typed = (body, type, more = {}) => new Response(body, { headers: { 'content-type': type, ...more } });
const REPLIES = {
  digits: () => typed('{ "id": 9007199254740993 }', 'application/json', { link: '</notes?page=2>; rel="next"' }),
  text: () => typed('a\r\nb', 'text/plain'),
  bytes: () => typed(BYTES, 'application/octet-stream'),
  empty: () => new Response(null, { status: 204 }),
  missing: () => Response.json({ message: 'no such note' }, { status: 404 }),
};
const seen: Request[] = [];
const api = await listenFetch((request) => {
  seen.push(request);
  return REPLIES[request.url.split('/').at(-1)]?.() ?? typed(LONG, 'application/json');
});
const description = notes({
  servers: [{ url: api }],
  security: [{ key: [] }],
  components: { securitySchemes: { key: { type: 'apiKey', in: 'header', name: 'x-key' } } },
});
description.paths['/notes'].get['x-mcp'] = { format: 'table' };
const cwd = folder({ 'api.json': description, '.env': 'UPSTREAM_KEY=from-file\n' });
const call = (words: string[], env = {}) => gatewright(['call', 'api.json', ...words], { cwd, env });
const note = (id) => ['getNote', '--args', JSON.stringify({ id })];

test.each([
  ['JSON with its digits', note('digits'), 0, '{"id":9007199254740993}\n', 'page=2'],
  ['text as it is', note('text'), 0, 'a\r\nb', ''],
  ['no body', note('empty'), 0, '', '204'],
  ['a failure of the API', note('missing'), 1, '', 'no such note'],
  ['a missing argument', ['getNote'], 1, '', 'id'],
  ['an unknown tool', ['getNot'], 2, '', 'did you mean "getNote"'],
  ['no tool', [], 2, '', 'name a description and a tool'],
  ['no tool, with values', ['--set', 'writes=deny'], 2, '', 'name a description and a tool'],
  ['arguments that are no JSON', ['getNote', '--args', '{id:1}'], 2, '', 'quotes'],
  ['arguments that are no object', ['getNote', '--args', '[]'], 2, '', 'not a JSON object'],
])('%s', async (_, words, code, stdout, said) => {
  expect(await call(words)).toEqual({ code, stdout, stderr: expect.stringContaining(said) });
});

test('bytes are bytes, and the secret comes from .env', async () => {
  const { stdout } = await promisify(execFile)(process.execPath, [CLI, 'call', 'api.json', ...note('bytes')], {
    cwd,
    encoding: 'buffer',
  });
  expect(stdout).toEqual(BYTES);
  expect(seen.at(-1).headers.get('x-key')).toBe('from-file');
});

test('a result is whole JSON in any mode, and the environment wins over .env', async () => {
  const words = ['listNotes', '--args', '{"limit":9007199254740993}', '--set', 'tool_mode=code'];
  expect((await call(words, { UPSTREAM_KEY: 'from-shell' })).stdout).toBe(`${LONG}\n`);
  expect(seen.at(-1).url).toContain('limit=9007199254740993');
  expect(seen.at(-1).headers.get('x-key')).toBe('from-shell');
});

test('max_result_bytes cuts where it is set', async () => {
  expect(JSON.parse((await call(['listNotes', '--set', 'max_result_bytes=900'])).stdout)).toHaveProperty('_truncated');
});

test('a write that waits for a confirmation is shown, is not sent, and fails', async () => {
  const before = seen.length;
  const { code, stdout, stderr } = await call(['deleteNote', '--args', '{"id":"a"}', '--set', 'writes=confirm']);
  expect([code, JSON.parse(stdout).request.method, seen.length]).toEqual([1, 'DELETE', before]);
  expect(stderr).toContain('writes=allow');
});
