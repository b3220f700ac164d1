// One try of a tool: a dry run, which tells the HTTP request, and then the call.
import type { ToolResult } from '../../outcome.ts';
import type { Client } from './client.ts';
import type { Tool } from './directory.ts';
import { parsed, withMember } from './json-text.ts';

export interface HttpRequest {
  method?: string;
  url?: string;
  headers?: Record<string, string>;
  body?: string;
}

export interface Attempt {
  tool: Tool;
  /** JSON text. */
  args: string;
  at: Date;
  /** It was not meant to be sent, or not yet. */
  held?: true;
  request?: HttpRequest;
  /** The token without which this write is not sent. */
  confirm?: string;
  result?: ToolResult;
  failure?: unknown;
  /** Of the call alone, without its dry run. */
  milliseconds?: number;
}

/** An argument of that name wins over the control, so such a tool's dry run would be a real call. */
export function canPreview({ inputSchema }: Tool): boolean {
  return !Object.hasOwn(inputSchema.properties ?? {}, '_dry_run');
}

export async function preview(client: Client, tool: Tool, args: string): Promise<Attempt> {
  const attempt: Attempt = { tool, args, at: new Date() };
  try {
    const result = await client.call(tool.name, withMember(args, '_dry_run', true));
    return result.isError ? { ...attempt, result } : { ...attempt, held: true, ...heldBack(result) };
  } catch (failure) {
    return { ...attempt, failure };
  }
}

/** Stops after the dry run where that fails, or asks for a confirmation. */
export async function tryTool(client: Client, tool: Tool, args: string): Promise<Attempt> {
  if (!canPreview(tool)) return send(client, { tool, args, at: new Date() });
  const attempt = await preview(client, tool, args);
  return attempt.held && !attempt.confirm ? send(client, attempt) : attempt;
}

export async function send(client: Client, { tool, args, request, confirm }: Attempt): Promise<Attempt> {
  const attempt: Attempt = { tool, args, request, at: new Date() };
  const start = performance.now();
  try {
    attempt.result = await client.call(tool.name, confirm ? withMember(args, '_confirm', confirm) : args);
  } catch (failure) {
    attempt.failure = failure;
  }
  return { ...attempt, milliseconds: performance.now() - start };
}

/** A dry run is cut to `max_result_bytes` like any result, so any part of it may be missing. */
function heldBack({ content: [first] }: ToolResult): Pick<Attempt, 'request' | 'confirm'> {
  const { request, confirm } = ((first?.type === 'text' && parsed(first.text)) || {}) as Partial<Attempt>;
  return { request, confirm };
}
