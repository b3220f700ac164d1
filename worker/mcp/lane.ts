// A narrow lane past the SDK, which costs several times as much to run and far more to load. It takes a well-formed
// `tools/call` or `tools/list` and gives the SDK's own answer, which a property test holds it to.
import { textOfJson } from '../json.ts';
import { failed, Refusal, ToolError, type ToolResult } from '../outcome.ts';
import { InvalidParams, type Toolset } from '../tools/toolset.ts';
import type { Visit } from '../visit.ts';
import { type Plain, readPlain } from './plain.ts';
import { Heartbeat } from './progress.ts';

const JSON_TYPE = { headers: { 'content-type': 'application/json' } };
const encoder = new TextEncoder();
const encodedLists = new WeakMap<readonly string[], Uint8Array>();

/** Gives the answer, or else the toolset with which the SDK should go on. Throws a call's `Refusal`. */
export async function tryLane(message: unknown, toolset: Toolset, visit: Visit): Promise<Response | Toolset> {
  const request = readPlain(message, visit);
  if (!request) return toolset;
  if (request.name === undefined) return listResponse(request, toolset.list(visit), visit);

  let turnedSlow: (() => void) | undefined;
  const heartbeat = request.wantsProgress ? new Heartbeat(() => turnedSlow?.()) : undefined;
  const call = toolset.call(request.name, request.arguments, {
    ...visit,
    meta: request.meta,
    onWait: heartbeat && (() => heartbeat.start()),
  });
  try {
    // Most calls end before there is progress to report. One that does not is handed over while it runs.
    const result = await (heartbeat
      ? Promise.race([call, new Promise<void>((resolve) => (turnedSlow = resolve))])
      : call);
    if (result) return callResponse(request, result, visit);
  } catch (error) {
    if (error instanceof Refusal) throw error;
    if (error instanceof ToolError && !(error instanceof InvalidParams))
      return callResponse(request, failed(error.message), visit);
    return { ...toolset, call: () => call };
  } finally {
    heartbeat?.stop();
  }
  // The SDK may take a while to load, and the call may fail meanwhile.
  call.catch(() => {});
  return {
    ...toolset,
    call(_name, _args, { onWait }) {
      onWait?.(1);
      return call;
    },
  };
}

function callResponse(request: Plain, { structuredContent, ...rest }: ToolResult, visit: Visit): Response {
  const structured = structuredContent ? `,"structuredContent":${textOfJson(structuredContent)}` : '';
  return new Response(
    opening(request) + JSON.stringify(rest).slice(1, -1) + structured + closing(request, visit),
    JSON_TYPE,
  );
}

function listResponse(request: Plain, listings: readonly string[], visit: Visit): Response {
  const bytes = encodedLists.get(listings) ?? encoder.encode(listings.join());
  encodedLists.set(listings, bytes);
  const caching = request.modern ? ',"ttlMs":0,"cacheScope":"private"' : '';
  const parts = [
    encoder.encode(`${opening(request)}"tools":[`),
    bytes,
    encoder.encode(`]${caching}${closing(request, visit)}`),
  ];
  // As a stream, the list is written out from where it lies. Any other kind of body would copy it first.
  const body = new ReadableStream({
    start(controller): void {
      for (const part of parts) if (part.length > 0) controller.enqueue(part);
      controller.close();
    },
  });
  return new Response(body, JSON_TYPE);
}

function opening({ id }: Plain): string {
  return `{"jsonrpc":"2.0","id":${JSON.stringify(id)},"result":{`;
}

function closing({ modern }: Plain, { registry }: Visit): string {
  if (!modern) return '}}';
  const { instructions, ...info } = registry.catalog.server;
  return `,"resultType":"complete","_meta":{"io.modelcontextprotocol/serverInfo":${JSON.stringify(info)}}}}`;
}
