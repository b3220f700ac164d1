// Bytes to text.

// It drops a byte-order mark, and keeps no state between calls.
const utf8 = new TextDecoder();

/** A byte-order mark wins, then the header's charset, then the document's own declaration (RFC 7303 §3.2). */
export function decodeText(bytes: Uint8Array, charset: string | undefined): string {
  const decoder = decoderFor(markedCharset(bytes)) ?? decoderFor(charset) ?? decoderFor(declaredCharset(bytes));
  if (decoder) return decoder.encoding === 'utf-8' ? utf8.decode(bytes) : decodeWith(decoder, bytes);
  const text = utf8.decode(bytes);
  // Unlabelled text in which nothing beyond ASCII is valid UTF-8 comes from an older system.
  const older = text.includes('\ufffd') && !/[\u0080-\ufffc]/.test(text) && !isUtf8(bytes);
  return older ? decodeWith(new TextDecoder('windows-1252'), bytes) : text;
}

/** For bytes that nothing labels: whether they are Unicode text. */
export function looksLikeText(bytes: Uint8Array): boolean {
  if (markedCharset(bytes)) return !decodeText(bytes.subarray(0, 1024), undefined).includes('\0');
  const isControl = (byte: number): boolean => byte < 9 || (byte > 13 && byte < 32 && byte !== 27);
  return !bytes.subarray(0, 1024).some(isControl) && isUtf8(bytes);
}

function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder('utf-8', { fatal: true, ignoreBOM: false }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

function markedCharset(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return 'utf-8';
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  return undefined;
}

function declaredCharset(bytes: Uint8Array): string | undefined {
  if (bytes[0] !== 0x3c) return undefined;
  const head = utf8.decode(bytes.subarray(0, 1024));
  const label = /<(?:\?xml\s[^>]*?encoding|meta\s[^>]*?charset)\s*=\s*["']?([\w.:-]+)/i.exec(head)?.[1];
  // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
  return /^utf-?16/i.test(label ?? '') ? undefined : label;
}

/** Node's types declare the global as a value alone. */
type Decoder = InstanceType<typeof TextDecoder>;

/** Nothing for a label that the Encoding Standard does not know. */
function decoderFor(label: string | undefined): Decoder | undefined {
  if (!label) return undefined;
  if (/^utf-?8$/i.test(label)) return utf8;
  try {
    return new TextDecoder(label);
  } catch {
    return undefined;
  }
}

function decodeWith(decoder: Decoder, bytes: Uint8Array): string {
  // Outside a stream, some releases of Node read Windows-1252 as Latin-1, and lose the euro sign.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}
