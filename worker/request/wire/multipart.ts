// RFC 7578.

import type { Media } from '../../catalog.ts';
import type { Schemas } from '../../registry.ts';
import { concatenate } from './bytes.ts';
import { type Field, fieldsOf } from './fields.ts';
import { percent, wellFormed } from './text.ts';

const encoder = new TextEncoder();

/** As browsers write a name, except that a backslash is escaped too: some parsers let it swallow the quote. */
const quoted = (name: string): string => `"${wellFormed(name).replace(/["\\\p{Cc}]/gu, percent)}"`;

export function writeMultipart(value: unknown, media: Media, schemas: Schemas): { type: string; body: Uint8Array } {
  const fields = fieldsOf(value, media, schemas, () => wellFormed, []);
  // Random, so that no value can hold it.
  const boundary = crypto.randomUUID();
  const chunks = fields.flatMap((field) => [`--${boundary}\r\n${headersOf(field)}\r\n`, field.content, '\r\n']);
  chunks.push(`--${boundary}--\r\n`);
  return {
    type: `${media.type.replace(/;\s*boundary=[^;]*/i, '')}; boundary=${boundary}`,
    body: concatenate(chunks.map((chunk) => (typeof chunk === 'string' ? encoder.encode(chunk) : chunk))),
  };
}

function headersOf({ name, fileName, type }: Field): string {
  const file = fileName === undefined ? '' : `; filename=${quoted(fileName)}`;
  const disposition = `Content-Disposition: form-data; name=${quoted(name)}${file}\r\n`;
  return type ? `${disposition}Content-Type: ${type}\r\n` : disposition;
}
