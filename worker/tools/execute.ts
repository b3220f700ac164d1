// One call with its controls, to its result. Every mode ends here.
import { type Call, callHandwritten, callTool, previewCall } from '../call.ts';
import type { Schema } from '../catalog.ts';
import { ToolError, type ToolResult } from '../outcome.ts';
import { type Callable, type Handwritten, Tool } from '../registry.ts';
import { checkSelect, type Shaping, shapeValue, toResult } from '../result/index.ts';
import type { Visit } from '../visit.ts';
import { holdBack } from './consent.ts';
import type { Controls } from './controls.ts';
import { contextFor } from './custom.ts';
import { keepReply, keptReply, uriOf } from './kept.ts';
import { checkReturned, thrownText } from './own-code.ts';

export interface Order {
  tool: Callable;
  args: unknown;
  controls: Controls;
  /** Set by direct mode, where controls start with an underscore and the client holds results to the tool's schema. */
  direct?: boolean;
}

export async function execute(order: Order, visit: Visit): Promise<ToolResult> {
  const { tool, args, controls, direct } = order;
  const prefix = direct ? '_' : '';
  const outputSchema = direct ? tool.listing.outputSchema : undefined;
  const shaping = await shapingFor(tool, controls, visit.settings.max_result_bytes, outputSchema);
  const { result: id } = controls;
  if (id) {
    const kept = await keptReply(id, visit);
    if (kept.tool !== tool) throw new ToolError(`That result is one of ${kept.tool.name}.`);
    return toResult(kept.reply, kept.tool, { ...shaping, keep: async () => howToRead(id, prefix) });
  }

  const call = { tool, args, visit };
  const held = await holdBack(
    { tool, args, controls, prefix, preview: async () => ({ request: await previewCall(call) }) },
    visit,
    outputSchema,
  );
  return held ?? carryOut({ ...call, confirmed: true }, shaping, prefix);
}

/** A `select` that cannot run is refused here, before anything is sent. */
export async function shapingFor(
  tool: Callable,
  controls: Controls,
  maxBytes: number,
  outputSchema?: Schema,
): Promise<Shaping> {
  const defaults = tool instanceof Tool ? tool.plan.settings : undefined;
  const select = controls.select || defaults?.select;
  if (select) await checkSelect(select);
  return { maxBytes, select, format: controls.format ?? defaults?.format, outputSchema };
}

export async function carryOut(call: Call, shaping: Shaping, prefix = ''): Promise<ToolResult> {
  const { tool, visit } = call;
  if (!(tool instanceof Tool)) return runHandwritten({ ...call, tool }, shaping);
  const { reply, advice } = await callTool({ ...call, tool });
  if (!visit.settings.keep_results) return toResult(reply, tool, { ...shaping, advice });

  let id: string | undefined;
  const keep = async (): Promise<string> => {
    id = await keepReply(reply, tool, visit);
    return id ? howToRead(id, prefix) : 'The rest could not be kept: ask for less, or use select.';
  };
  const result = await toResult(reply, tool, { ...shaping, advice, keep });
  if (id)
    result.content.push({
      type: 'resource_link',
      uri: uriOf(id),
      name: tool.name,
      description: 'The whole reply, in parts',
    });
  return result;
}

function runHandwritten(call: Call<Handwritten>, shaping: Shaping): Promise<ToolResult> {
  const { tool, visit, confirmed } = call;
  return callHandwritten(call, async (args) => {
    let value: unknown;
    try {
      // One confirmation covers the writes that a tool makes, if it has said that it writes.
      value = await tool.definition.run(args, contextFor(visit, confirmed && !tool.card.readOnly));
    } catch (error) {
      // Never a refusal: a client would repeat the call, and with it the writes that were already made.
      throw new ToolError(thrownText(error));
    }
    checkReturned(value, 'result');
    return shapeValue(value, shaping);
  });
}

function howToRead(id: string, prefix: string): string {
  return `For the rest, call again with ${prefix}result "${id}" and a ${prefix}select, or read ${uriOf(id)}. Neither calls the API.`;
}
