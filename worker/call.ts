// The one path that every call takes: direct or in a batch, from a script or from the user's own code.
import { onDenial } from './access/denial.ts';
import { needsConfirmation, objectionTo } from './access/permission.ts';
import { countCall } from './access/rate-limits.ts';
import { chooseRequirement } from './access/requirement.ts';
import type { Reply } from './http.ts';
import { CallLog } from './log.ts';
import { Refusal, ToolError } from './outcome.ts';
import { type Callable, type Handwritten, Tool } from './registry.ts';
import { buildRequest, checkArguments } from './request/index.ts';
import { send } from './upstream/index.ts';
import { previewOf, type RequestPreview } from './upstream/preview.ts';
import type { Visit } from './visit.ts';

export interface Call<T extends Callable = Callable> {
  tool: T;
  args: unknown;
  visit: Visit;
  /** A confirmation that covers this call has been checked. */
  confirmed?: boolean;
}

export interface Answer {
  reply: Reply;
  /** What the gateway knows of why the API refused. */
  advice?: string;
}

export type Preview = RequestPreview | { tool: string; arguments: Record<string, unknown> };

/** Throws a `ToolError` or a `Refusal` where the API gave no reply. */
export function callTool(call: Call<Tool>): Promise<Answer> {
  const { tool, visit } = call;
  return logged(call, async (log) => {
    const requirement = chooseRequirement(tool, visit);
    const outgoing = buildRequest(tool, argumentsOf(call));
    await admit(call);
    log.sending(outgoing.body);
    const reply = await send(outgoing, requirement, tool, visit, log);
    log.received(reply);
    return { reply, advice: onDenial(reply, requirement, tool, visit) };
  });
}

/** `run` gets the checked arguments. */
export function callHandwritten<T>(
  call: Call<Handwritten>,
  run: (args: Record<string, unknown>) => Promise<T>,
): Promise<T> {
  return logged(call, async (log) => {
    const args = argumentsOf(call);
    await admit(call);
    log.outcome = 'failed';
    const result = await run(args);
    log.outcome = 'ok';
    return result;
  });
}

/** What a call would do, after the same checks. Nothing is sent, and no rate limit is touched. */
export function previewCall(call: Call): Promise<Preview> {
  const { tool, visit } = call;
  return logged(call, async (log) => {
    if (tool instanceof Tool) chooseRequirement(tool, visit);
    const args = argumentsOf(call);
    const preview =
      tool instanceof Tool ? previewOf(buildRequest(tool, args), tool, visit) : { tool: tool.name, arguments: args };
    log.outcome = 'preview';
    return preview;
  });
}

/** Every way in passes through here, so none can go round the permission or the log. */
async function logged<T>({ tool, visit }: Call, work: (log: CallLog) => Promise<T>): Promise<T> {
  const log = new CallLog();
  // When a client goes away, workerd drops whatever is not waited for: the log line, and a server's count of requests.
  let ended = (): void => {};
  visit.waitUntil(new Promise<void>((resolve) => (ended = resolve)));
  try {
    const objection = objectionTo(tool, visit);
    if (objection) throw new Refusal(403, objection);
    return await work(log);
  } catch (error) {
    log.failed(error);
    throw error;
  } finally {
    ended();
    log.write(tool.name, visit);
  }
}

function argumentsOf({ tool, args, visit }: Call): Record<string, unknown> {
  const input = tool instanceof Tool ? tool.plan.input : tool.listing.inputSchema;
  return checkArguments({ name: tool.name, input, schemas: visit.registry.schemas }, args);
}

/** The last checks before something happens. */
async function admit({ tool, visit, confirmed }: Call): Promise<void> {
  if (!confirmed && needsConfirmation(tool, visit)) {
    throw new ToolError(`${tool.name} is a write, which needs a confirmation. Call it on its own to get one.`);
  }
  await countCall(tool, visit);
  visit.onWait?.();
}
