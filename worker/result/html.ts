// An error page reduced to what a person would read on it.

// Each pattern also ends at the end of the text, so an unclosed one is scanned once.
const HIDDEN = /<!--[\s\S]*?(?:-->|$)|<(script|style|svg|template)\b[\s\S]*?(?:<\/\1\s*>|$)/gi;
const INLINE_TAG = /<\/?(?:a|b|i|u|em|strong|code|span|small)\b[^>]*(?:>|$)/gi;
const TAG = /<[a-z/!?][^>]*(?:>|$)/gi;
const REFERENCE = /&(?:#(\d{1,7})|#x([\da-f]{1,6})|([a-z]+));/gi;
/** The whole list is larger than the rest of this folder. Any other name stays as it is written. */
const NAMED = new Map(
  Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: ' ', rsquo: '’', mdash: '—', hellip: '…' }),
);

export function htmlToText(html: string): string {
  const text = html.replace(HIDDEN, ' ').replace(INLINE_TAG, '').replace(TAG, ' ');
  return text.replace(REFERENCE, resolve).replace(/\s+/g, ' ').trim();
}

function resolve(reference: string, decimal?: string, hexadecimal?: string, name?: string): string {
  if (name) return NAMED.get(name) ?? reference;
  const code = Number(decimal ?? `0x${hexadecimal}`);
  return code <= 0x10ffff ? String.fromCodePoint(code) : reference;
}
