// workerd undoes gzip and Brotli alone, and Node more. Both keep the header, so the bytes must tell what is left to do.
import { readBody } from '../body.ts';

const ZSTD_MAGIC = [0x28, 0xb5, 0x2f, 0xfd];

/** Reads a reply's body and undoes its content coding. Past `limit` bytes it gives `undefined`. */
export async function readDecoded(response: Response, limit: number): Promise<Uint8Array | undefined> {
  const bytes = await readBody(response, limit);
  if (!bytes || codingOf(response) !== 'deflate') return bytes;
  const inflated = new Blob([bytes as Uint8Array<ArrayBuffer>])
    .stream()
    .pipeThrough(new DecompressionStream('deflate'));
  // The format has a header and a checksum, so what is already inflated fails.
  return readBody(new Response(inflated), limit).catch(() => bytes);
}

export function isStillZstd(response: Response, bytes: Uint8Array): boolean {
  return ZSTD_MAGIC.every((byte, n) => bytes[n] === byte) && codingOf(response) === 'zstd';
}

function codingOf({ headers }: Response): string | undefined {
  return headers.get('content-encoding')?.toLowerCase();
}
