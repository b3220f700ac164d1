import { type Cursor, Fault } from './cursor.ts';

export interface Placeholder {
  name: string;
  /** Its value spans segments. */
  segments: boolean;
  /** What `{name=shelves/*}` allows. */
  pattern?: string;
}

export interface QueryItem {
  key: string;
  /** The pair as it is sent, where it holds no placeholder. */
  text?: string;
  /** The parameter that gives its value. */
  name?: string;
  required: boolean;
}

export interface PathTemplate {
  /** Encoded text and placeholders. */
  route: (string | Placeholder)[];
  query: QueryItem[];
}

/** Braces nest once, for a regular expression: `{year:\d{4}}`. */
const PLACEHOLDER = /\{((?:[^{}]|\{[^{}]*\})*)\}/;

/** Reads a key of `paths`. A fragment only tells two keys apart, so it is never sent. */
export function parseTemplate(template: string, declared: ReadonlySet<string>, at: Cursor): PathTemplate {
  const query: QueryItem[] = [];
  const [, path = '', search = ''] =
    /^((?:\{[^{}]*\}|[^?#])*)(?:\?([^#]*))?/.exec(
      template
        .trim()
        .replace(/\{[?&]([^{}]*)\}/g, (_, names: string) => {
          for (const name of names.replaceAll('*', '').split(',')) query.push({ key: name, name, required: false });
          return '';
        })
        .replace(/\{\{([^{}]*)\}\}/g, '{$1}')
        .replace(/(?<=\/):(\w+)/g, (whole, name: string) => (declared.has(name) ? `{${name}}` : whole)),
    ) ?? [];

  const pieces = (path === '' || path.startsWith('/') ? path : `/${path}`).split(PLACEHOLDER);
  const route = pieces.map((piece, n) => {
    if (n % 2 === 0 ? /[{}]/.test(piece) : piece.trim() === '') {
      throw new Fault(at, 'the braces of the path do not enclose a name', 'write a placeholder like {id}');
    }
    return n % 2 === 0 ? encode(piece) : placeholder(piece, declared);
  });
  for (const pair of search.split('&')) if (pair) query.push(queryItem(pair, at));
  return { route: route.filter((piece) => piece !== ''), query };
}

function placeholder(written: string, declared: ReadonlySet<string>): Placeholder {
  const [, before, bare = written, after, glob, regex] =
    /^([+*]*)(.+?)(?:([+*])|=(.*)|:(.*))?$/.exec(written.trim()) ?? [];
  const name = declared.has(written) && (regex !== undefined || !declared.has(bare)) ? written : bare;
  const segments = Boolean(before || after) || /\/|\*\*/.test(glob ?? '') || /^\s*\.[*+]$/.test(regex ?? '');
  const pattern = glob?.replace(/\*\*?|[.+?^${}()|[\]\\]/g, (token) => {
    if (token === '**') return '.+';
    return token === '*' ? '[^/]+' : `\\${token}`;
  });
  return { name, segments, ...(segments && pattern && { pattern: `^${pattern}$` }) };
}

function queryItem(pair: string, at: Cursor): QueryItem {
  const [, written = '', value = ''] = /^([^=]*)=?(.*)$/s.exec(pair) ?? [];
  const [key = written] = new URLSearchParams(written).keys();
  if (!/[{}]/.test(pair)) return { key, text: encode(pair), required: !pair.endsWith('=') };
  const name = /^\{([^{}]+)\}$/.exec(value || written)?.[1];
  if (name && !(value && /[{}]/.test(key))) return { key: value ? key : name, name, required: true };
  throw new Fault(at, `"${pair}" in the path's query mixes text and a placeholder`, 'declare it as a query parameter');
}

/** Encodes what a URL cannot hold, and leaves alone what is already encoded. */
function encode(text: string): string {
  return text.replace(/%(?![0-9a-f]{2})|[^\w%!$&'()*+,./:;=?@~-]+/gi, (run) =>
    encodeURIComponent(run.replace(/\p{Cs}/gu, '\ufffd')),
  );
}
