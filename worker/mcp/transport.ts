import { isLegacyRequest, type Server, WebStandardStreamableHTTPServerTransport } from '@modelcontextprotocol/server';
import { createMcpHandler } from 'agents/mcp/server';
import { isRecord } from '../json.ts';
import type { Toolset } from '../tools/toolset.ts';
import type { Visit } from '../visit.ts';
import { errorResponse, INVALID_REQUEST } from './errors.ts';
import { createServer } from './server.ts';
import type { Exchange } from './tool-call.ts';

const SDK_PATH = '/mcp';

const servers = new WeakMap<Request, Server>();
const modern = createMcpHandler(({ requestInfo }) => servers.get(requestInfo as Request) as Server, {
  route: SDK_PATH,
  legacy: 'reject',
  // access/ has decided these.
  corsOptions: false,
  allowedOriginHostnames: '*',
});

/** Answers a JSON-RPC message or batch of either era through the SDK. Throws the `Refusal` of a lone call. */
export async function answer(message: unknown, toolset: Toolset, visit: Visit): Promise<Response> {
  if (Array.isArray(message) && hasRepeatedId(message)) {
    // The transport would wait for ever for the second answer.
    return errorResponse(INVALID_REQUEST, 'Invalid Request: two requests of the batch share an id.', { status: 400 });
  }
  const streams = asksForProgress(message) && !!visit.request.headers.get('accept')?.includes('text/event-stream');
  const exchange: Exchange = { message, visit, toolset, streams, canRefuse: !Array.isArray(message) };
  const server = createServer(exchange);
  const request = forSdk(visit.request);
  let response: Response;
  if (await isLegacyRequest(request, message)) {
    // `agents` would answer with a stream that says 200 before the tool has run.
    const transport = new WebStandardStreamableHTTPServerTransport({ enableJsonResponse: !streams });
    await server.connect(transport);
    const spoken = streams ? firstMessage(transport) : undefined;
    response = await transport.handleRequest(request, { parsedBody: withoutCancellations(message) });
    if (response.ok) await spoken;
  } else {
    servers.set(request, server);
    response = await modern.fetch(request, { parsedBody: message });
  }
  if (!exchange.refusal) return response;
  await response.body?.cancel();
  throw exchange.refusal;
}

/** A stream is held back until there is progress or an outcome, so that a refusal keeps its status. */
function firstMessage(transport: WebStandardStreamableHTTPServerTransport): Promise<void> {
  const send = transport.send.bind(transport);
  return new Promise((resolve) => {
    transport.send = (...args) => {
      resolve();
      return send(...args);
    };
  });
}

/** The SDK insists on an Accept with both types, and judges the host by rules that know no custom domain. */
function forSdk(request: Request): Request {
  const headers = new Headers(request.headers);
  headers.set('accept', 'application/json, text/event-stream');
  return new Request(`https://gateway.invalid${SDK_PATH}`, { method: 'POST', headers, signal: request.signal });
}

function asksForProgress(message: unknown): boolean {
  if (!isRecord(message) || message.method !== 'tools/call' || !('id' in message)) return false;
  return isRecord(message.params) && isRecord(message.params._meta) && 'progressToken' in message.params._meta;
}

/** The SDK never answers a request that its own batch cancels, and so never the batch. A server may ignore a cancellation. */
function withoutCancellations(message: unknown): unknown {
  if (!Array.isArray(message)) return message;
  const others = message.filter((each) => each.method !== 'notifications/cancelled' || 'id' in each);
  return others.length > 0 ? others : message;
}

function hasRepeatedId(batch: unknown[]): boolean {
  const ids = batch.flatMap((each) => (isRecord(each) && 'method' in each && 'id' in each ? [each.id] : []));
  return new Set(ids).size < ids.length;
}
