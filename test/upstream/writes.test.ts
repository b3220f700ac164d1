// Nothing that the gateway does or says may lead to a write being made twice.
import { expect, test } from 'vitest';
import { gatewayFor, notes } from '../support/gateway.ts';

test.each([200, 503])('a GET that x-mcp calls a write is neither cached nor retried after %i', async (status) => {
  const description = notes();
  description.paths['/notes'].get['x-mcp'] = { annotations: { readOnlyHint: false } };
  const { call, api } = gatewayFor(description, { upstream: { cache_ttl: 60 } });
  api.reply = () => new Response(null, { status });
  await call('listNotes');
  await call('listNotes');
  expect(api.seen).toHaveLength(2);
});

test.each([
  ['is not found', () => new Response(null, { status: 404 })],
  ['cannot be reached', () => Promise.reject(new Error('reset'))],
  ['is too large', () => new Response(new Uint8Array(11 * 2 ** 20))],
  ['redirects for ever', () => new Response(null, { status: 302, headers: { location: '/again' } })],
])('a write that is answered 303 is no error where its outcome %s', async (_, outcome) => {
  const { call, api } = gatewayFor();
  api.reply = ({ method }) =>
    method === 'POST' ? new Response(null, { status: 303, headers: { location: '/notes/7' } }) : outcome();
  const { result, text } = await call('addNote', { label: 'a' });
  expect([result.isError, text]).toEqual([undefined, expect.stringMatching(/303 See Other.*\/notes\/7/s)]);
});
