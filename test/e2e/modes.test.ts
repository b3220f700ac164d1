// One gateway in workerd with everything turned on: Worker Loader, KV and the official client are all real.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { notes, read, rpc } from '../support/gateway.ts';
import { later } from '../support/later.ts';
import { gatewright } from '../support/processes.ts';
import { listenFetch, render, wranglerDev } from '../support/servers.ts';

const CUSTOM = `const forbidden = (context) => context.call('getNote', { id: '1' });
export default {
  tools: [{ name: 'mine', description: 'Mine', annotations: { readOnlyHint: true }, inputSchema: { type: 'object', properties: {} }, run: (_, context) => forbidden(context) }],
  resources: [{ uri: 'mine://one', name: 'one', read: forbidden }],
};`;

let url: string;
let key: string;
let seen: string[];
beforeEach(() => {
  seen = [];
});

beforeAll(async () => {
  const target_url = await listenFetch(({ method, url }) => {
    seen.push(`${method} ${new URL(url).pathname}`);
    return Response.json({ items: Array.from({ length: 1000 }, (_, id) => ({ id })) });
  });
  const products = { some: { mcp_tools: 'listNotes, addNote, mine' } };
  const values = { target_url, tool_mode: 'code', writes: 'confirm', keep_results: true, max_result_bytes: 2000 };
  const out = await render(notes(), { ...values, check_app_authorization: true, products });
  writeFileSync(join(out, 'src/custom.ts'), CUSTOM);
  key = (await gatewright(['keys', 'create', '--dir', out, '--product', 'some', '--app', 'test'])).stdout.trim();
  writeFileSync(join(out, '.dev.vars'), 'GATEWAY_SECRET=a-secret-for-this-test');
  url = `${await wranglerDev(out)}/mcp`;
});

const post = async (mode, method, params = {}) =>
  read(await fetch(`${url}?mode=${mode}`, rpc(method, params, { headers: { 'x-apikey': key } })));
const call = (mode, name, args = {}) => post(mode, 'tools/call', { name, arguments: args });

describe('a tool outside the product', () => {
  const args = { id: '1' };

  test.each([
    ['directly', () => call('direct', 'getNote', args), 403],
    ['as a dry run', () => call('direct', 'getNote', { ...args, _dry_run: true }), 403],
    ['as an action', () => call('grouped', 'notes', { action: 'getNote', arguments: args }), 403],
    ['through execute', () => call('search', 'execute', { name: 'getNote', arguments: args }), 403],
    ['in a batch', () => call('search', 'execute', { name: 'getNote', batch: [args] }), 200],
    ['from a script', () => call('code', 'run', { code: 'return api.getNote({ id: "1" })' }), 200],
    ['from a custom tool', () => call('direct', 'mine'), 200],
    ['from a custom resource', () => post('direct', 'resources/read', { uri: 'mine://one' }), 200],
  ])('is refused %s', async (_, attempt, status) => {
    const answer = await attempt();
    expect([answer.status, answer.text, seen]).toEqual([
      status,
      expect.stringContaining('does not include getNote'),
      [],
    ]);
  });

  test('is revealed nowhere', async () => {
    const answers = await Promise.all([
      ...['direct', 'grouped'].map((mode) => post(mode, 'tools/list')),
      call('search', 'search', { query: 'get or delete a note' }),
      ...[undefined, 'notes', 'deleteNot'].map((name) => call('search', 'describe', { name })),
      call('grouped', 'notes', { action: 'getNot' }),
      post('direct', 'resources/list'),
      ...['tag://notes', 'api://GET/notes/{id}'].map((uri) => post('direct', 'resources/read', { uri })),
      post('direct', 'completion/complete', {
        ref: { type: 'ref/prompt', name: 'draft_call' },
        argument: { name: 'name', value: '' },
      }),
    ]);
    for (const { raw } of answers) expect(raw).not.toMatch(/getNote|deleteNote|admin/);
    expect((await post('direct', 'prompts/get', { name: 'draft_call', arguments: { name: 'getNote' } })).text).toMatch(
      /^Unknown operation/,
    );
  });
});

test('a script sees whole replies, and cannot write unconfirmed', async () => {
  expect((await call('code', 'run', { code: 'return (await api.listNotes()).items.length' })).text).toBe('1000');
  expect((await call('code', 'run', { code: 'await api.addNote({ label: "a" })' })).text).toContain(
    'needs a confirmation',
  );
  expect(seen).toEqual(['GET /notes']);
});

test('a reply that was cut is read again from KV', async () => {
  const { uri } = (await call('direct', 'listNotes')).result.content.at(-1);
  expect((await call('search', 'execute', { name: 'listNotes', result: uri, select: 'items[-1].id' })).text).toBe(
    '999',
  );
  expect(seen).toEqual(['GET /notes']);
});

test.each([
  ['accept', ['POST /notes']],
  ['decline', []],
])('the official client asks the person, who may %s', async (action: any, sent) => {
  const options: any = {
    capabilities: { elicitation: { form: {} } },
    versionNegotiation: { mode: { pin: '2026-07-28' } },
  };
  const client = new Client({ name: 'test', version: '1' }, options);
  const questions = [];
  client.setRequestHandler(
    'elicitation/create',
    ({ params }) => questions.push(params.message) && { action, content: {} },
  );
  await client.connect(
    new StreamableHTTPClientTransport(new URL(url), { requestInit: { headers: { 'x-apikey': key } } }),
  );
  later(() => client.close());
  const { isError } = await client.callTool({
    name: 'execute',
    arguments: { name: 'addNote', arguments: { label: 'hello' } },
  });
  expect([questions, !!isError, seen]).toEqual([
    [expect.stringContaining('{"label":"hello"}')],
    action !== 'accept',
    sent,
  ]);
});
