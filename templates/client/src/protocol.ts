// MCP 2026-07-28 over HTTP, as far as a gateway needs it: one POST for each request, and no session.

const REVISION = '2026-07-28';

export interface Connection {
  /** The gateway's MCP endpoint. */
  url: string;
  /** For a gateway that checks API keys. */
  apiKey?: string;
  /** A bearer token, or a function that gives a fresh one for each request. */
  token?: string | (() => string | Promise<string>);
  headers?: Record<string, string>;
  fetch?: (url: string, init: RequestInit) => Promise<Response>;
}

export interface CallOptions {
  signal?: AbortSignal;
}

export type Content =
  | { type: 'text'; text: string }
  | { type: 'image' | 'audio'; data: string; mimeType: string }
  | { type: 'resource'; resource: { uri: string; mimeType: string; blob: string } };

export interface ToolResult {
  content: Content[];
  structuredContent?: Record<string, unknown>;
  isError?: boolean;
}

export interface Listing {
  name: string;
  title?: string;
  description?: string;
  inputSchema: Record<string, unknown>;
  outputSchema?: Record<string, unknown>;
}

/** The gateway answered, but not with what was asked for. */
export class GatewayError extends Error {
  override readonly name = 'GatewayError';
  /** The gateway's HTTP status, where it refused the request: 401, 403 or 429, for example. */
  readonly status?: number;
  /** The JSON-RPC error code. */
  readonly code?: number;
  /** The seconds to wait, after a 429. */
  readonly retryAfter?: number;
  /** The tool's result, where the tool itself failed. */
  readonly result?: ToolResult;

  constructor(message: string, details: Pick<GatewayError, 'status' | 'code' | 'retryAfter' | 'result'> = {}) {
    super(message);
    this.status = details.status;
    this.code = details.code;
    this.retryAfter = details.retryAfter;
    this.result = details.result;
  }
}

interface Answer<Result> {
  result?: Result & { resultType?: string };
  error?: { code?: number; message?: string };
}

export async function request<Result>(
  connection: Connection,
  method: string,
  params: { name?: string; arguments?: object },
  { signal }: CallOptions = {},
): Promise<Result> {
  const _meta = {
    'io.modelcontextprotocol/protocolVersion': REVISION,
    'io.modelcontextprotocol/clientCapabilities': {},
  };
  const headers = await headersOf(connection);
  headers.set('mcp-method', method);
  if (params.name) headers.set('mcp-name', params.name);
  const body = JSON.stringify({ jsonrpc: '2.0', id: 1, method, params: { ...params, _meta } });
  const { url, fetch: send = fetch } = connection;
  // A redirect would carry the API key to wherever it leads.
  const response = await send(url, { method: 'POST', headers, body, signal, redirect: 'manual' });

  const { result, error } = parse<Result>(await response.text());
  if (!response.ok || !result) {
    throw new GatewayError(error?.message ?? `${url} answered ${response.status}, and not as an MCP endpoint does.`, {
      status: response.ok ? undefined : response.status,
      code: error?.code,
      retryAfter: Number(response.headers.get('retry-after')) || undefined,
    });
  }
  if (result.resultType === 'input_required') {
    throw new GatewayError('The gateway asks a person to confirm this call, and this client cannot.');
  }
  return result;
}

async function headersOf({ apiKey, token, headers: more }: Connection): Promise<Headers> {
  const headers = new Headers(more);
  headers.set('content-type', 'application/json');
  headers.set('accept', 'application/json, text/event-stream');
  headers.set('mcp-protocol-version', REVISION);
  // Whatever the gateway shows to models, this client knows each tool by its own name.
  headers.set('x-mcp-tool-mode', 'direct');
  const bearer = typeof token === 'function' ? await token() : token;
  if (apiKey) headers.set('x-apikey', credential('apiKey', apiKey));
  if (bearer) headers.set('authorization', `Bearer ${credential('token', bearer)}`);
  return headers;
}

/** `Headers` would refuse it too, but with the secret in its message. */
function credential(name: string, value: string): string {
  if (/^[!-~]+$/.test(value.trim())) return value.trim();
  throw new TypeError(`The ${name} has a space or a character that is not ASCII.`);
}

function parse<Result>(text: string): Answer<Result> {
  try {
    return JSON.parse(text) ?? {};
  } catch {
    return {};
  }
}
