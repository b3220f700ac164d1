// Bytes as content.

import type { Content } from '../outcome.ts';

/** Base64 and the JSON around it hold several copies at once, and a Worker has 128 MB. */
const MAX_BINARY_BYTES = 8 * 2 ** 20;
const ALPHABET = new TextEncoder().encode('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/');

export function binaryContent(bytes: Uint8Array, mimeType: string, uri: string): Content {
  const data = toBase64(bytes);
  if (mimeType.startsWith('image/')) return { type: 'image', data, mimeType };
  if (mimeType.startsWith('audio/')) return { type: 'audio', data, mimeType };
  return { type: 'resource', resource: { uri, mimeType, blob: data } };
}

/** Half a file is of no use, so one past the limit is refused and never cut. */
export function sizeFault(bytes: Uint8Array, mimeType: string): string | undefined {
  if (bytes.length <= MAX_BINARY_BYTES) return undefined;
  return (
    `The request succeeded, but its reply is ${bytes.length} bytes of ${mimeType}, past the limit of ` +
    `${MAX_BINARY_BYTES / 2 ** 20} MiB for binary content. Ask the API for a smaller version, a range or a link.`
  );
}

export function toBase64(bytes: Uint8Array & { toBase64?: () => string }): string {
  if (bytes.toBase64) return bytes.toBase64();
  // For Node before 25. `btoa` would need the bytes as a string first, which is the slow part.
  const text = new Uint8Array(Math.ceil(bytes.length / 3) * 4);
  for (let from = 0, to = 0; from < bytes.length; from += 3) {
    const group = ((bytes[from] as number) << 16) | ((bytes[from + 1] ?? 0) << 8) | (bytes[from + 2] ?? 0);
    text[to++] = ALPHABET[group >> 18] as number;
    text[to++] = ALPHABET[(group >> 12) & 63] as number;
    text[to++] = ALPHABET[(group >> 6) & 63] as number;
    text[to++] = ALPHABET[group & 63] as number;
  }
  const padding = (3 - (bytes.length % 3)) % 3;
  return new TextDecoder().decode(text.fill(0x3d, text.length - padding));
}
