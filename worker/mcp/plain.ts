// Recognises the requests that the SDK is sure to accept. Whatever is in doubt is left to it.
import { isRecord } from '../json.ts';
import type { Visit } from '../visit.ts';

const MODERN = '2026-07-28';
const LEGACY = [null, '2025-11-25', '2025-06-18', '2025-03-26'];
const RESERVED = 'io.modelcontextprotocol/';

export interface Plain {
  id: string | number;
  modern: boolean;
  /** Absent for `tools/list`. */
  name?: string;
  arguments: Record<string, unknown>;
  meta: Record<string, unknown>;
  wantsProgress: boolean;
}

export function readPlain(message: unknown, { request: { headers }, settings }: Visit): Plain | undefined {
  if (!hasOnly(message, ['jsonrpc', 'id', 'method', 'params'])) return undefined;
  const { jsonrpc, id, method, params = {} } = message;
  const calls = method === 'tools/call';
  if (jsonrpc !== '2.0' || !isToken(id) || !(calls || method === 'tools/list')) return undefined;
  if (!hasOnly(params, calls ? ['name', 'arguments', '_meta'] : ['_meta'])) return undefined;
  const { name, arguments: args = {}, _meta: meta = {} } = params;
  if (!isRecord(args) || !isRecord(meta) || (calls && !(typeof name === 'string' && /^[\w-]+$/.test(name))))
    return undefined;
  if ('progressToken' in meta && !isToken(meta.progressToken)) return undefined;

  const version = headers.get('mcp-protocol-version');
  const modern = version === MODERN;
  if (modern) {
    const mirrored = headers.get('mcp-method') === method && headers.get('mcp-name') === (name ?? null);
    // A confirmation may need to ask the person.
    if (!mirrored || !isPlainEnvelope(meta) || (calls && settings.writes === 'confirm')) return undefined;
  } else if (!LEGACY.includes(version) || Object.keys(meta).some((key) => key.startsWith(RESERVED))) {
    return undefined;
  }
  const wantsProgress = 'progressToken' in meta && !!headers.get('accept')?.includes('text/event-stream');
  return { id, modern, name: name as string | undefined, arguments: args, meta, wantsProgress };
}

function isPlainEnvelope(meta: Record<string, unknown>): boolean {
  const info = meta[`${RESERVED}clientInfo`];
  const reserved = Object.keys(meta).filter((key) => key.startsWith(RESERVED));
  if (meta[`${RESERVED}protocolVersion`] !== MODERN || reserved.length !== (info === undefined ? 2 : 3)) return false;
  if (!isOffer(meta[`${RESERVED}clientCapabilities`], 0)) return false;
  if (info === undefined) return true;
  const texts =
    hasOnly(info, ['name', 'version', 'title', 'description', 'websiteUrl']) &&
    Object.values(info).every((each) => typeof each === 'string');
  return texts && 'name' in info && 'version' in info;
}

/** Capabilities are objects within objects, but for one flag. */
function isOffer(value: unknown, depth: number): boolean {
  if (!isRecord(value) || depth > 3) return false;
  return Object.entries(value).every(([key, each]) =>
    key === 'roots' && depth === 0
      ? hasOnly(each, ['listChanged']) && typeof (each.listChanged ?? true) === 'boolean' && each.listChanged !== null
      : key !== 'applyDefaults' && isOffer(each, depth + 1),
  );
}

function isToken(value: unknown): value is string | number {
  return typeof value === 'string' || Number.isSafeInteger(value);
}

function hasOnly(value: unknown, keys: string[]): value is Record<string, unknown> {
  if (!isRecord(value)) return false;
  for (const key in value) if (!keys.includes(key)) return false;
  return true;
}
