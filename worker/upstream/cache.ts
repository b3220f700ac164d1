// Replies to reads, kept in the isolate's memory.
import type { Outgoing, Reply } from '../http.ts';
import { Expiring, perGateway } from '../memory.ts';
import type { Tool } from '../registry.ts';
import type { Visit } from '../visit.ts';
import type { Credentials } from './credentials.ts';
import { upstreamOf } from './schemes.ts';

const CAPACITY_BYTES = 16 * 2 ** 20;
const MAX_ENTRY_BYTES = 2 ** 20;
/** Allows for headers and bookkeeping, so that empty replies are bounded too. */
const OVERHEAD_BYTES = 2048;

const caches = perGateway(() => ({ replies: new Expiring<Reply>(CAPACITY_BYTES), writes: new Map<number, number>() }));

export interface Slot {
  get(): Reply | undefined;
  set(reply: Reply): void;
}

/** Where the reply to this read is kept, if it is to be. */
export function slotFor(outgoing: Outgoing, credentials: Credentials, tool: Tool, visit: Visit): Slot | undefined {
  const seconds = tool.plan.settings?.cache_ttl ?? upstreamOf(tool, visit).cache_ttl;
  if (seconds === 0 || outgoing.body instanceof Uint8Array) return undefined;
  const { replies, writes } = caches(visit.settings);
  const { caller, request, env } = visit;
  const who = [caller.identity ?? request.headers.get('cf-connecting-ip'), caller.token?.value];
  const key = JSON.stringify([
    writes.get(tool.plan.api),
    who,
    env[tool.api.urlVariable],
    tool.name,
    outgoing,
    credentials.secrets,
  ]);
  return {
    get: () => replies.get(key),
    set(reply) {
      const size = reply.body.length + 2 * key.length + OVERHEAD_BYTES;
      const forbidden = /\bno-(store|cache)\b/i.test(reply.headers.get('cache-control') ?? '');
      if (reply.status !== 200 || forbidden || size > MAX_ENTRY_BYTES) return;
      // A copy, since the original belongs to the request that fetched it.
      replies.set(key, { ...reply, headers: new Headers(reply.headers) }, seconds, size);
    },
  };
}

/** After a write, an agent that reads again expects to see it. */
export function forgetReads(tool: Tool, visit: Visit): void {
  const { writes } = caches(visit.settings);
  writes.set(tool.plan.api, (writes.get(tool.plan.api) ?? 0) + 1);
}
