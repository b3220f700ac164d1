import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { Client as ClientV1 } from '@modelcontextprotocol/sdk/client/index.js';
import { StreamableHTTPClientTransport as TransportV1 } from '@modelcontextprotocol/sdk/client/streamableHttp.js';
import { later } from './later.ts';

const info = { name: 'test', version: '1' };

async function connected(client, transport): Promise<any> {
  await client.connect(transport);
  later(() => client.close());
  return client;
}

/** The official clients, by what they speak. */
export const CLIENTS = {
  'SDK 1.x': (url: string, options = {}) => connected(new ClientV1(info), new TransportV1(new URL(url), options)),
  'SDK 2.x, 2025': (url: string, options = {}) =>
    connected(new Client(info), new StreamableHTTPClientTransport(new URL(url), options)),
  'SDK 2.x, 2026-07-28': (url: string, options = {}) =>
    connected(
      new Client(info, { versionNegotiation: { mode: { pin: '2026-07-28' } } }),
      new StreamableHTTPClientTransport(new URL(url), options),
    ),
};
