import { expect, test } from 'vitest';
import { keyIdOf, readRecord } from '../../worker/access/key-record.ts';
import { gatewayFor, notes } from '../support/gateway.ts';

// As `keys create` stored it. Deployed namespaces hold such records, so this never changes: a new format gets a new one.
const VERSION_1 = {
  key: 'gw_0123456789abcdef0123456789abcdef0123456789abcdef0123456789abcdef',
  name: 'key:491daee8fc5a44b517f38bc3dde1c59a2e37074576a572b505df88092ab7a4cc',
  value:
    '{"version":1,"product":"reader","app":"support-bot","created":"2026-12-01T09:30:00.000Z","expires":"2999-01-01T00:00:00.000Z"}',
};

test('a key of version 1 keeps its id, its app and its product', async () => {
  const GATEWAY_KEYS = { get: async (name) => (name === VERSION_1.name ? VERSION_1.value : null) };
  const options = { check_app_authorization: true, products: { reader: { mcp_tools: ['listNotes'] } } };
  const { call, logged } = gatewayFor(notes(), options, { GATEWAY_KEYS });
  expect((await call('listNotes', {}, { headers: { 'x-apikey': VERSION_1.key } })).status).toBe(200);
  expect(JSON.parse(logged[0])).toMatchObject({ app: 'support-bot', key_id: '491daee8fc5a' });
  expect(keyIdOf(VERSION_1.name)).toBe('491daee8fc5a');
});

test.each([{ app: 1 }, { product: undefined }, { created: undefined }, { expires: null }, { expires: 2999 }])(
  'a record with %o is not read',
  (damage) => expect(readRecord(JSON.stringify({ ...JSON.parse(VERSION_1.value), ...damage }))).toBeUndefined(),
);
