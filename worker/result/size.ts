// Sizes and bounds in UTF-8 bytes.

const encoder = new TextEncoder();
const PLAIN = /^[ !#-[\]-~]*$/;

export function byteLength(text: string): number {
  return encoder.encode(text).length;
}

/** The size of `text` as a JSON string, with its quotes and escapes. */
export function quotedLength(text: string): number {
  return PLAIN.test(text) ? text.length + 2 : byteLength(JSON.stringify(text));
}

/** The longest start of `text` that takes at most `room` bytes as a JSON string. It ends between characters. */
export function startOf(text: string, room: number): string {
  let left = room - 2;
  let end = 0;
  while (end < text.length) {
    const code = text.codePointAt(end) as number;
    left -= escapedLength(code);
    if (left < 0) break;
    end += code > 0xffff ? 2 : 1;
  }
  return text.slice(0, end);
}

/** Like `startOf`, with an ellipsis where something is missing. */
export function abridge(text: string, room: number): string {
  return startOf(text, room).length === text.length ? text : `${startOf(text, room - 3)}…`;
}

function escapedLength(code: number): number {
  if (code < 0x20) return code >= 8 && code <= 13 && code !== 11 ? 2 : 6;
  if (code < 0x80) return code === 0x22 || code === 0x5c ? 2 : 1;
  if (code < 0x800) return 2;
  if (code >= 0xd800 && code <= 0xdfff) return 6;
  return code > 0xffff ? 4 : 3;
}
