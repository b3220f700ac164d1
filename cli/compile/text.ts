import { decodeHTMLStrict } from 'entities/decode';

/** Far more than any listing shows. It bounds the work that one description can cause. */
const MAX_SOURCE = 12_000;

const BLOCKS = new Set(
  'p div ul ol dl table pre blockquote h1 h2 h3 h4 h5 h6 hr section details note important'.split(' '),
);
const LINES = new Set('br tr dt dd summary caption'.split(' '));
const OTHERS = new Set(
  'a b i u s em strong span code tt kbd samp var small sub sup font center abbr li td th thead tbody img'.split(' '),
);
/** Tags that HTML lets stand without an end tag. Any other, left open, is a placeholder: `<b>`, `List<code>`. */
const UNPAIRED = new Set(['br', 'hr', 'img', 'p', 'li']);

const CODE_OR_MARKUP =
  /```[\s\S]*?```|`[^`\n]+`|<!--[\s\S]*?-->|<(script|style)\b[^<>]*>[\s\S]*?<\/\1>|<(\/?)([a-z][a-z0-9]*)((?:\s[^<>]*)?)\/?>|&#?\w+;/gi;

/** HTML becomes plain text. Markdown, code and things such as `List<string>` stay as they are. */
export function plainText(source: string): string {
  let text = source.slice(0, MAX_SOURCE);
  if (/[<&]/.test(text)) text = withoutHtml(text);
  if (!/[\p{Cc}\u2028\u2029]/u.test(text)) return text.trim();
  return text
    .split(/\r\n|[\n\r\u2028\u2029]/)
    .map((line) => line.replace(/[^\P{Cc}\t]/gu, '').trimEnd())
    .join('\n')
    .replace(/\n{3,}/g, '\n\n')
    .trim();
}

function withoutHtml(html: string): string {
  const lower = html.toLowerCase();
  let link: string | undefined;
  const replace = (whole: string, _: string, end: string, tag: string | undefined, attributes: string): string => {
    if (whole.startsWith('`')) return whole;
    if (whole.startsWith('&')) return decodeHTMLStrict(whole).replace('\u00a0', ' ');
    if (tag === undefined) return '';
    const name = tag.toLowerCase();
    const known = BLOCKS.has(name) || LINES.has(name) || OTHERS.has(name);
    const isMarkup = end || (UNPAIRED.has(name) && tag !== 'P') || lower.includes(`</${name}>`);
    if (!known || !isMarkup) return whole;
    if (BLOCKS.has(name)) return '\v\v';
    if (LINES.has(name)) return end && name !== 'br' ? '' : '\v';
    if (name === 'li') return end ? '' : '\v-\f';
    if (name === 'td' || name === 'th') return end ? ' ' : '';
    if (name === 'code' || name === 'tt') return '`';
    if (name !== 'a') return '';
    const closing = end && link ? ` (${decodeHTMLStrict(link)})` : '';
    link = /href\s*=\s*["']?(https?:[^"'\s]+)/i.exec(attributes)?.[1];
    return closing;
  };
  // \v marks a break and \f a bullet, so that only the white space around markup is folded.
  return html
    .replace(CODE_OR_MARKUP, replace)
    .replace(/\s{2,}|[\v\f]/g, (space) => {
      if (space.includes('\f')) return ' ';
      if (!space.includes('\v')) return space;
      return /\v\s*\v|\n\s*\n/.test(space) ? '\n\n' : '\n';
    })
    .replace(/\n\n(?=- )/g, (gap) => (lower.includes('<li') ? '\n' : gap));
}

/** At most `limit` characters. It ends with a sentence where it can, otherwise with a word and an ellipsis. */
export function shorten(text: string, limit: number): string {
  if (text.length <= limit) return text.trimEnd();
  if (limit < 2) return '';
  const head = text.slice(0, limit);
  const sentence = Math.max(head.lastIndexOf('. '), head.lastIndexOf('.\n'), head.lastIndexOf('。'));
  if (sentence >= limit / 3) return head.slice(0, sentence + 1);
  const space = head.lastIndexOf(' ');
  const words = head.slice(0, space > limit / 2 ? space : limit - 1);
  return `${words.replace(/[\ud800-\udbff]$/, '').trimEnd()}…`;
}

/** The first paragraph, on one line. */
export function oneLine(source: string, limit: number): string {
  const [paragraph = ''] = plainText(source).split('\n\n', 1);
  return shorten(paragraph.replace(/\s+/g, ' '), limit);
}

/** Takes the accents off Latin letters. */
export function unaccented(text: string): string {
  return /^[ -~]*$/.test(text) ? text : text.normalize('NFKD').replace(/\p{M}/gu, '').replaceAll('ß', 'ss');
}

/** `getHTTPStatus` and `get-http-status` both give `get_http_status`. */
export function snakeCase(text: string): string {
  return unaccented(text)
    .replaceAll('OAuth', 'Oauth')
    .replace(/([a-z0-9])([A-Z])|([A-Z])([A-Z](?!s(?![a-z]))[a-z])/g, '$1$3_$2$4')
    .replace(/[^A-Za-z0-9]+/g, '_')
    .replace(/^_|_$/g, '')
    .toLowerCase();
}

/** A legal name for a Worker, or nothing. Cloudflare allows 63 characters, and 54 with preview URLs. */
export function slug(title: string): string {
  const words =
    unaccented(title)
      .toLowerCase()
      .match(/[a-z0-9]+/g) ?? [];
  return words.join('-').slice(0, 54).replace(/-$/, '');
}

/** Eight hex digits of FNV-1a. Tool names hold them, so the function must never change. */
export function hash(text: string): string {
  let state = 0x811c9dc5;
  for (let n = 0; n < text.length; n++) state = Math.imul(state ^ text.charCodeAt(n), 0x01000193);
  return (state >>> 0).toString(16).padStart(8, '0');
}
