// Tries a request until it has an answer that stands: failover first, then retries.
import type { Reply } from '../http.ts';
import { ToolError } from '../outcome.ts';
import type { Tool } from '../registry.ts';
import { type Visit, variable } from '../visit.ts';
import type { Deadline } from './deadline.ts';
import { exchange, type Sending } from './exchange.ts';
import { type Member, poolOf, serverOf } from './pool.ts';
import { upstreamOf } from './schemes.ts';
import { checkedBase, type Server, serverAt } from './server.ts';

const PASSING = [429, 502, 503, 504];
const FIRST_BACKOFF_MS = 200;

/** What the log tells of a call's traffic. */
export interface Tally {
  attempts: number;
  cached?: true;
  server?: string;
}

/** A reply, or why none came. */
type Outcome = Reply | Error;

export async function attempt(
  sending: Sending,
  deadline: Deadline,
  tool: Tool,
  visit: Visit,
  tally: Tally,
): Promise<Outcome> {
  const { safe } = sending;
  const once = (server: Server): Promise<Outcome> => {
    tally.attempts++;
    return exchange(server, sending).catch((error: unknown) => {
      if (error instanceof ToolError) throw error;
      return error instanceof Error ? error : new Error(String(error));
    });
  };

  const override = variable(visit.env, tool.api.urlVariable);
  const target = override ? undefined : visit.registry.catalog.targets?.[tool.plan.target ?? -1];
  const pool = target && poolOf(target, visit);
  pool?.startProbes(visit);
  let candidates: Member[] = pool?.members(visit) ?? [];

  for (let retries = 0; ; ) {
    let outcome: Outcome;
    if (pool) {
      const member = pool.pick(candidates.length > 0 ? candidates : pool.members(visit));
      tally.server = member.name;
      const server = serverOf(member, visit);
      member.busy++;
      outcome = await once(server).finally(() => member.busy--);
      const healthy = !(outcome instanceof Error || pool.target.unhealthy.includes(outcome.status));
      if (!deadline.abandoned) pool.report(member, healthy);
      // A healthy server that says 429 stays a candidate, or the retry would go to a fallback.
      if (!healthy) candidates = candidates.filter((each) => each !== member);
      if (!healthy && safe && candidates.length > 0 && !deadline.signal.aborted) continue;
    } else {
      outcome = await once(serverAt(baseOf(tool, override), visit));
    }
    const passing = outcome instanceof Error || PASSING.includes(outcome.status);
    if (!passing || !safe || retries === upstreamOf(tool, visit).retries) return outcome;
    const backoff = FIRST_BACKOFF_MS * 2 ** retries++ * (0.5 + Math.random() / 2);
    if (!(await deadline.pause(Math.max(backoff, askedPause(outcome))))) return outcome;
  }
}

function baseOf({ api, plan }: Tool, override?: string): string {
  const base = override ? checkedBase(override, api.urlVariable) : (plan.server ?? api.url);
  if (base) return base;
  throw new ToolError(`This gateway has no address for the API. Set ${api.urlVariable}, or render with target_url.`);
}

/** RFC 9110 §10.2.3: seconds, or a date. */
function askedPause(outcome: Outcome): number {
  const value = outcome instanceof Error ? null : outcome.headers.get('retry-after');
  if (!value) return 0;
  return (/^[\d.]+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now()) || 0;
}
