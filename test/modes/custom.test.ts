import { readFileSync } from 'node:fs';
import { Hono } from 'hono';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { birdsApi } from '../../examples/birds/api.ts';
import custom from '../../examples/birds/custom.ts';
import { createGateway } from '../../worker/index.ts';
import { catalogOf, gatewayFor, notes, read, rpc } from '../support/gateway.ts';

const tool = (run, more = {}) => ({
  name: 'mine',
  description: 'Mine',
  inputSchema: { type: 'object', properties: {} },
  run,
  ...more,
});
const having = (one, options = {}) =>
  gatewayFor(notes(), { custom: { tools: [one] }, ...options }, { GATEWAY_SECRET: 'secret' });

test("the example's tool is listed, found, validated and run", async () => {
  const { call, names, api } = gatewayFor(parse(readFileSync('examples/birds/openapi.yaml', 'utf8')), { custom });
  api.reply = birdsApi().fetch;
  for (const url of ['/mcp', '/mcp?mode=grouped']) {
    expect(await names({ url })).toContain('birdsStillToSee');
    expect((await call('birdsStillToSee', {}, { url })).result.structuredContent).toEqual({
      birds: ['Common kingfisher', 'Common cuckoo'],
    });
  }
  const { results } = (await call('search', { query: 'birds not seen yet' }, { url: '/mcp?mode=search' })).result
    .structuredContent;
  expect(results[0].name).toBe('birdsStillToSee');
  expect((await call('birdsStillToSee', { habitat: 'moon' })).text).toContain('woodland');
});

test.each([
  [() => 'plain text', 'plain text', undefined],
  [() => Promise.reject(new Error('it broke')), 'it broke', true],
  [(_, { call }) => call('getNote', {}), expect.stringContaining('id'), true],
  [() => Promise.reject({ code: 7 }), '{"code":7}', true],
  [() => Promise.reject(new RangeError()), 'RangeError', true],
  [() => ({ at: new Date(0), id: 2n ** 60n }), '{"at":"1970-01-01T00:00:00.000Z","id":1152921504606846976}', undefined],
  [(_, { call }) => ({ notes: [call('listNotes')] }), expect.stringMatching(/result\.notes\[0\].*await it/), true],
  [() => new Map([[1, 2]]), expect.stringContaining('result is of type Map'), true],
  [() => new Response('x'), expect.stringContaining('of type Response'), true],
])('what it returns or throws is the result (%#)', async (run, text, isError) => {
  const answer = await having(tool(run)).call('mine');
  expect([answer.text, answer.result.isError]).toEqual([text, isError]);
});

test('one confirmation covers its writes, unless it claims to be read-only', async () => {
  const run = (_, { call }) => call('deleteNote', { id: '1' });
  const honest = having(tool(run), { writes: 'confirm' });
  await honest.call('mine', { _confirm: (await honest.call('mine')).result.structuredContent.confirm });
  const lying = having(tool(run, { annotations: { readOnlyHint: true } }), { writes: 'confirm' });
  expect((await lying.call('mine')).text).toContain('needs a confirmation');
  expect([honest.api.seen.length, lying.api.seen.length]).toEqual([1, 0]);
});

const taking = (a, more = {}) => ({ inputSchema: { type: 'object', properties: { a }, ...more } });

test.each([
  [{ name: 'getNote' }, /two tools are named getNote/],
  [{ name: 'my tool' }, /custom\.tools\[0\]\.name/],
  [{ run: undefined }, /custom\.tools\[0\]\.run must be a function/],
  [taking({ $ref: '#/$defs/a' }), /no \$ref/],
  [taking('string'), /inputSchema\.properties\.a must be a schema/],
  [taking({ items: { anyOf: [{ type: 'int' }] } }), /a\.items\.anyOf\[0\]\.type must be/],
  [taking({ oneOf: {} }), /a\.oneOf must be a list/],
  [taking({ enum: 'x' }), /a\.enum must be a list/],
  [taking({ pattern: '(' }), /a\.pattern must be/],
  [taking({ required: true }), /a\.required must be a list/],
  [taking({}, { required: ['b'] }), /required\[0\] must be the name of a property/],
])('a tool with %j is refused when the gateway is built', (more, message) =>
  expect(() => having(tool(() => 1, more))).toThrow(message),
);

const resource = { uri: 'guide://notes', name: 'notes', read: ({ call }) => call('listNotes') };
const prompt = { name: 'notes', get: (_, { call }) => call('listNotes') };

test('data from a resource or a prompt is JSON text', async () => {
  const { post } = gatewayFor(notes(), { custom: { resources: [resource], prompts: [prompt] } });
  expect((await post('resources/read', { uri: resource.uri })).result.contents[0].text).toBe('{"ok":true}');
  expect((await post('prompts/get', { name: 'notes' })).result.messages[0].content.text).toBe('{"ok":true}');
});

test.each([
  [{ resources: [resource, resource] }, 'resources[1].uri repeats'],
  [{ prompts: [prompt, prompt] }, 'prompts[1].name repeats'],
  [{ resources: [{ ...resource, uri: 'notes' }] }, 'must be a URI'],
  [{ resources: [{ ...resource, uri: 'tag://notes' }] }, 'outside tag://'],
])('%j is refused when the gateway is built', (custom, message) =>
  expect(() => gatewayFor(notes(), { custom })).toThrow(message),
);

test('a gateway mounts in a Hono app', async () => {
  const gateway = createGateway(catalogOf(notes()), {
    base_path: '/agents/mcp',
    fetch: async (url) => new Response(url),
    log: () => {},
  });
  const app = new Hono<{ Bindings: object }>().all('/agents/*', (c) => gateway.fetch(c.req.raw, c.env));
  expect((await read(await app.request('/agents/mcp', rpc('tools/call', { name: 'listNotes' })))).text).toBe(
    'https://api.example/notes',
  );
});
