import { percentByte } from './text.ts';
import { Unsendable } from './unsendable.ts';

interface Upload {
  bytes: Uint8Array;
  type?: string;
  name?: string;
}

const MEDIA_TYPE = /^[\w.+!#$&^-]+\/[\w.+!#$&^-]+(?:; [\w-]+=[\w.+-]+)*$/;
const FORMS = 'base64, or a URL such as data:image/png;name=photo.png;base64,iVBOR…';

/** Reads base64 in either alphabet, padded or not, or a `data:` URL that holds it. */
export function readFile(value: unknown): Upload {
  if (typeof value !== 'string') throw new Unsendable(`must be ${FORMS}`);
  if (!value.startsWith('data:')) return { bytes: fromBase64(value) };

  const end = value.indexOf(';base64,');
  if (end < 0) throw new Unsendable(`must be ${FORMS}`);
  const [essence = '', ...parameters] = value.slice('data:'.length, end).split(';');
  const isName = (parameter: string): boolean => /^\s*(?:file)?name=/i.test(parameter);
  const name = parameters.find(isName)?.replace(/^[^=]*=/, '');
  const type = essence && [essence, ...parameters.filter((each) => !isName(each))].map((s) => s.trim()).join('; ');
  if (type && !MEDIA_TYPE.test(type)) throw new Unsendable('must name a media type, such as image/png, after "data:"');
  return {
    bytes: fromBase64(value.slice(end + ';base64,'.length)),
    type: type || undefined,
    name: name ? decodeName(name) : undefined,
  };
}

function decodeName(name: string): string {
  try {
    return decodeURIComponent(name);
  } catch {
    // It was not encoded: `100%.txt`.
    return name;
  }
}

function fromBase64(given: string): Uint8Array {
  const urlSafe = given.includes('-') || given.includes('_');
  try {
    // Workers have the native decoder. Node 20 does not.
    const { fromBase64: native } = Uint8Array as { fromBase64?: (text: string, options: object) => Uint8Array };
    if (native) return native(given, { alphabet: urlSafe ? 'base64url' : 'base64' });
    if (urlSafe && /[+/]/.test(given)) throw new SyntaxError('Two alphabets');
    const binary = atob(urlSafe ? given.replaceAll('-', '+').replaceAll('_', '/') : given);
    const bytes = new Uint8Array(binary.length);
    for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
    return bytes;
  } catch {
    throw new Unsendable(`must be ${FORMS}`);
  }
}

const ENCODED = Array.from({ length: 256 }, (_, byte) => {
  const character = String.fromCharCode(byte);
  return /[\w.~-]/.test(character) ? character : percentByte(byte);
});

export function percentBytes(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => ENCODED[byte]).join('');
}

export function concatenate(chunks: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    whole.set(chunk, offset);
    offset += chunk.length;
  }
  return whole;
}
