import { identify } from '../access/caller.ts';
import { readBody } from '../body.ts';
import { parseJson, unlessRounded } from '../json.ts';
import { Refusal } from '../outcome.ts';
import { toolsetFor } from '../tools/index.ts';
import type { Arrival } from '../visit.ts';
import { errorResponse, PARSE_ERROR, refused } from './errors.ts';
import { tryLane } from './lane.ts';

const MAX_REQUEST_MIB = 8;
const utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: false });

/** Stateless Streamable HTTP: each POST stands alone. */
export async function serveMcp(arrival: Arrival): Promise<Response> {
  let message: unknown;
  try {
    const visit = { ...arrival, caller: await identify(arrival) };
    const bytes = await readPost(visit.request);
    try {
      // Read here and not by the SDK, whose JSON.parse would round 64-bit integers.
      message = parseJson(utf8.decode(bytes), unlessRounded);
    } catch {
      return errorResponse(PARSE_ERROR, 'Parse error: the body is not JSON in UTF-8.', { status: 400 });
    }
    const outcome = await tryLane(message, await toolsetFor(visit), visit);
    if (outcome instanceof Response) return outcome;
    const { answer } = await import('./transport.ts');
    return await answer(message, outcome, visit);
  } catch (error) {
    if (error instanceof Refusal) return refused(error, message);
    throw error;
  }
}

async function readPost(request: Request): Promise<Uint8Array> {
  if (request.method !== 'POST') {
    throw new Refusal(405, 'This MCP endpoint keeps no sessions or streams. Use POST.', { allow: 'POST' });
  }
  const bytes = await readBody(request, MAX_REQUEST_MIB * 2 ** 20);
  if (!bytes) throw new Refusal(413, `The request is larger than the limit of ${MAX_REQUEST_MIB} MiB.`);
  if (!/^application\/json\s*(;|$)/i.test(request.headers.get('content-type') ?? '')) {
    throw new Refusal(415, 'Send the header "content-type: application/json".');
  }
  return bytes;
}
