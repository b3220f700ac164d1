import { ProtocolError, ProtocolErrorCode, ResourceNotFoundError, Server } from '@modelcontextprotocol/server';
import { ToolError } from '../outcome.ts';
import { complete, listPrompts, promptText } from './prompts.ts';
import { listResources, RESOURCE_TEMPLATES, readResource } from './resources.ts';
import { answerCall, type Exchange } from './tool-call.ts';

/** Gives -32602 to what is the request's fault. The SDK calls faulty params an internal error, except in a call. */
class GatewayServer extends Server {
  protected override _wrapHandler(...[method, handler]: Parameters<Server['_wrapHandler']>): typeof handler {
    return super._wrapHandler(method, async (request, context) => {
      try {
        return await handler(request, context);
      } catch (error) {
        const faultyParams = error instanceof Error && error.constructor === Error && error.message.startsWith('[');
        throw faultyParams || error instanceof ToolError
          ? new ProtocolError(ProtocolErrorCode.InvalidParams, error.message)
          : error;
      }
    });
  }
}

/** A server for one request. It registers handlers, not tools, so its cost does not grow with the catalog. */
export function createServer(exchange: Exchange): Server {
  const { visit, toolset } = exchange;
  const { instructions, ...info } = visit.registry.catalog.server;
  const server = new GatewayServer(info, {
    capabilities: { tools: {}, resources: {}, prompts: {}, completions: {} },
    instructions,
  });

  server.setRequestHandler('tools/list', ({ params }) => {
    if (params?.cursor) throw new ToolError('Unknown cursor: the list has one page.');
    return { tools: JSON.parse(`[${toolset.list(visit).join()}]`) };
  });
  server.setRequestHandler('tools/call', ({ params }, { mcpReq }) => answerCall(params, mcpReq, exchange));

  server.setRequestHandler('resources/list', ({ params }) => listResources(params?.cursor, visit));
  server.setRequestHandler('resources/templates/list', () => ({ resourceTemplates: RESOURCE_TEMPLATES }));
  server.setRequestHandler('resources/read', async ({ params: { uri } }) => {
    const contents = await readResource(uri, visit);
    if (contents.length === 0) throw new ResourceNotFoundError(uri);
    return { contents };
  });

  server.setRequestHandler('prompts/list', () => ({ prompts: listPrompts(visit) }));
  server.setRequestHandler('prompts/get', async ({ params }) => ({
    messages: [
      { role: 'user', content: { type: 'text', text: await promptText(params.name, params.arguments ?? {}, visit) } },
    ],
  }));
  server.setRequestHandler('completion/complete', ({ params: { ref, argument } }) => ({
    completion: complete(ref.type === 'ref/prompt' ? ref.name : '', argument, visit),
  }));
  return server;
}
