import { isRecord } from '../json.ts';
import type { Refusal } from '../outcome.ts';

export const PARSE_ERROR = -32700;
export const INVALID_REQUEST = -32600;
/** The code that the official SDK gives to whatever it refuses at the level of HTTP. */
const REFUSED = -32000;

/** `message` is the request that is answered, where it could be read. */
export function errorResponse(code: number, text: string, init: ResponseInit, message?: unknown): Response {
  const id = isRecord(message) && ['string', 'number'].includes(typeof message.id) ? message.id : null;
  return Response.json({ jsonrpc: '2.0', id, error: { code, message: text } }, init);
}

export function refused({ status, headers, message: text }: Refusal, message?: unknown): Response {
  return errorResponse(REFUSED, text, { status, headers }, message);
}
