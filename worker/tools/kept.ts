// Whole replies that were cut, kept in KV for the caller who got them.
import { ownerOf } from '../access/caller.ts';
import { objectionTo } from '../access/permission.ts';
import { chooseRequirement } from '../access/requirement.ts';
import { RESULTS_BINDING } from '../bindings.ts';
import { randomHex, sha256 } from '../hex.ts';
import type { Reply } from '../http.ts';
import { ToolError } from '../outcome.ts';
import { Tool } from '../registry.ts';
import type { Visit } from '../visit.ts';

const KEPT_MINUTES = 10;
const SCHEME = 'result://';

interface Metadata {
  version: 1;
  tool: string;
  status: number;
  type: string | null;
}

interface ResultStore {
  put(name: string, value: Uint8Array, options: { expirationTtl: number; metadata: Metadata }): Promise<void>;
  getWithMetadata(name: string, type: 'arrayBuffer'): Promise<{ value: ArrayBuffer | null; metadata: Metadata | null }>;
}

/** Takes an id or its URI. */
export function uriOf(id: string): string {
  return id.startsWith(SCHEME) ? id : SCHEME + id;
}

/** Gives the id, or nothing where the store fails: the cut reply is still worth having. */
export async function keepReply(
  { body, status, headers }: Reply,
  tool: Tool,
  visit: Visit,
): Promise<string | undefined> {
  const id = randomHex(16);
  const metadata: Metadata = { version: 1, tool: tool.name, status, type: headers.get('content-type') };
  try {
    await storeOf(visit).put(await nameOf(id, visit), body, { expirationTtl: KEPT_MINUTES * 60, metadata });
    return id;
  } catch {
    return undefined;
  }
}

/** Takes an id or its URI. */
export async function keptReply(id: string, visit: Visit): Promise<{ reply: Reply; tool: Tool }> {
  if (!visit.settings.keep_results) throw new ToolError('This gateway keeps no results.');
  const name = await nameOf(id.replace(SCHEME, ''), visit);
  let found: Awaited<ReturnType<ResultStore['getWithMetadata']>>;
  try {
    found = await storeOf(visit).getWithMetadata(name, 'arrayBuffer');
  } catch {
    throw new ToolError(`The store ${RESULTS_BINDING} cannot be read. Try again shortly.`);
  }
  const { value, metadata } = found;
  const tool = metadata?.version === 1 ? visit.registry.find(metadata.tool) : undefined;
  if (!value || !metadata || !(tool instanceof Tool) || objectionTo(tool, visit)) {
    throw new ToolError(`There is no such result. A result is kept for ${KEPT_MINUTES} minutes.`);
  }
  // The same person may have come back with a token of fewer scopes.
  chooseRequirement(tool, visit);
  const headers = new Headers(metadata.type ? { 'content-type': metadata.type } : {});
  return { tool, reply: { status: metadata.status, headers, body: new Uint8Array(value), url: uriOf(id) } };
}

function storeOf({ env }: Visit): ResultStore {
  return env[RESULTS_BINDING] as ResultStore;
}

/** The caller is part of the name, so another caller's look-up finds nothing. */
async function nameOf(id: string, visit: Visit): Promise<string> {
  return `result:${await sha256(`${ownerOf(visit)} ${id}`)}`;
}
