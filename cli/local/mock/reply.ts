// The status, headers and media type of an operation's first success.
import type { Schemas } from '../../../worker/registry.ts';
import type { CompiledTool } from '../../compile/compilation.ts';
import { Cursor } from '../../compile/cursor.ts';
import { essence, familyOf, isMediaType } from '../../compile/media-type.ts';
import { References } from '../../compile/references.ts';
import { encode } from './encode.ts';
import { exampleOf, sampleOf } from './sample.ts';

const WITHOUT_BODY = [204, 205, 304];
/** These describe the bytes on the wire, which an example knows nothing of. */
const FRAMING = /^(content-(type|length|encoding|range)|transfer-encoding|connection|keep-alive|upgrade|trailer)$/i;
const FOR_WILDCARD: Record<string, string> = { 'image/*': 'image/png', 'text/*': 'text/plain', 'audio/*': 'audio/wav' };

export function replyOf(
  { source: { description }, at, plan }: CompiledTool,
  accept: string,
  schemas: Schemas,
): Response {
  const root = Cursor.root(description, () => {});
  const references = new References(root, description.unresolved);
  const operation = at.reduce((cursor, key) => cursor.at(key), root);
  const responses = references.follow(operation.at('responses')).entries();
  const [code, described] =
    [/^2\d\d$/, /^(2XX|default)$/i, /^3\d\d$/].flatMap((form) => responses.filter(([key]) => form.test(key)))[0] ?? [];
  if (!described) return new Response(null, { status: 204 });

  const status = Number(code) || 200;
  const response = references.follow(described);
  const headers = headersOf(response, references);
  // The gateway would follow it, to a real server.
  if (status >= 300) headers.delete('location');
  const offers = references.follow(response.at('content')).entries();
  const [offered, media] = choose(offers, accept) ?? [];
  if (!offered || !media || WITHOUT_BODY.includes(status)) return new Response(null, { status, headers });

  const value = sampleOf(references.follow(media), references);
  const type = concrete(offered, value);
  headers.set('content-type', type);
  return new Response(encode(value, type, plan.xmlReply ?? {}, schemas), { status, headers });
}

/** The gateway lists what it accepts in the order that it prefers. */
function choose(offers: [string, Cursor][], accept: string): [string, Cursor] | undefined {
  const usable = offers.filter(([type]) => isMediaType(type));
  const wanted = accept.split(',').flatMap((wish) => usable.filter(([type]) => essence(type) === essence(wish)));
  const [first = usable[0]] = wanted;
  // Of all images, only a PNG can be made up.
  return (first?.[0].startsWith('image/') && usable.find(([type]) => essence(type) === 'image/png')) || first;
}

function concrete(type: string, value: unknown): string {
  // What is sent is UTF-8, whatever the real API sends.
  if (!type.includes('*')) return type.replace(/charset=[^;]*/i, 'charset=utf-8');
  const family = familyOf(type);
  if (family === 'xml') return 'application/xml';
  if (family === 'json' || (family === 'any' && !(value instanceof Uint8Array))) return 'application/json';
  return FOR_WILDCARD[essence(type)] ?? 'application/octet-stream';
}

/** Those that are required or have an example. */
function headersOf(response: Cursor, references: References): Headers {
  const headers = new Headers();
  for (const [name, described] of response.at('headers').entries()) {
    if (FRAMING.test(name) || !/^[\w.-]+$/.test(name)) continue;
    const header = references.follow(described);
    const hasExample = (exampleOf(header, references) ?? exampleOf(header.at('schema'), references)) !== undefined;
    const text = hasExample || header.flag('required') ? String(sampleOf(header, references) ?? '').trim() : '';
    if (/^[ -~]+$/.test(text)) headers.set(name, text);
  }
  return headers;
}
