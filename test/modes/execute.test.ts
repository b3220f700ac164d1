import { describe, expect, test } from 'vitest';
import { keyStore } from '../support/access.ts';
import { gatewayFor, notes } from '../support/gateway.ts';

const search = { url: '/mcp?mode=search' };
const items = Array.from({ length: 500 }, (_, id) => ({ id, label: `nöte ${id}` }));

describe('controls on a direct tool', () => {
  test('are taken with an underscore, and not advertised', async () => {
    const { call, post, api } = gatewayFor();
    api.reply = () => Response.json({ items });
    expect((await call('listNotes', { _select: 'items[:2]', _format: 'table' })).text).toBe(
      'id\tlabel\n0\tnöte 0\n1\tnöte 1',
    );
    expect((await post('tools/list')).raw).not.toContain('_select');
  });

  test('yield to a parameter of the same name', async () => {
    const description = notes();
    description.paths['/notes'].get.parameters = [{ name: '_format', in: 'query', schema: { type: 'string' } }];
    const { call, api } = gatewayFor(description);
    await call('listNotes', { _format: 'xml' });
    expect(api.seen[0].url).toContain('?_format=xml');
  });

  test("replace x-mcp's", async () => {
    const { call } = gatewayFor(notes({ 'x-mcp': { select: 'ok' } }));
    expect([(await call('listNotes')).text, (await call('listNotes', { _select: '@' })).text]).toEqual([
      'true',
      '{"ok":true}',
    ]);
  });

  test.each([{ _select: 'a[' }, { _format: 'csv' }])('%j is refused before a write is sent', async (control) => {
    const { call, api } = gatewayFor();
    expect([(await call('addNote', { label: 'a', ...control })).result.isError, api.seen.length]).toEqual([true, 0]);
  });
});

describe('a batch', () => {
  test('answers item i with result i, a few at a time, whatever fails', async () => {
    const { call, api } = gatewayFor();
    let [open, most] = [0, 0];
    api.reply = async ({ url }) => {
      const id = Number(url.split('/').at(-1));
      most = Math.max(most, ++open);
      await new Promise((resolve) => setTimeout(resolve, id % 3));
      open--;
      return Response.json({ id }, { status: id === 7 ? 404 : 200 });
    };
    const batch: any[] = Array.from({ length: 50 }, (_, id) => ({ id: `${id}` }));
    [batch[3], batch[4]] = [{}, 5];
    const { summary, results } = (await call('execute', { name: 'getNote', batch }, search)).result.structuredContent;
    expect(summary).toEqual({ total: 50, succeeded: 47, failed: 3 });
    expect(results).toEqual(
      batch.map((_, id) =>
        [3, 4, 7].includes(id) ? { ok: false, error: expect.any(String) } : { ok: true, result: { id } },
      ),
    );
    expect(most).toBe(5);
  });

  test('stays within the bound, with every item in it', async () => {
    const { call, api } = gatewayFor(notes(), { max_result_bytes: 8000 });
    api.reply = () => Response.json({ items });
    const { text, result } = await call('execute', { name: 'listNotes', batch: Array(10).fill({}) }, search);
    expect(Buffer.byteLength(text)).toBeLessThanOrEqual(8000);
    expect(result.structuredContent.results.map((each) => each.result.items[0])).toEqual(Array(10).fill(items[0]));
  });

  test('carries binary content beside the results', async () => {
    const { call, api } = gatewayFor();
    api.reply = ({ url }) => new Response(url.at(-1), { headers: { 'content-type': 'image/png' } });
    const { content, structuredContent } = (
      await call('execute', { name: 'getNote', batch: [{ id: 'a' }, { id: 'b' }] }, search)
    ).result;
    expect(structuredContent.results.map(({ result }) => atob(content[result._content].data))).toEqual(['a', 'b']);
  });

  test('counts each item against a rate limit', async () => {
    let left = 2;
    const { call } = gatewayFor(
      notes({ 'x-mcp': { rate_limit: { limit: 2, period: 60 } } }),
      {},
      { GATEWAY_RATE_2_PER_60: { limit: async () => ({ success: left-- > 0 }) } },
    );
    const { status, result } = await call('execute', { name: 'listNotes', batch: [{}, {}, {}] }, search);
    expect([status, result.structuredContent.summary.failed]).toEqual([200, 1]);
  });

  test.each([{ batch: [] }, { batch: Array(51).fill({}) }, { batch: [{}], arguments: { limit: 1 } }])(
    'is refused whole (%#)',
    async (more) => {
      const { call, api } = gatewayFor();
      expect([(await call('execute', { name: 'listNotes', ...more }, search)).result.isError, api.seen.length]).toEqual(
        [true, 0],
      );
    },
  );
});

describe('keep_results', () => {
  async function cut(put?: () => Promise<void>) {
    const [store, kept] = [keyStore(), new Map()];
    const GATEWAY_RESULTS = {
      put: put ?? (async (name, value, { metadata }) => kept.set(name, { value: value.slice().buffer, metadata })),
      getWithMetadata: async (name) => kept.get(name) ?? { value: null, metadata: null },
    };
    const options = { keep_results: true, max_result_bytes: 4000, check_app_authentication: true };
    const gateway = gatewayFor(notes(), options, { ...store.env, GATEWAY_RESULTS });
    gateway.api.reply = () => Response.json({ items });
    const [owner, other] = [
      { headers: { 'x-apikey': await store.add('p') } },
      { headers: { 'x-apikey': await store.add('p') } },
    ];
    const { result } = await gateway.call('listNotes', {}, owner);
    return { ...gateway, owner, other, result, uri: result.content.find(({ type }) => type === 'resource_link')?.uri };
  }

  test('a later select reads the whole reply, for its caller alone', async () => {
    const { call, api, owner, other, result } = await cut();
    const [id] = /[\da-f]{32}/.exec(result.structuredContent._truncated);
    const again = (who) =>
      call('execute', { name: 'listNotes', result: id, select: 'items[-1].id' }, { ...search, ...who });
    expect([(await again(owner)).text, (await again(other)).text]).toEqual([
      '499',
      expect.stringContaining('no such result'),
    ]);
    expect((await call('listNotes', { _result: id, _select: 'length(items)' }, owner)).text).toBe('500');
    expect(api.seen).toHaveLength(1);
  });

  test('the link gives it in parts', async () => {
    const { post, owner, other, uri } = await cut();
    let text = '';
    for (let next = uri; next; ) {
      const [part, more] = (await post('resources/read', { uri: next }, owner)).result.contents;
      expect(Buffer.byteLength(part.text)).toBeLessThanOrEqual(4000);
      text += part.text;
      next = more?.uri;
    }
    expect(JSON.parse(text)).toEqual({ items });
    expect((await post('resources/read', { uri }, other)).error.code).toBe(-32602);
  });

  test('a store that fails costs only the rest', async () => {
    const { result, uri } = await cut(() => Promise.reject(new Error('down')));
    expect([uri, result.structuredContent.items[0]]).toEqual([undefined, items[0]]);
  });
});
