import { readBody } from '../body.ts';
import type { Outgoing, Reply } from '../http.ts';
import { ToolError } from '../outcome.ts';
import type { Tool } from '../registry.ts';
import { type Visit, variable } from '../visit.ts';

const TIMEOUT_MS = 30_000;
const MAX_REPLY_MIB = 10;

export async function send(outgoing: Outgoing, tool: Tool, { env, settings }: Visit): Promise<Reply> {
  const base = variable(env, tool.api.urlVariable) ?? tool.plan.server ?? tool.api.url;
  if (!base) {
    throw new ToolError(
      `This gateway has no address for the API. Set ${tool.api.urlVariable}, or render with target_url.`,
    );
  }
  const url = base.replace(/\/+$/, '') + outgoing.path;
  const { method, headers, body, query } = outgoing;
  const init: RequestInit = { method, headers, body, redirect: 'manual', signal: AbortSignal.timeout(TIMEOUT_MS) };
  try {
    const response = await settings.fetch(query ? `${url}?${query}` : url, init);
    const bytes = await readBody(response, MAX_REPLY_MIB * 2 ** 20);
    if (bytes) return { status: response.status, headers: response.headers, body: bytes, url };
  } catch (error) {
    throw new ToolError(`The API could not be reached: ${error instanceof Error ? error.message : error}`);
  }
  throw new ToolError(`The API's reply is larger than the limit of ${MAX_REPLY_MIB} MiB. Ask for less.`);
}
