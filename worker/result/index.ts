// An HTTP reply to MCP content.

import type { Reply } from '../http.ts';
import { failed, ToolError, type ToolResult } from '../outcome.ts';
import type { Tool } from '../registry.ts';
import { binaryContent, sizeFault, toBase64 } from './binary.ts';
import { type Body, readBody } from './body.ts';
import { dataOf, parseData } from './data.ts';
import { describeFailure } from './failure.ts';
import { headerNotes } from './headers.ts';
import { adding, boundNotes, type Notes, noteLines, textBlocks } from './notes.ts';
import { presentData, presentText } from './present.ts';
import type { Shaping } from './shaping.ts';
import { answered, isFailure } from './status.ts';

export { checkSelect } from './select.ts';
export type { Shaping };

export async function toResult(reply: Reply, tool: Tool, shaping: Shaping): Promise<ToolResult> {
  const { maxBytes, select, format, outputSchema, advice } = shaping;
  if (isFailure(reply.status, tool.plan.method, reply.headers))
    return failed(describeFailure(reply, tool, maxBytes, advice));

  const notes = headerNotes(reply, tool);
  const asValue = Boolean(select) || format === 'table';
  const body = await readBody(reply, tool, { outputSchema, asValue });
  if (body.kind === 'data') return presentData(body.data, notes, shaping);
  if (body.kind === 'empty') return presentStatus(reply.status, notes, shaping);
  if (asValue) notes._note = `${select ? 'select' : 'format'} was not applied: the reply is neither JSON nor XML.`;
  return body.kind === 'text' ? presentText(body.text, notes, shaping) : presentBytes(body, reply.url, notes, shaping);
}

/** The same presentation for a value that came from no reply, such as a script's. A string is text. */
export async function shapeValue(value: unknown, shaping: Shaping): Promise<ToolResult> {
  if (typeof value === 'string') return presentText(value, {}, shaping);
  const data = dataOf(value ?? null, shaping.outputSchema);
  // Through its text, so that `undefined`, dates and the like become what JSON makes of them.
  return presentData(parseData(data.text, shaping.outputSchema) ?? dataOf(null), {}, shaping);
}

/**
 * The whole reply as data. An integer beyond 2^53 is a `bigint`. A reply without a body is null, or its notes where
 * the headers say something.
 */
export async function readValue(reply: Reply, tool: Tool, advice?: string): Promise<unknown> {
  if (isFailure(reply.status, tool.plan.method, reply.headers))
    throw new ToolError(describeFailure(reply, tool, undefined, advice));
  const body = await readBody(reply, tool, { asValue: true });
  if (body.kind === 'data') return body.data.value;
  if (body.kind === 'text') return body.text;
  if (body.kind === 'bytes') {
    const fault = sizeFault(body.bytes, body.mimeType);
    if (fault) throw new ToolError(fault);
    return { mimeType: body.mimeType, base64: toBase64(body.bytes) };
  }
  const notes = headerNotes(reply, tool);
  return Object.keys(notes).length > 0 ? { _status: reply.status, ...notes } : null;
}

function presentStatus(status: number, given: Notes, { maxBytes, outputSchema }: Shaping): ToolResult {
  const redirect = status >= 300 && status !== 304;
  const text = `${answered(status)}${redirect ? '. The redirect was not followed.' : ', with no body.'}`;
  const notes = { _status: status, ...boundNotes(given, maxBytes - text.length - 32) };
  const content = textBlocks(text, notes);
  return outputSchema || given._headers || given._location || given._links
    ? { content, structuredContent: adding({}, notes, outputSchema) }
    : { content };
}

function presentBytes(body: Body & { kind: 'bytes' }, url: string, given: Notes, shaping: Shaping): ToolResult {
  const { bytes, mimeType } = body;
  const fault = sizeFault(bytes, mimeType);
  if (fault) return failed(fault);
  const { maxBytes, outputSchema } = shaping;
  const notes = boundNotes(given, maxBytes / 2);
  const result: ToolResult = { content: [binaryContent(bytes, mimeType, url)] };
  const text = noteLines(notes).join('\n');
  if (text) result.content.push({ type: 'text', text });
  // The bytes themselves would double the answer, and a model cannot read base64.
  const _unexpected = { mimeType, bytes: bytes.length };
  if (outputSchema) result.structuredContent = adding({}, { _unexpected, ...notes }, outputSchema);
  return result;
}
