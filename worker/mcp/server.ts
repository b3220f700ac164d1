import {
  type CallToolRequest,
  type CallToolResult,
  CLIENT_CAPABILITIES_META_KEY,
  type InputRequiredResult,
  inputRequired,
  inputResponse,
  ProtocolError,
  ProtocolErrorCode,
  ResourceNotFoundError,
  Server,
  type ServerContext,
} from '@modelcontextprotocol/server';
import { failed, Question, Refusal, ToolError } from '../outcome.ts';
import { InvalidParams, type Toolset } from '../tools/toolset.ts';
import type { Visit } from '../visit.ts';
import { Heartbeat } from './progress.ts';
import { complete, listPrompts, promptText } from './prompts.ts';
import { listResources, RESOURCE_TEMPLATES, readResource } from './resources.ts';

/** What the server and the transport tell each other about one HTTP request. */
export interface Exchange {
  /** As it was sent: one message, or a batch. */
  message: unknown;
  visit: Visit;
  toolset: Toolset;
  /** The client asked for progress, and can read a stream. */
  streams: boolean;
  /** The HTTP status is still ours to choose: this is no batch, and no stream is open. */
  canRefuse: boolean;
  refusal?: Refusal;
}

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
  server.setRequestHandler('tools/call', ({ params }, { mcpReq }) => call(params, mcpReq, exchange));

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

async function call(
  params: CallToolRequest['params'],
  request: ServerContext['mcpReq'],
  exchange: Exchange,
): Promise<CallToolResult | InputRequiredResult> {
  const progressToken = exchange.streams ? params._meta?.progressToken : undefined;
  const heartbeat = new Heartbeat((progress) => {
    if (progressToken === undefined) return;
    exchange.canRefuse = false;
    const message = `Still waiting for the API after ${progress} s`;
    // The client may have gone.
    request.notify({ method: 'notifications/progress', params: { progressToken, progress, message } }).catch(() => {});
  });
  const onWait = progressToken === undefined ? undefined : (waited?: number) => heartbeat.start(waited);
  const visit = { ...exchange.visit, meta: params._meta, person: personBehind(request), onWait };
  try {
    return await exchange.toolset.call(params.name, sentArguments(exchange.message, request.id), visit);
  } catch (error) {
    if (error instanceof Question) {
      const confirm = inputRequired.elicit({
        message: error.message,
        requestedSchema: { type: 'object', properties: {} },
      });
      return inputRequired({ inputRequests: { confirm }, requestState: error.state });
    }
    if (error instanceof Refusal && exchange.canRefuse) exchange.refusal = error;
    if (error instanceof ToolError && !(error instanceof InvalidParams)) return failed(error.message);
    throw error;
  } finally {
    heartbeat.stop();
  }
}

/** The SDK has checked the request, but its copy has lost any argument named `__proto__`. */
function sentArguments(message: unknown, id: string | number): Record<string, unknown> {
  const sent = ([message].flat() as Partial<CallToolRequest & { id: unknown }>[]).find(
    (each) => each.id === id && each.method,
  );
  return sent?.params?.arguments ?? {};
}

/** Only 2026-07-28 has an envelope, and only there can a server without state ask a question. */
function personBehind({ envelope, inputResponses, requestState }: ServerContext['mcpReq']): Visit['person'] {
  const offers = (envelope as Record<string, { elicitation?: { form?: object; url?: object } }> | undefined)?.[
    CLIENT_CAPABILITIES_META_KEY
  ]?.elicitation;
  // An empty offer means forms.
  if (!offers || (offers.url && !offers.form)) return undefined;
  const [response, state] = [inputResponse(inputResponses, 'confirm'), requestState()];
  return response.kind === 'elicit' && typeof state === 'string'
    ? { answer: { accepted: response.action === 'accept', state } }
    : {};
}
