// What one script may use. The host enforces each limit, since a script can rewrite anything in its own isolate.

/** Long enough to catch an upstream's timeout (30 s), and short of the 60 s after which MCP clients give up. */
export const MAX_WALL_MS = 45_000;
/** Cloudflare enforces it. Local workerd does not, so there the script's own loops check it. */
export const MAX_CPU_MS = 5000;
export const MAX_CALLS = 50;
/** As many connections as a Worker may open. Further calls wait their turn, so `Promise.all` needs no care. */
export const MAX_CALLS_AT_ONCE = 6;
export const MAX_CODE_BYTES = 64 * 1024;
/** For one call. Every call may be waiting in the host's memory at the same time. */
export const MAX_ARGUMENT_BYTES = 1024 * 1024;
export const MAX_OUTPUT_BYTES = 1024 * 1024;
export const MAX_LOG_BYTES = 16 * 1024;

/** Whether `text` takes more than `limit` bytes of UTF-8. */
export function exceeds(text: string, limit: number): boolean {
  return text.length > limit || (text.length * 3 > limit && new TextEncoder().encode(text).length > limit);
}
