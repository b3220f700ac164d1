import { type ListToolsResult, ProtocolError, ProtocolErrorCode, Server } from '@modelcontextprotocol/server';
import { failed, Refusal, ToolError } from '../outcome.ts';
import { toolsetFor } from '../tools/index.ts';
import { UnknownTool } from '../tools/toolset.ts';
import type { Visit } from '../visit.ts';

/** What the server and the transport tell each other about one HTTP request. */
export interface Exchange {
  /** The client asked for progress, and can read a stream. */
  streams: boolean;
  /** The HTTP status is still ours to choose: this is no batch, and no stream is open. */
  canRefuse: boolean;
  refusal?: Refusal;
}

/** A server for one request. It registers handlers, not tools, so its cost does not grow with the catalog. */
export function createServer(visit: Visit, exchange: Exchange): Server {
  const { instructions, ...info } = visit.registry.catalog.server;
  const server = new Server(info, { capabilities: { tools: {} }, instructions });
  const toolset = toolsetFor(visit);

  server.setRequestHandler('tools/list', ({ params }) => {
    if (params?.cursor)
      throw new ProtocolError(ProtocolErrorCode.InvalidParams, 'Unknown cursor: the list has one page.');
    return { tools: toolset.list().map((tool) => tool.listing) } as ListToolsResult;
  });

  server.setRequestHandler('tools/call', async ({ params }) => {
    try {
      return await toolset.call(params.name, params.arguments ?? {});
    } catch (error) {
      if (error instanceof UnknownTool) throw new ProtocolError(ProtocolErrorCode.InvalidParams, error.message);
      if (error instanceof Refusal && exchange.canRefuse) exchange.refusal = error;
      if (error instanceof ToolError) return failed(error.message);
      throw error;
    }
  });
  return server;
}
