import { type Body, type Example, type Field, FORM, headerOf, pairsOf, type Remark, splitAt } from '../example.ts';
import type { Option } from './flags.ts';

type Request = Pick<Example, 'method' | 'url' | 'query' | 'headers' | 'body'>;

const HEADER_FLAGS = new Map([
  ['user-agent', ['User-Agent', '']],
  ['referer', ['Referer', '']],
  ['range', ['Range', 'bytes=']],
  ['cookie', ['Cookie', '']],
  ['oauth2-bearer', ['Authorization', 'Bearer ']],
]);

const NOT_READ = 'files are never read: write what it holds into the command';

/** What curl would send to each URL. `input` is its stdin, where the script spells that out. */
export function requestsOf(options: Option[], input: string | undefined, remark: Remark): Request[] {
  const all = (...names: string[]): string[] =>
    options.filter(([name]) => names.includes(name)).map(([, value]) => value);
  const has = (name: string): boolean => all(name).length > 0;
  if (has('config')) remark('the options in the file of --config are left out', NOT_READ);
  if (has('unix-socket'))
    remark('a gateway cannot use --unix-socket', 'give a URL that reaches the API, as target_url');
  if (has('cert')) remark('the client certificate of --cert is not sent', 'use a token or a key, if the API takes one');
  const headers = headersOf(options, remark);
  const query = all('url-query').flatMap((value) => pairsOf(encoded(value)));
  let body = dataOf(options, input);
  if (has('json') && !headerOf({ headers }, 'accept')) headers.push({ name: 'Accept', value: 'application/json' });
  if (has('get') && body) {
    if (body.kind === 'text') query.push(...pairsOf(body.text));
    else remark('the query in a file is left out', NOT_READ);
    body = undefined;
  }
  const parts = options.filter(([name]) => name === 'form' || name === 'form-string').map(partOf);
  if (parts.length > 0) body = { kind: 'multipart', fields: parts };
  const implied = has('head') ? 'HEAD' : has('upload-file') ? 'PUT' : body ? 'POST' : 'GET';
  if (has('upload-file')) body = { kind: 'file', type: 'application/octet-stream' };

  return urlsOf(all('url'), all('stray'), remark).map((written) => {
    // Browsers escape the brackets that curl would take for a range of URLs.
    const plain = written.replace(/\\(?=[[\]{}])/g, '');
    const [url, search = ''] = splitAt(splitAt(plain, '#')[0], '?');
    // curl adds the file's own name to a URL that ends in a slash.
    const file = has('upload-file') && url.endsWith('/') ? '{filename}' : '';
    const method = all('request').at(-1)?.toUpperCase() ?? implied;
    return { method, url: url + file, query: [...pairsOf(search), ...query], headers, body };
  });
}

/** A word that is out of place may be a secret, so it must not be taken for a host. */
function urlsOf(words: string[], strays: string[], remark: Remark): string[] {
  const isSure = (word: string): boolean => /^\S+:\/\/|^\{\{[^{}]+\}\}\//.test(word);
  const isLikely = (word: string): boolean => /^(?:\/|\{\{|\[|localhost\b|\S+\.[a-z\d]+(?:[:/?]|$))/i.test(word);
  const urls =
    [words.filter(isSure), strays.filter(isSure), words.filter(isLikely), strays.filter(isLikely)].find(
      (list) => list.length > 0,
    ) ?? [];
  if (urls.length > 0 && words.some((word) => !urls.includes(word))) {
    remark('a word that is neither a flag nor a URL is ignored', 'check the quotes, and start each URL with https://');
  }
  return urls.length > 0 ? urls : [''];
}

function headersOf(options: Option[], remark: Remark): Field[] {
  const names = options.map(([name]) => name);
  const challenge = names.find((name) => /^(?:digest|ntlm|negotiate)$/.test(name)) ?? 'Basic';
  const signIn = names.includes('aws-sigv4') ? 'AWS4-HMAC-SHA256' : challenge;
  const implied: Field[] = [];
  const stated: Field[] = [];
  for (const [flag, value] of options) {
    const [name, prefix] = flag === 'user' ? ['Authorization', `${signIn} `] : (HEADER_FLAGS.get(flag) ?? []);
    // Without a =, it names a file of cookies, which are a secret all the same.
    if (name) implied.push({ name, value: prefix + value });
    if (flag === 'netrc' || flag === 'netrc-file')
      implied.push({ name: 'Authorization', value: 'Basic user:password' });
    if (flag !== 'header') continue;
    const [, key, text = ''] = /^(:?[^\s:;@]+)\s*(?::\s*(.*)|;)$/s.exec(value.trim()) ?? [];
    if (!key) remark('a header is left out', value.startsWith('@') ? NOT_READ : "write it as -H 'Name: value'");
    // `Name:` only takes away one of curl's own.
    else if (text || value.endsWith(';')) stated.push({ name: key, value: text });
  }
  return [...implied, ...stated];
}

function dataOf(options: Option[], input: string | undefined): Body | undefined {
  const data = options.filter(([name]) => /^(?:data|json)/.test(name));
  if (data.length === 0) return undefined;
  const isJson = data.some(([name]) => name === 'json');
  const type = isJson ? 'application/json' : FORM;
  const pieces: string[] = [];
  for (const [name, value] of data) {
    if (name === 'data-urlencode') pieces.push(encoded(value));
    else if (name === 'data-raw' || !value.startsWith('@')) pieces.push(value);
    else if (value === '@-' && input !== undefined) pieces.push(input);
    else if (isJson || /\.json$/i.test(value)) return { kind: 'file', type: 'application/json' };
    else return { kind: 'file', type: name === 'data-binary' ? 'application/octet-stream' : FORM };
  }
  return { kind: 'text', text: pieces.join(isJson ? '' : '&'), type };
}

/** `name=text` and `name@file`, as `--data-urlencode` takes them. */
function encoded(value: string): string {
  const [, name = '', sign, text = ''] = /^([^=@]*)([=@])(.*)$/s.exec(value) ?? ['', '', '=', value];
  const content = sign === '@' ? '' : text.replace(/[%&+=]/g, encodeURIComponent);
  return name ? `${name}=${content}` : content;
}

function partOf([flag, written]: Option): Field {
  const [name, value = ''] = splitAt(written, '=');
  if (flag === 'form-string') return { name, value };
  const type = /;\s*type=([^;]+)/.exec(value)?.[1];
  if (/^[@<]/.test(value)) return { name, type, isFile: value.startsWith('@') };
  return { name, type, value: value.replace(/;\s*(?:type|filename)=.*/s, '').replace(/^"(.*)"$/s, '$1') };
}
