import { GatewrightError, type Warn } from '../problem.ts';

type Wide = 'utf-16le' | 'utf-16be' | 'utf-32le' | 'utf-32be';

/** Bytes 0x80 to 0x9F. Some Node releases decode `windows-1252` as Latin-1, so TextDecoder cannot do this. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

const utf8 = new TextDecoder('utf-8', { fatal: true });

/** Reads UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and falls back on Windows-1252. */
export function decodeText(bytes: Uint8Array, name: string, warn: Warn): string {
  const wide = wideEncoding(bytes);
  const text = wide ? decodeWide(bytes, wide) : bytes.includes(0) ? undefined : decodeNarrow(bytes, name, warn);
  if (text === undefined || text.includes('\0')) {
    throw new GatewrightError(wide ? `this is binary data, or damaged ${wide.toUpperCase()}` : 'this is binary data', {
      place: { file: name },
      hint: 'give a text file saved as UTF-8; unpack an archive first',
    });
  }
  // Tools that add a mark do not always look for one that is there.
  return text.replace(/^\ufeff+/, '');
}

/** Without a mark, the zero bytes of an ASCII first character tell the encoding (YAML 1.2, section 5.2). */
function wideEncoding([a, b, c, d]: Uint8Array): Wide | undefined {
  const little = (a === 0xff && b === 0xfe) || (a !== 0 && b === 0);
  if (little) return c === 0 && d === 0 ? 'utf-32le' : 'utf-16le';
  if (a === 0 && b === 0) return 'utf-32be';
  return a === 0 || (a === 0xfe && b === 0xff) ? 'utf-16be' : undefined;
}

function decodeWide(bytes: Uint8Array, encoding: Wide): string | undefined {
  try {
    if (encoding.startsWith('utf-16')) return new TextDecoder(encoding, { fatal: true }).decode(bytes);
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let text = '';
    for (let at = 0; at < bytes.length; at += 4)
      text += String.fromCodePoint(view.getUint32(at, encoding === 'utf-32le'));
    return text;
  } catch {
    return undefined;
  }
}

function decodeNarrow(bytes: Uint8Array, name: string, warn: Warn): string {
  const whole = decodeUtf8(bytes);
  if (whole !== undefined) return whole;
  // Line by line, so that one pasted quotation mark does not garble the rest of a UTF-8 file.
  const lines: string[] = [];
  let firstLegacyLine: number | undefined;
  for (let start = 0; start < bytes.length; ) {
    const end = bytes.indexOf(0x0a, start) + 1 || bytes.length;
    const line = bytes.subarray(start, end);
    const text = decodeUtf8(line);
    if (text === undefined) firstLegacyLine ??= lines.length + 1;
    lines.push(text ?? Array.from(line, (byte) => WINDOWS_1252[byte - 0x80] ?? String.fromCharCode(byte)).join(''));
    start = end;
  }
  warn({
    message: 'this is not UTF-8, so it was read as Windows-1252',
    place: { file: name, line: firstLegacyLine },
    hint: 'save the file as UTF-8',
  });
  return lines.join('');
}

function decodeUtf8(bytes: Uint8Array): string | undefined {
  try {
    return utf8.decode(bytes);
  } catch {
    return undefined;
  }
}
