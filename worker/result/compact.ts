// Makes JSON text compact without writing its numbers again, so that `1.10` and long decimals keep their digits.

const STRING = /"(?:[^"\\]|\\.)*"?/g;
const ESCAPES = /(?:\\u[\da-f]{4}){1,4096}|\\./gi;
const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const SPACE = 0x20;

/** `json` must be valid. */
export function compact(json: string): string {
  const text = json.trim();
  // A serialiser spaces all that it writes alike, so the start speaks for the rest.
  const spaced = text.includes('\n') || /\s/.test(text.slice(0, 512).replace(STRING, ''));
  const tight = spaced ? withoutSpace(text) : text;
  // A model reads `é` better than `\u00e9`, and pays less for it.
  return tight.includes('\\u') ? tight.replace(ESCAPES, plainer) : tight;
}

function plainer(escapes: string): string {
  return escapes[1] === 'u' ? JSON.stringify(JSON.parse(`"${escapes}"`)).slice(1, -1) : escapes;
}

function withoutSpace(text: string): string {
  const bytes = new TextEncoder().encode(text);
  let end = 0;
  let quoted = false;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at] as number;
    if (byte > SPACE || quoted) bytes[end++] = byte;
    if (byte === QUOTE) quoted = !quoted;
    else if (byte === BACKSLASH) bytes[end++] = bytes[++at] as number;
  }
  return new TextDecoder().decode(bytes.subarray(0, end));
}
