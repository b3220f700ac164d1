// What kind of thing a reply's body is.

import type { Reply } from '../http.ts';
import { looksLikeText } from './charset.ts';

export interface MediaType {
  /** In lower case, without parameters. */
  mimeType: string;
  charset?: string;
  /** `unlabelled` is text that may turn out to be JSON or XML. */
  kind: 'json' | 'xml' | 'text' | 'unlabelled' | 'bytes';
}

const BYTES = 'application/octet-stream';
const WELL_FORMED = /^[\w.+-]+\/[\w.+-]+$/;
const GENERIC = /\/(?:octet-stream|unknown|binary)$/;
const JSON_TYPE = /[/+](?:x-)?json$|\/x-amz-json-/;
const MARKUP = /\/(?:svg|xhtml)\+xml$/;
const XML_TYPE = /[/+]xml$/;
const TEXT_TYPE =
  /^text\/|^message\/|[/+.-](?:ndjson|jsonl|jsonlines|json-seq|ya?ml|toml|csv|sql|graphql|javascript|ecmascript|jwt|urlencoded|sh|pem-file|pem-certificate-chain|n-triples|subrip|diff|patch)$/;
/** Some servers add a charset to every type. */
const NEVER_TEXT =
  /^(?:image|audio|video|font|multipart)\/|pdf|zip|tar$|protobuf|msgpack|cbor|vnd\.(?:ms-|openxml|oasis)|msword/;

/** By the start of a file, in hexadecimal. */
const SIGNATURES: [RegExp, string][] = [
  [/^89504e470d0a1a0a/, 'image/png'],
  [/^ffd8ff/, 'image/jpeg'],
  [/^474946383[79]61/, 'image/gif'],
  [/^52494646.{8}57454250/, 'image/webp'],
  [/^52494646.{8}57415645/, 'audio/wav'],
  [/^4944330[2-4]/, 'audio/mpeg'],
  [/^255044462d/, 'application/pdf'],
];

/** `accept` lists the types that the description promises. */
export function mediaTypeOf({ headers, body }: Reply, accept = ''): MediaType {
  const header = headers.get('content-type') ?? '';
  // A header that was sent twice arrives joined by a comma.
  const mimeType = (header.split(/[;,]/, 1)[0] as string).trim().toLowerCase();
  const charset = /;\s*charset\s*=\s*["']?([\w.:-]+)/i.exec(header)?.[1];
  const labelled = WELL_FORMED.test(mimeType) && (!GENERIC.test(mimeType) || accept === mimeType);
  if (!labelled) return { ...sniff(body), charset };
  return { mimeType, charset, kind: kindOf(mimeType, charset, body) };
}

function kindOf(mimeType: string, charset: string | undefined, body: Uint8Array): MediaType['kind'] {
  if (JSON_TYPE.test(mimeType)) return 'json';
  if (MARKUP.test(mimeType)) return 'text';
  if (XML_TYPE.test(mimeType)) return 'xml';
  if (TEXT_TYPE.test(mimeType)) return 'text';
  return charset && !NEVER_TEXT.test(mimeType) && looksLikeText(body) ? 'text' : 'bytes';
}

function sniff(body: Uint8Array): MediaType {
  const start = Array.from(body.subarray(0, 12), (byte) => byte.toString(16).padStart(2, '0')).join('');
  const known = SIGNATURES.find(([signature]) => signature.test(start))?.[1];
  if (!known && looksLikeText(body)) return { mimeType: 'text/plain', kind: 'unlabelled' };
  return { mimeType: known ?? BYTES, kind: 'bytes' };
}
