import { GatewayError, type ToolResult } from './protocol.js';

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** The first is what the API sent. Any others are the gateway's notes. */
export function textsOf({ content }: ToolResult): string[] {
  return content.flatMap((block) => (block.type === 'text' ? [block.text] : []));
}

/** What the API sent, whole. A reply with no body gives `undefined`. */
export function dataOf(result: ToolResult): unknown {
  const [text = ''] = textsOf(result);
  const fields = Object.entries(result.structuredContent ?? {});
  // The gateway adds underscores to a name that the API uses too.
  const cut = fields.find(([key, note]) => /^_+truncated$/.test(key) && typeof note === 'string');
  if (cut) throw new GatewayError(`The gateway sent only a part of the reply: ${cut[1]}`, { result });
  try {
    return parseJson(text);
  } catch {
    if (fields.some(([key]) => /^_+status$/.test(key))) return undefined;
    throw new GatewayError('The reply is not the data that the description promises.', { result });
  }
}

/** An integer that a number would round becomes text, which the gateway takes back as an argument. */
export function parseJson(text: string): unknown {
  const value: unknown = JSON.parse(text);
  if (!/\d{16}/.test(text)) return value;
  const isLong = (token: string): boolean => /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token));
  return JSON.parse(text.replace(STRING_OR_NUMBER, (token) => (isLong(token) ? `"${token}"` : token)));
}
