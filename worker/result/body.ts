// Reads a reply's body as what it says it is.

import type { Schema } from '../catalog.ts';
import type { Reply } from '../http.ts';
import type { Tool } from '../registry.ts';
import { decodeText } from './charset.ts';
import { type Data, dataOf, parseData } from './data.ts';
import { mediaTypeOf } from './media.ts';
import { readXml } from './xml/read.ts';

export type Body =
  | { kind: 'empty' }
  | { kind: 'data'; data: Data }
  | { kind: 'text'; text: string }
  | { kind: 'bytes'; bytes: Uint8Array; mimeType: string };

interface Reading {
  outputSchema?: Schema;
  /** The caller works on values, so XML is worth converting even where no schema describes it. */
  asValue: boolean;
}

export async function readBody(reply: Reply, tool: Tool, { outputSchema, asValue }: Reading): Promise<Body> {
  // The body of a redirect only repeats where it leads.
  if (reply.body.length === 0 || reply.status >= 300) return { kind: 'empty' };
  const { accept = '', xmlReply } = tool.plan;
  const { kind, mimeType, charset } = mediaTypeOf(reply, accept);
  if (kind === 'bytes') return { kind, bytes: reply.body, mimeType };

  const text = decodeText(reply.body, charset);
  const opening = /\S/.exec(text)?.[0];
  if (!opening && kind !== 'text') return { kind: 'empty' };
  // These two are what servers say when nobody has set a type.
  const careless = mimeType === 'text/plain' || mimeType === 'text/html';
  const guessed = kind === 'unlabelled' && (opening === '{' || opening === '[');
  if (kind === 'json' || guessed || (careless && /json/i.test(accept))) {
    const data = parseData(text, outputSchema);
    if (data) return { kind: 'data', data };
  }
  const xml = kind === 'xml' ? xmlReply || asValue : mimeType === 'text/plain' && xmlReply;
  if (xml && opening === '<') {
    const value = await readXml(text, xmlReply, tool.schemas);
    if (value !== undefined) return { kind: 'data', data: dataOf(value, outputSchema) };
  }
  return { kind: 'text', text };
}
