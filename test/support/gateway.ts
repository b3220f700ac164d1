// A gateway in this process: a Request in, a Response out, and an API that is a function.
import { compile } from '../../cli/compile/index.ts';
import { createGateway } from '../../worker/index.ts';

export type Era = 'legacy' | 'modern';
export const ERAS: Era[] = ['legacy', 'modern'];

const id = { name: 'id', in: 'path', required: true, schema: { type: 'string' } };
const label = { type: 'object', required: ['label'], properties: { label: { type: 'string' } } };
const operation = (operationId, summary, tag, more = {}) => ({
  operationId,
  summary,
  tags: [tag],
  responses: { 200: { description: 'OK' } },
  ...more,
});

/** Four tools: listNotes, addNote, getNote and deleteNote. */
export const notes = (more: object = {}): any => ({
  openapi: '3.1.0',
  info: { title: 'Notes', version: '1' },
  servers: [{ url: 'https://api.example' }],
  paths: {
    '/notes': {
      get: operation('listNotes', 'List notes', 'notes', {
        parameters: [{ name: 'limit', in: 'query', schema: { type: 'integer' } }],
      }),
      post: operation('addNote', 'Add a note', 'notes', {
        requestBody: { required: true, content: { 'application/json': { schema: label } } },
      }),
    },
    '/notes/{id}': {
      get: operation('getNote', 'Get a note', 'notes', { parameters: [id] }),
      delete: operation('deleteNote', 'Delete a note', 'admin', { parameters: [id] }),
    },
  },
  ...more,
});

/** One JSON-RPC request as either era writes it. */
export function rpc(method: string, params: any = {}, { era = 'legacy' as Era, headers = {} } = {}) {
  const modern = era === 'modern';
  const envelope = {
    'io.modelcontextprotocol/protocolVersion': '2026-07-28',
    'io.modelcontextprotocol/clientCapabilities': {},
  };
  const name = params.name ?? params.uri;
  return {
    method: 'POST',
    headers: {
      'content-type': 'application/json',
      accept: 'application/json, text/event-stream',
      ...(modern && { 'mcp-protocol-version': '2026-07-28', 'mcp-method': method, ...(name && { 'mcp-name': name }) }),
      ...headers,
    },
    body: JSON.stringify({
      jsonrpc: '2.0',
      id: 1,
      method,
      params: modern ? { ...params, _meta: { ...envelope, ...params._meta } } : params,
    }),
  };
}

/** The messages of a JSON answer or a stream. `result`, `error` and `text` are those of the last. */
export async function read(response: Response) {
  const raw = await response.text();
  const streamed = response.headers.get('content-type')?.includes('event-stream');
  const messages = (streamed ? [...raw.matchAll(/^data: (.+)$/gm)].map((match) => match[1]) : raw ? [raw] : []).map(
    (each) => JSON.parse(each),
  );
  const { result, error } = messages.at(-1) ?? {};
  const text: string = error?.message ?? result?.content?.map((block) => block.text ?? '').join('\n');
  return { status: response.status, headers: response.headers, raw, messages, result, error, text };
}

/** `documents` is one description, or several by name. */
export function catalogOf(documents: any, options = {}) {
  const named: [string, any][] = documents.openapi ? [['', documents]] : Object.entries(documents);
  const apis = named.map(([name, document]) => ({
    name,
    options,
    description: { document, unresolved: new Map(), locate: () => ({ file: 'api.json' }), spelling: () => undefined },
  }));
  return compile(apis, { warn: () => {} }).catalog;
}

export function gatewayFor(documents: any = notes(), options: object = {}, env: object = {}) {
  const api = {
    seen: [] as Request[],
    reply: (_: Request): Response | Promise<Response> => Response.json({ ok: true }),
  };
  const fetch = async (url, init) => {
    api.seen.push(new Request(url, init));
    return api.reply(new Request(url, init));
  };
  const logged: string[] = [];
  const gateway = createGateway(catalogOf(documents), { fetch, log: (line) => logged.push(line), ...options });
  const request = (path: string, init?: RequestInit) =>
    gateway.fetch(new Request(new URL(path, 'https://gateway.example'), init), env);
  const post = async (
    method: string,
    params?: object,
    { url = '/mcp', ...how }: { url?: string; era?: Era; headers?: object } = {},
  ) => read(await request(url, rpc(method, params, how)));
  return {
    api,
    logged,
    request,
    post,
    call: (name: string, args: object = {}, how?: Parameters<typeof post>[2]) =>
      post('tools/call', { name, arguments: args }, how),
    names: async (how?: Parameters<typeof post>[2]) =>
      (await post('tools/list', {}, how)).result.tools.map((tool) => tool.name),
  };
}
