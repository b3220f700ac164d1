// What depends on how workerd treats requests, bodies and clients that go away.
import { brotliCompressSync, deflateSync, gzipSync, zstdCompressSync } from 'node:zlib';
import { beforeAll, beforeEach, expect, test, vi } from 'vitest';
import { notes, read, rpc } from '../support/gateway.ts';
import { listen, render, wranglerDev } from '../support/servers.ts';

const CODINGS = { gzip: gzipSync, br: brotliCompressSync, deflate: deflateSync, zstd: zstdCompressSync };

let url: string;
let seen: { path: string; closed: boolean }[];
beforeEach(() => {
  seen = [];
});

beforeAll(async () => {
  const api = await listen((request, response) => {
    const entry = { path: request.url, closed: false };
    seen.push(entry);
    response.on('close', () => (entry.closed = true));
    if (request.url.endsWith('/stall')) return;
    const [coding, bomb] = request.url.split('/').at(-1).split('-');
    if (!CODINGS[coding]) return response.end('fine');
    const body = bomb ? Buffer.alloc(20 * 2 ** 20, 32) : 'packed';
    response.writeHead(200, { 'content-encoding': coding }).end(CODINGS[coding](body));
  });
  const Server = ['a', 'b'].map((name) => ({ name, url: `${api}/${name}` }));
  const description = notes({ 'x-target': { LoadBalancer: { Algorithm: 'LeastConnection', Server } } });
  url = `${await wranglerDev(await render(description, { upstream: { cache_ttl: 60 } }))}/mcp`;
});

const getNote = (id: string, _meta?: object) => rpc('tools/call', { name: 'getNote', arguments: { id }, _meta });
const textOf = async (id: string) => (await read(await fetch(url, getNote(id)))).text;

test('a client that leaves a stream cancels the request, and its server is no longer counted as busy', async () => {
  const client = new AbortController();
  await fetch(url, { ...getNote('stall', { progressToken: 1 }), signal: client.signal });
  client.abort();
  await vi.waitUntil(() => seen[0].closed, 20_000);
  for (const id of ['1', '2', '3']) await textOf(id);
  expect(new Set(seen.slice(1).map(({ path }) => path[1]))).toEqual(new Set(['a', 'b']));
});

test.each(['gzip', 'br', 'deflate'])('a reply in %s is read', async (coding) =>
  expect(await textOf(coding)).toBe('packed'),
);

test('a reply in zstd is an error, and not garbled', async () =>
  expect(await textOf('zstd')).toContain('answered 200 in zstd'));

test.each(['gzip', 'deflate'])('the limit counts a reply in %s decompressed', async (coding) =>
  expect(await textOf(`${coding}-bomb`)).toContain('more than the limit of 10 MiB'),
);

test('a reply is cached from one request to the next', async () =>
  expect([await textOf('same'), await textOf('same'), seen.length]).toEqual(['fine', 'fine', 1]));

test('a chunked request past the limit is 413, and the next is served', async () => {
  const body = new Blob([Buffer.alloc(8 * 2 ** 20 + 1, 32)]).stream();
  const { status } = await read(await fetch(url, { ...getNote(''), body, duplex: 'half' } as RequestInit));
  expect([status, await textOf('next')]).toEqual([413, 'fine']);
});
