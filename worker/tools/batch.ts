import { previewCall } from '../call.ts';
import { type Content, failed, ToolError, type ToolResult } from '../outcome.ts';
import type { Callable } from '../registry.ts';
import { limitDepth } from '../request/check/depth.ts';
import { abridge } from '../result/size.ts';
import type { Visit } from '../visit.ts';
import { holdBack } from './consent.ts';
import type { Controls } from './controls.ts';
import { carryOut, shapingFor } from './execute.ts';

export const MAX_BATCH = 50;
/** A Worker may have six connections open, and KV or an issuer may need one. */
const AT_ONCE = 5;
const LEAST_ITEM_BYTES = 256;
/** What an item takes around its result, and the summary around the items. */
const FRAME_BYTES = 80;
const MAX_BINARY_CHARACTERS = 8 * 2 ** 20;

type Item = { ok: true; result: unknown } | { ok: false; error: string };

/** Result i answers item i. Each gets an equal share of the bound, so a large one crowds out no other. */
export async function executeBatch(
  tool: Callable,
  batch: unknown[],
  controls: Controls,
  visit: Visit,
): Promise<ToolResult> {
  const maxBytes = visit.settings.max_result_bytes;
  const share = Math.max(LEAST_ITEM_BYTES, Math.floor((maxBytes - FRAME_BYTES) / batch.length) - FRAME_BYTES);
  const shaping = await shapingFor(tool, controls, share);

  const previews = (): Promise<Awaited<ReturnType<typeof previewCall> | { error: string }>[]> =>
    Promise.all(
      batch.map((args) => previewCall({ tool, args, visit }).catch((error) => ({ error: messageOf(error) }))),
    );
  const held = await holdBack(
    {
      tool,
      args: { batch: batch.map(signable) },
      controls,
      prefix: '',
      preview: async () => ({ requests: await previews() }),
    },
    visit,
  );
  if (held) return held;

  const attachments: Content[] = [];
  const results: Item[] = [];
  const queue = batch.entries();
  const work = async (): Promise<void> => {
    for (const [index, args] of queue) {
      const result = await carryOut({ tool, args, visit, confirmed: true }, shaping).catch((error) =>
        failed(messageOf(error)),
      );
      results[index] = itemOf(result, attachments, share);
    }
  };
  await Promise.all(Array.from({ length: AT_ONCE }, work));

  const succeeded = results.filter(({ ok }) => ok).length;
  const structuredContent = { summary: { total: batch.length, succeeded, failed: batch.length - succeeded }, results };
  const content: Content[] = [{ type: 'text', text: JSON.stringify(structuredContent) }, ...attachments];
  return { content, structuredContent, ...(succeeded === 0 && { isError: true }) };
}

/** An item that is too deep is never sent, so a confirmation need not walk it. */
function signable(item: unknown): unknown {
  try {
    limitDepth(item, 0);
    return item;
  } catch {
    return 'too deep';
  }
}

function itemOf({ content, structuredContent, isError }: ToolResult, attachments: Content[], share: number): Item {
  const text = content.flatMap((block) => (block.type === 'text' ? [block.text] : [])).join('\n');
  if (isError) return { ok: false, error: abridge(text, share) };
  const binary = content.find(({ type }) => type !== 'text' && type !== 'resource_link');
  if (!binary) return { ok: true, result: structuredContent ?? text };
  if ([binary, ...attachments].reduce((sum, block) => sum + sizeOf(block), 0) > MAX_BINARY_CHARACTERS) {
    return {
      ok: true,
      result: { _note: 'The binary content was left out, as the batch holds too much. Ask for this item alone.' },
    };
  }
  return { ok: true, result: { _content: attachments.push(binary) } };
}

function sizeOf(block: Content): number {
  return 'data' in block ? block.data.length : 'resource' in block ? block.resource.blob.length : 0;
}

/** Inside a batch, a refusal is one item's failure like any other. */
function messageOf(error: unknown): string {
  if (error instanceof ToolError) return error.message;
  throw error;
}
