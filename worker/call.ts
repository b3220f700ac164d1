import type { ToolResult } from './outcome.ts';
import type { Tool } from './registry.ts';
import { buildRequest, checkArguments } from './request/index.ts';
import { toResult } from './result/index.ts';
import { send } from './upstream/index.ts';
import type { Visit } from './visit.ts';

const MAX_RESULT_BYTES = 102_400;

/** The one path that every call takes. Throws a `ToolError` where no reply came. */
export async function callTool(tool: Tool, given: unknown, visit: Visit): Promise<ToolResult> {
  const args = checkArguments({ name: tool.name, input: tool.plan.input, schemas: tool.schemas }, given);
  const reply = await send(buildRequest(tool, args), tool, visit);
  return toResult(reply, tool, { maxBytes: MAX_RESULT_BYTES, outputSchema: tool.listing.outputSchema });
}
