// One call, through the same endpoint as any client's.
import type { ToolResult } from '../../worker/outcome.ts';
import type { CompiledTool } from '../compile/compilation.ts';
import { isJson } from '../json.ts';
import { GatewrightError, type Warn } from '../problem.ts';
import type { Project } from '../template/prepare.ts';
import { openGateway, postTo } from './gateway.ts';

export interface BareResult {
  /** Absent where the reply has no body. */
  body?: { kind: 'json' | 'text'; text: string } | { kind: 'bytes'; bytes: Buffer; mimeType: string };
  /** What the gateway says beside it. */
  notes: string[];
  /** The gateway showed the request in place of sending it. */
  previewed: boolean;
}

/** `args` is a JSON object as text, which keeps its digits. Throws where the call fails. */
export async function callOnce(project: Project, tool: CompiledTool, args: string, warn: Warn): Promise<BareResult> {
  // The result is worded for a model. The log says plainly what happened.
  let logged: { outcome?: string; reply_bytes?: number } = {};
  const log = (line: string): void => {
    logged = JSON.parse(line);
  };
  const gateway = await openGateway(project, { tool_mode: 'direct', keep_results: false, log }, warn);
  const params = `{"name":${JSON.stringify(tool.listing.name)},"arguments":${preferringJson(args, tool)}}`;
  const response = await postTo(gateway, `{"jsonrpc":"2.0","id":1,"method":"tools/call","params":${params}}`);
  const { result, error } = (await response.json()) as { result?: ToolResult; error?: { message: string } };

  const texts = (result?.content ?? []).flatMap((block) => (block.type === 'text' ? [block.text] : []));
  if (!result || result.isError) throw new GatewrightError(error?.message ?? texts.join('\n'));
  const body = logged.reply_bytes === 0 ? undefined : bodyOf(result);
  const notes = body && body.kind !== 'bytes' ? texts.slice(1) : texts;
  return { body, notes, previewed: logged.outcome === 'preview' };
}

/** A table saves a model's tokens, and a shell wants JSON. The caller's own `_format` stands later, and wins. */
function preferringJson(args: string, { plan }: CompiledTool): string {
  if (plan.settings?.format !== 'table' || plan.input.properties?._format) return args;
  return args.replace(/\{\s*(\}?)/, (_, end: string) => `{"_format":"json"${end || ','}`);
}

function bodyOf({ content: [first], structuredContent }: ToolResult): BareResult['body'] {
  if (!first || first.type === 'resource_link') return undefined;
  if (first.type === 'text')
    return { kind: structuredContent && isJson(first.text) ? 'json' : 'text', text: first.text };
  const { mimeType, data } = first.type === 'resource' ? { ...first.resource, data: first.resource.blob } : first;
  return { kind: 'bytes', bytes: Buffer.from(data, 'base64'), mimeType };
}
