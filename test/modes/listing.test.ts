import { describe, expect, test } from 'vitest';
import { ERAS, gatewayFor, notes } from '../support/gateway.ts';

const search = { url: '/mcp?mode=search' };
const grouped = { url: '/mcp?mode=grouped' };

test.each([
  [{}, { headers: { 'x-mcp-tool-mode': 'grouped' } }, ['notes', 'admin']],
  [{ tool_mode: 'grouped' }, search, ['search', 'describe', 'execute']],
  [{ tool_mode: 'search' }, { url: '/mcp?mode=direct&tools=getNote' }, ['getNote']],
  [{ tool_mode: 'code' }, {}, ['search', 'describe', 'execute', 'run']],
])('with %j, %j lists %j', async (options, how, names) => {
  for (const era of ERAS) expect(await gatewayFor(notes(), options).names({ ...how, era })).toEqual(names);
});

test.each(['code', 'other'])('the mode %s is refused where it was not rendered in', async (mode) => {
  expect((await gatewayFor().post('tools/list', {}, { url: `/mcp?mode=${mode}` })).status).toBe(400);
});

describe('search mode', () => {
  test('lists in 1,450 bytes with everything turned on', async () => {
    const { result } = await gatewayFor(notes(), { keep_results: true, writes: 'confirm' }).post(
      'tools/list',
      {},
      search,
    );
    expect(JSON.stringify(result.tools).length).toBeLessThanOrEqual(1450);
  });

  test('finds, describes and executes', async () => {
    const { call, api } = gatewayFor();
    const { results } = (await call('search', { query: 'add a note', limit: 1 }, search)).result.structuredContent;
    expect(results).toEqual([{ name: 'addNote', method: 'POST', path: '/notes', summary: 'Add a note' }]);
    const { example } = (await call('describe', { name: 'addNote' }, search)).result.structuredContent;
    await call('execute', example, search);
    expect(await api.seen[0].json()).toEqual({ label: '<label>' });
  });

  test('describes the tags and the access, and a tag', async () => {
    const { call } = gatewayFor(notes({ tags: [{ name: 'notes', description: 'Short <b>texts</b>' }] }), {
      writes: 'deny',
    });
    expect((await call('describe', {}, search)).result.structuredContent).toEqual({
      api: 'Notes',
      access: { operations: 2, writes: 'deny' },
      tags: [{ name: 'notes', operations: 2, description: 'Short texts' }],
    });
    expect((await call('describe', { name: 'notes', select: 'operations[].name' }, search)).text).toBe(
      '["listNotes","getNote"]',
    );
  });

  test('describes what the listing had to cut, and the reply even where it is not advertised', async () => {
    const node = { $ref: '#/components/schemas/Node' };
    const Node = {
      type: 'object',
      properties: { size: { type: 'integer', maximum: 9, description: 'How big' }, next: node },
    };
    const description = notes({ components: { schemas: { Node } }, 'x-mcp': { select: '[].size' } });
    const { post } = description.paths['/notes'];
    post.requestBody.content['application/json'].schema = { type: 'object', properties: { tree: node } };
    post.responses[200].content = { 'application/json': { schema: { type: 'array', items: node } } };
    const described = (await gatewayFor(description).call('describe', { name: 'addNote' }, search)).result
      .structuredContent;
    expect(described.arguments.properties.tree.properties.size).toEqual(Node.properties.size);
    expect(described.arguments.$defs.s1.properties).toEqual({
      size: { type: 'integer', maximum: 9 },
      next: { $ref: '#/$defs/s1' },
    });
    expect(described).toMatchObject({ reply: [{ size: 'integer' }], default_select: '[].size' });
  });

  test('an unknown operation is a result with the nearest names', async () => {
    const { result, text } = await gatewayFor().call('execute', { name: 'getNotes' }, search);
    expect([result.isError, text]).toEqual([true, expect.stringContaining('getNote')]);
  });
});

describe('grouped mode', () => {
  test('a tool tells its actions and their arguments', async () => {
    const [tool] = (await gatewayFor().post('tools/list', {}, grouped)).result.tools;
    expect(tool.inputSchema.properties.action.enum).toEqual(['listNotes', 'addNote', 'getNote']);
    expect(tool.description).toContain('listNotes(limit?): List notes\naddNote(label): Add a note');
  });

  test('arguments may stand under `arguments` or beside the action', async () => {
    const { call, api } = gatewayFor();
    await call('notes', { action: 'getNote', arguments: { id: '1' } }, grouped);
    await call('notes', { action: 'getNote', id: '2' }, grouped);
    expect((await call('notes', { action: 'deleteNote', id: '3' }, grouped)).text).toContain('Unknown action');
    expect(
      (await call('notes', { action: 'getNote', describe: true }, grouped)).result.structuredContent.arguments.required,
    ).toEqual(['id']);
    expect(api.seen.map(({ url }) => url.at(-1))).toEqual(['1', '2']);
  });

  test('every tag gets a legal name of its own, and every operation a tag', async () => {
    const tags = ['a b', 'a_b', '2 é', '注文', 'x'.repeat(80), undefined];
    const paths = Object.fromEntries(
      tags.map((tag, n) => [`/api/v1/things/${n}`, { get: { tags: tag && [tag], responses: {} } }]),
    );
    const names = await gatewayFor(notes({ paths })).names(grouped);
    expect(names).toEqual(
      [/^a_b_\w+$/, /^a_b$/, /^_2_e$/, /^tag_\w+$/, /^\w{64}$/, /^things$/].map((each) => expect.stringMatching(each)),
    );
  });

  test("a large group's description stays within what clients take", async () => {
    const paths = Object.fromEntries(
      Array.from({ length: 300 }, (_, n) => [`/things/${n}`, { get: { responses: {} } }]),
    );
    const [tool] = (await gatewayFor(notes({ paths })).post('tools/list', {}, grouped)).result.tools;
    expect([tool.description.length <= 2000, tool.inputSchema.properties.action.enum.length]).toEqual([true, 300]);
  });
});

describe.each(ERAS)('resources and prompts (%s)', (era) => {
  const { post } = gatewayFor();
  const read = async (uri) => JSON.parse((await post('resources/read', { uri }, { era })).result.contents[0].text);

  test('lead from a tag to an operation', async () => {
    const { resources } = (await post('resources/list', {}, { era })).result;
    expect(resources.map(({ uri }) => uri)).toEqual(expect.arrayContaining(['tag://admin', 'api://GET/notes/{id}']));
    const [{ uri }] = (await read('tag://admin')).operations;
    expect([(await read(uri)).name, (await read(encodeURI(uri))).name]).toEqual(['deleteNote', 'deleteNote']);
    expect((await post('resources/read', { uri: 'api://PUT/notes' }, { era })).error.data).toEqual({
      uri: 'api://PUT/notes',
    });
  });

  test('a prompt holds the operation, and its name is completed', async () => {
    const { messages } = (
      await post('prompts/get', { name: 'draft_call', arguments: { name: 'addNote', goal: 'say hi' } }, { era })
    ).result;
    expect(messages[0].content.text).toMatch(/say hi[\s\S]*"label"/);
    expect((await post('prompts/get', { name: 'explain_operation' }, { era })).error.code).toBe(-32602);
    const asked = { ref: { type: 'ref/prompt', name: 'draft_call' }, argument: { name: 'name', value: 'del' } };
    expect((await post('completion/complete', asked, { era })).result.completion.values).toEqual(['deleteNote']);
  });
});
