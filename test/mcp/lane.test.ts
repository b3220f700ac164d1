import * as fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { gatewayFor, notes, read } from '../support/gateway.ts';

const lane = vi.hoisted(() => ({ open: true, taken: 0 }));
vi.mock('../../worker/mcp/plain.ts', async (original) => {
  const { readPlain } = await original<any>();
  return {
    readPlain(...args) {
      const plain = lane.open ? readPlain(...args) : undefined;
      if (plain) lane.taken++;
      return plain;
    },
  };
});

const P = 'io.modelcontextprotocol/';
const anything = fc.oneof(
  fc.jsonValue({ maxDepth: 1 }),
  fc.constantFrom(undefined, {}, [], true, 1.5, '2026-07-28', '2025-06-18'),
);

const wellFormed = fc
  .record({
    modern: fc.boolean(),
    id: fc.oneof(fc.integer(), fc.string()),
    call: fc.constantFrom(
      undefined,
      ['getNote', { id: 'é' }],
      ['getNote', {}],
      ['listNotes'],
      ['deleteNote', { id: '1' }],
      ['unknown'],
      ['search', { query: 'note' }],
    ),
    meta: fc.constantFrom({}, { progressToken: 7 }, { 'vendor/id': 1 }),
  })
  .map(({ modern, id, call, meta }: any) => {
    const method = call ? 'tools/call' : 'tools/list';
    const envelope = {
      [`${P}protocolVersion`]: '2026-07-28',
      [`${P}clientInfo`]: { name: 'test', version: '1' },
      [`${P}clientCapabilities`]: { roots: { listChanged: true }, elicitation: { form: {} } },
    };
    return {
      headers: modern ? { 'mcp-protocol-version': '2026-07-28', 'mcp-method': method, 'mcp-name': call?.[0] } : {},
      body: {
        jsonrpc: '2.0',
        id,
        method,
        params: { name: call?.[0], arguments: call?.[1], _meta: { ...meta, ...(modern && envelope) } },
      },
    };
  });

const META = ['body', 'params', '_meta'];
const place = fc.constantFrom(
  ...['mcp-protocol-version', 'mcp-method', 'mcp-name', 'accept'].map((key) => ['headers', key]),
  ...['jsonrpc', 'id', 'method', 'params', 'result'].map((key) => ['body', key]),
  ...['name', 'arguments', '_meta', 'cursor', 'task', 'requestState'].map((key) => ['body', 'params', key]),
  ...[
    'progressToken',
    'traceparent',
    ...['protocolVersion', 'clientInfo', 'clientCapabilities', 'logLevel', 'related-task'].map((key) => P + key),
  ].map((key) => [...META, key]),
  ...['name', 'title', 'icons'].map((key) => [...META, `${P}clientInfo`, key]),
  ...[
    ['roots'],
    ['roots', 'listChanged'],
    ['sampling'],
    ['extensions'],
    ['elicitation', 'form'],
    ['elicitation', 'form', 'applyDefaults'],
  ].map((keys) => [...META, `${P}clientCapabilities`, ...keys]),
);

test('the lane and the SDK give the same answers', async () => {
  const replies = fc.tuple(
    fc.constantFrom(200, 404),
    fc.oneof(fc.json(), fc.constantFrom('{"id":9223372036854775807}', '[1e999]', 'text')),
  );
  const options = fc.constantFrom({}, { writes: 'deny' }, { writes: 'confirm' }, { tool_mode: 'search' });
  await fc.assert(
    fc.asyncProperty(
      wellFormed,
      fc.option(fc.tuple(place, anything), { freq: 3 }),
      replies,
      options,
      async (given, change, [status, reply], settings) => {
        const request = structuredClone(given);
        const holder = change?.[0].slice(0, -1).reduce((each, key) => each?.[key], request);
        if (holder) holder[change[0].at(-1)] = change[1];
        const sendable = Object.entries(request.headers).flatMap(([name, value]) =>
          value === undefined ? [] : [[name, encodeURI(String(value).toWellFormed())]],
        );
        const headers = {
          'content-type': 'application/json',
          accept: 'application/json, text/event-stream',
          ...Object.fromEntries(sendable),
        };

        const answers = [];
        for (lane.open of [true, false]) {
          const gateway = gatewayFor(notes(), settings);
          gateway.api.reply = () => new Response(reply, { status, headers: { 'content-type': 'application/json' } });
          const answer = await read(
            await gateway.request('/mcp', { method: 'POST', headers, body: JSON.stringify(request.body) }),
          );
          // Through text once more, which makes -0 and 0 one number.
          answers.push([
            answer.status,
            JSON.parse(JSON.stringify(answer.messages)),
            gateway.api.seen.map(({ url }) => url),
          ]);
        }
        expect(answers[0]).toEqual(answers[1]);
      },
    ),
    { numRuns: 1000 },
  );
  expect(lane.taken).toBeGreaterThan(300);
});
