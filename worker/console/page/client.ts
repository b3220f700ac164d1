// An MCP client of revision 2026-07-28, in which each request stands alone.
import type { ToolResult } from '../../outcome.ts';
import { objectOf, parsed } from './json-text.ts';

const REVISION = '2026-07-28';
const ENVELOPE = JSON.stringify({
  'io.modelcontextprotocol/protocolVersion': REVISION,
  'io.modelcontextprotocol/clientInfo': { name: 'gatewright-console', version: '1' },
  'io.modelcontextprotocol/clientCapabilities': {},
});

export interface Credentials {
  key: string;
  token: string;
}

/** The gateway answered, but with no result. */
export class Refused extends Error {
  readonly status: number;
  readonly headers: Headers;

  constructor(message: string, { status, headers }: Response) {
    super(message);
    this.status = status;
    this.headers = headers;
  }

  get wantsKey(): boolean {
    return /^ApiKey\b/i.test(this.headers.get('www-authenticate') ?? '');
  }
}

export class Client {
  credentials: Credentials = { key: '', token: '' };
  /** Known once the gateway has asked for one. */
  needsKey = false;
  readonly #endpoint: URL;

  constructor(url: string) {
    this.#endpoint = new URL(url);
    // It would win over the header that asks for a tool for each operation.
    this.#endpoint.searchParams.delete('mode');
  }

  ask<Result>(method: string, params: { uri?: string; cursor?: string } = {}): Promise<Result> {
    const members = Object.entries(params).map(([name, value]): [string, string] => [name, JSON.stringify(value)]);
    return this.#post(method, members, params.uri);
  }

  /** `args` is JSON text. */
  call(name: string, args: string): Promise<ToolResult> {
    const members: [string, string][] = [
      ['name', JSON.stringify(name)],
      ['arguments', args],
    ];
    return this.#post('tools/call', members, name);
  }

  async #post<Result>(method: string, members: [string, string][], name?: string): Promise<Result> {
    const { key, token } = this.credentials;
    const params = objectOf([...members, ['_meta', ENVELOPE]]);
    const response = await fetch(this.#endpoint, {
      method: 'POST',
      // A key must not follow a redirect to another address.
      redirect: 'error',
      headers: {
        'content-type': 'application/json',
        accept: 'application/json, text/event-stream',
        'mcp-protocol-version': REVISION,
        'mcp-method': method,
        'x-mcp-tool-mode': 'direct',
        ...(name && { 'mcp-name': name }),
        ...(key && { 'x-apikey': key }),
        ...(token && { authorization: `Bearer ${token}` }),
      },
      body: `{"jsonrpc":"2.0","id":1,"method":"${method}","params":${params}}`,
    });
    // The gateway opens a stream only for a client that asks for progress.
    const answer = parsed(await response.text()) as { result?: Result; error?: { message?: string } } | undefined;
    if (answer?.result) return answer.result;
    const refusal = new Refused(answer?.error?.message ?? 'The answer is no MCP message.', response);
    this.needsKey ||= refusal.wantsKey;
    throw refusal;
  }
}
