// Load balancing. What is known of a server's health is known to this isolate alone.
import type { Monitor, Target, TargetServer } from '../catalog.ts';
import { perGateway } from '../memory.ts';
import { ToolError } from '../outcome.ts';
import { type Visit, variable } from '../visit.ts';
import { checkedBase, type Server, serverAt } from './server.ts';

/** How long a failing server stays out, where no monitor can bring it back. */
const REST_MS = 30_000;

export interface Member extends TargetServer {
  failures: number;
  failedProbes: number;
  outUntil: number;
  nextProbe: number;
  /** Requests in flight. */
  busy: number;
  /** For smooth weighted round robin, which spreads a heavy server's turns out. */
  credit: number;
}

const pools = perGateway(() => new Map<Target, Pool>());

export function poolOf(target: Target, { settings }: Visit): Pool {
  const pool = pools(settings).get(target) ?? new Pool(target);
  pools(settings).set(target, pool);
  return pool;
}

export class Pool {
  readonly target: Target;
  readonly #members: Member[];

  constructor(target: Target) {
    this.target = target;
    this.#members = target.servers.map((server) => ({
      ...server,
      failures: 0,
      failedProbes: 0,
      outUntil: 0,
      nextProbe: 0,
      busy: 0,
      credit: 0,
    }));
  }

  /** The members that have an address. */
  members(visit: Visit): Member[] {
    const known = this.#members.filter((member) => urlOf(member, visit));
    if (known.length > 0) return known;
    throw new ToolError(
      `This gateway has no address for the API. Set ${this.#members.map((member) => member.variable).join(' or ')}.`,
    );
  }

  /** Takes a server in the rotation, else a fallback, else one that is out: a long shot beats none. */
  pick(candidates: Member[]): Member {
    const rank = (member: Member): number => (member.outUntil > Date.now() ? 2 : 0) + Number(member.fallback);
    let best = lowest(candidates, rank);
    if (this.target.algorithm === 'LeastConnection') best = lowest(best, (member) => member.busy);
    const weightOf = (member: Member): number => (this.target.algorithm === 'Weighted' ? member.weight : 1);
    for (const member of best) member.credit += weightOf(member);
    const chosen = lowest(best, (member) => -member.credit)[0] as Member;
    chosen.credit -= best.reduce((sum, member) => sum + weightOf(member), 0);
    return chosen;
  }

  report(member: Member, healthy: boolean): void {
    const { maxFailures, monitor } = this.target;
    member.failures = healthy ? 0 : member.failures + 1;
    if (healthy) member.outUntil = 0;
    else if (maxFailures > 0 && member.failures >= maxFailures)
      member.outUntil = monitor ? Infinity : Date.now() + REST_MS;
  }

  /** A Worker has no clock between requests, so calls start the probes that are due. None waits for them. */
  startProbes(visit: Visit): void {
    const { monitor } = this.target;
    if (!monitor) return;
    for (const member of this.members(visit)) {
      if (member.nextProbe > Date.now()) continue;
      member.nextProbe = Date.now() + monitor.intervalMs;
      const probed = probe(member, monitor, visit).then((healthy) => {
        member.failedProbes = healthy ? 0 : member.failedProbes + 1;
        if (healthy) this.report(member, true);
        else if (member.failedProbes >= monitor.failureThreshold) member.outUntil = Infinity;
      });
      visit.waitUntil(probed);
    }
  }
}

export function serverOf(member: Member, visit: Visit): Server {
  return serverAt(member.url ?? checkedBase(urlOf(member, visit) ?? '', member.variable ?? member.name), visit);
}

export function urlOf(server: TargetServer, { env }: Visit): string | undefined {
  return server.url ?? (server.variable && variable(env, server.variable));
}

function lowest(members: Member[], measure: (member: Member) => number): Member[] {
  const measures = members.map(measure);
  const least = Math.min(...measures);
  return members.filter((_, index) => measures[index] === least);
}

/** A probe carries no credential. */
async function probe(member: Member, monitor: Monitor, visit: Visit): Promise<boolean> {
  try {
    const { base, fetch } = serverOf(member, visit);
    const url = new URL(new URL(base).origin + monitor.path);
    if (monitor.port) url.port = String(monitor.port);
    const response = await fetch(url.href, {
      method: monitor.method,
      redirect: 'manual',
      signal: AbortSignal.timeout(monitor.timeoutMs),
    });
    await response.body?.cancel();
    return monitor.success.includes(response.status);
  } catch {
    return false;
  }
}
