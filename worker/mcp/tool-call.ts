// `tools/call` through the SDK: progress, questions to the person, and refusals.
import {
  type CallToolRequest,
  type CallToolResult,
  CLIENT_CAPABILITIES_META_KEY,
  type InputRequiredResult,
  inputRequired,
  inputResponse,
  type ServerContext,
} from '@modelcontextprotocol/server';
import { failed, Question, Refusal, ToolError } from '../outcome.ts';
import { InvalidParams, type Toolset } from '../tools/toolset.ts';
import type { Visit } from '../visit.ts';
import { Heartbeat } from './progress.ts';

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

export async function answerCall(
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
