import { expect, test } from 'vitest';
import { gatewayFor, notes, read, rpc } from '../support/gateway.ts';

const SEARCH = { url: '/mcp?mode=search' };
const GROUPED = { url: '/mcp?mode=grouped' };
const nested = (depth: number) => `${'['.repeat(depth)}${']'.repeat(depth)}`;
const mine = (name: string, run: unknown = () => 'mine') => ({
  custom: { tools: [{ name, description: 'Mine', inputSchema: { type: 'object', properties: {} }, run }] },
});

function takingAnything(options = {}) {
  const description = notes();
  description.paths['/notes'].post.requestBody.content['application/json'].schema = {
    type: 'object',
    properties: { label: {} },
  };
  return gatewayFor(description, options, { GATEWAY_SECRET: 'secret' });
}

test.each([
  [64, 4],
  [65, 0],
])('arguments %i deep fare alike in every mode', async (depth, sent) => {
  const { call, api } = takingAnything();
  const args = { label: JSON.parse(nested(depth)) };
  await call('addNote', args);
  await call('notes', { action: 'addNote', arguments: args }, GROUPED);
  await call('execute', { name: 'addNote', arguments: args }, SEARCH);
  await call('execute', { name: 'addNote', batch: [args] }, SEARCH);
  expect(api.seen).toHaveLength(sent);
});

test.each([
  ['allow', /"succeeded":1.*too deep/],
  ['confirm', /"confirm":.*"POST".*too deep/],
])('an item that is too deep fails alone (writes=%s)', async (writes, text) => {
  const batch = [{ label: 'a' }, { label: 'DEEP' }];
  const init = rpc('tools/call', { name: 'execute', arguments: { name: 'addNote', batch } });
  const body = init.body.replace('"DEEP"', nested(20_000));
  expect((await read(await takingAnything({ writes }).request(SEARCH.url, { ...init, body }))).text).toMatch(text);
});

test.each([
  ['execute', { name: 'getNote', arguments: { id: '1' }, batch: [], select: '', confirm: '', result: '' }, SEARCH],
  ['notes', { action: 'getNote', id: '1', arguments: null }, GROUPED],
])('%s takes an empty field as one left out', async (name, args, how) =>
  expect((await gatewayFor().call(name, args, how)).text).toBe('{"ok":true}'),
);

test('describe suggests tags, and a hidden operation does not hide the tag of its name', async () => {
  const description = notes();
  description.paths['/notes'].post.operationId = 'notes';
  const { call } = gatewayFor(description, { writes: 'deny' });
  expect((await call('describe', { name: 'notes' }, SEARCH)).result.structuredContent.tag).toBe('notes');
  expect((await call('describe', { name: 'Note' }, SEARCH)).text).toContain('Nearest: notes');
});

test("a tag makes way for one of the user's tools of the same name", async () => {
  const { call, names } = gatewayFor(notes(), mine('notes'));
  expect(await names(GROUPED)).toEqual(['notes', 'notes_actions', 'admin']);
  expect((await call('notes', {}, GROUPED)).text).toBe('mine');
  expect((await call('notes_actions', { action: 'listNotes' }, GROUPED)).text).toBe('{"ok":true}');
});

test('the calls of one request share its id in the log', async () => {
  const { call, logged } = gatewayFor(
    notes(),
    mine('mine', (_, context) => context.call('listNotes')),
  );
  await call('mine');
  await call('mine');
  const ids = logged.map((line) => JSON.parse(line).request_id);
  expect(ids.map((id) => ids.indexOf(id))).toEqual([0, 0, 2, 2]);
});
