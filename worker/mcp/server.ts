import { type ListToolsResult, ProtocolError, ProtocolErrorCode, Server } from '@modelcontextprotocol/server';
import { failed, Refusal, ToolError } from '../outcome.ts';
import { toolsetFor } from '../tools/index.ts';
import { UnknownTool } from '../tools/toolset.ts';
import type { Visit } from '../visit.ts';
import { Heartbeat } from './progress.ts';

/** What the server and the transport tell each other about one HTTP request. */
export interface Exchange {
  /** The client asked for progress, and can read a stream. */
  streams: boolean;
  /** The HTTP status is still ours to choose: this is no batch, and no stream is open. */
  canRefuse: boolean;
  refusal?: Refusal;
}

/** The SDK reports a request with faulty params as an internal error, unless it is a call. */
class StrictServer extends Server {
  protected override _wrapHandler(...[method, handler]: Parameters<Server['_wrapHandler']>): typeof handler {
    return super._wrapHandler(method, async (request, context) => {
      try {
        return await handler(request, context);
      } catch (error) {
        const faultyParams = error instanceof Error && error.constructor === Error && error.message.startsWith('[');
        throw faultyParams
          ? new ProtocolError(ProtocolErrorCode.InvalidParams, `Invalid ${method} request: ${error.message}`)
          : error;
      }
    });
  }
}

/** A server for one request. It registers handlers, not tools, so its cost does not grow with the catalog. */
export function createServer(visit: Visit, exchange: Exchange): Server {
  const { instructions, ...info } = visit.registry.catalog.server;
  const server = new StrictServer(info, { capabilities: { tools: {} }, instructions });

  server.setRequestHandler('tools/list', ({ params }) => {
    if (params?.cursor)
      throw new ProtocolError(ProtocolErrorCode.InvalidParams, 'Unknown cursor: the list has one page.');
    return {
      tools: toolsetFor(visit)
        .list()
        .map((tool) => tool.listing),
    } as ListToolsResult;
  });

  server.setRequestHandler('tools/call', async ({ params }, { mcpReq }) => {
    const meta = params._meta;
    const progressToken = exchange.streams ? meta?.progressToken : undefined;
    const heartbeat = new Heartbeat((progress) => {
      if (progressToken === undefined) return;
      exchange.canRefuse = false;
      const message = `Still waiting for the API after ${progress} s`;
      // The client may have gone.
      mcpReq.notify({ method: 'notifications/progress', params: { progressToken, progress, message } }).catch(() => {});
    });
    const onWait = progressToken === undefined ? undefined : () => heartbeat.start();
    try {
      return await toolsetFor({ ...visit, meta, onWait }).call(params.name, params.arguments ?? {});
    } catch (error) {
      if (error instanceof UnknownTool) throw new ProtocolError(ProtocolErrorCode.InvalidParams, error.message);
      if (error instanceof Refusal && exchange.canRefuse) exchange.refusal = error;
      if (error instanceof ToolError) return failed(error.message);
      throw error;
    } finally {
      heartbeat.stop();
    }
  });
  return server;
}
