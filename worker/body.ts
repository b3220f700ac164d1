/** Reads a body to its end. Past `limit` bytes it stops reading, and gives `undefined`. */
export async function readBody(source: Request | Response, limit: number): Promise<Uint8Array | undefined> {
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
