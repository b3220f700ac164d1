/** Reads a body to its end. Past `limit` bytes it stops reading, and gives `undefined`. */
export async function readBody(source: Request | Response, limit: number): Promise<Uint8Array | undefined> {
  // Where the length is known, one native read is far cheaper than a stream. Compressed, it says nothing of the size.
  const length = source.headers.get('content-length');
  if (
    length !== null &&
    Number(length) <= limit &&
    !source.headers.has('content-encoding') &&
    !source.headers.has('transfer-encoding')
  ) {
    const bytes = new Uint8Array(await source.arrayBuffer());
    return bytes.length <= limit ? bytes : undefined;
  }
  if (!source.body) return new Uint8Array();
  const reader = (source.body as ReadableStream<Uint8Array>).getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    size += part.value.length;
    if (size > limit) {
      await reader.cancel();
      return undefined;
    }
    chunks.push(part.value);
  }
  if (chunks.length === 1) return chunks[0];
  const whole = new Uint8Array(size);
  let offset = 0;
  for (const chunk of chunks) {
    whole.set(chunk, offset);
    offset += chunk.length;
  }
  return whole;
}
