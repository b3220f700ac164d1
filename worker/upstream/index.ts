import { isSafe, type Outgoing, type Reply } from '../http.ts';
import { ToolError } from '../outcome.ts';
import type { Tool } from '../registry.ts';
import type { Visit } from '../visit.ts';
import { attempt, type Tally } from './attempts.ts';
import { forgetReads, slotFor } from './cache.ts';
import { credentialsFor } from './credentials.ts';
import { Deadline } from './deadline.ts';
import { forwardedHeaders, traceContext } from './inbound.ts';
import { redactReply, redactText } from './redact.ts';
import { type Requirement, upstreamOf } from './schemes.ts';

export type { Tally };

/** Sends a request with the credentials of `requirement`. Throws a `ToolError` where no reply came. */
export async function send(
  request: Outgoing,
  requirement: Requirement,
  tool: Tool,
  visit: Visit,
  tally: Tally,
): Promise<Reply> {
  // Some APIs write on GET, and `x-mcp` can say so.
  const safe = isSafe(request.method) && tool.card.readOnly;
  // Some APIs refuse a request that has no User-Agent, and a Worker sends none.
  const outgoing = {
    ...request,
    headers: { 'user-agent': 'gatewright', ...request.headers, ...forwardedHeaders(tool, visit) },
  };
  const deadline = new Deadline(
    tool.plan.settings?.timeout_ms ?? upstreamOf(tool, visit).timeout_ms,
    visit.request.signal,
  );
  const { signal } = deadline;
  try {
    for (let renewed = false; ; renewed = true) {
      const credentials = await credentialsFor(requirement, tool, visit, signal);
      const slot = safe ? slotFor(outgoing, credentials, tool, visit) : undefined;
      const cached = slot?.get();
      if (cached) {
        tally.cached = true;
        return cached;
      }
      const traced = { ...outgoing, headers: { ...traceContext(visit), ...outgoing.headers } };
      const outcome = await attempt(
        { outgoing: traced, safe, credentials, signal, settings: visit.settings },
        deadline,
        tool,
        visit,
        tally,
      );
      if (outcome instanceof Error)
        throw new ToolError(redactText(explain(outcome, safe, deadline, tally), credentials.secrets));
      if (outcome.status === 401 && credentials.renewals.length > 0) {
        for (const forget of credentials.renewals) forget();
        if (safe && !renewed) continue;
      }
      const reply = redactReply(outcome, credentials.secrets);
      slot?.set(reply);
      return reply;
    }
  } finally {
    deadline.release();
    if (!safe) forgetReads(tool, visit);
  }
}

function explain(error: Error, safe: boolean, deadline: Deadline, { attempts }: Tally): string {
  const next = safe ? 'Try again later.' : 'The write may have happened: check before you repeat it.';
  if (deadline.abandoned) return `The call was cancelled. ${next}`;
  if (deadline.signal.aborted) return `The call timed out: the API gave no full answer in ${deadline.ms} ms. ${next}`;
  const reason = (error.cause instanceof Error ? error.cause : error).message.replace(/\.$/, '');
  return `The connection to the API failed${attempts > 1 ? ` ${attempts} times` : ''} (${reason}). ${next}`;
}
