import { type Json, member, valueAt } from '../../../json.ts';
import { type Body, decode, type Example, headerOf, pairsOf, type Remark, type Reply, splitAt } from '../example.ts';
import { jsonIn } from '../loose-json.ts';
import type { Secrets } from '../secrets.ts';
import type { Variables } from '../variables.ts';
import { authOf } from './auth.ts';
import { descriptionOf, fieldOf, headersOf, listOf, textOf } from './fields.ts';

/** What an item inherits from the folders around it. */
export interface Scope {
  variables: Variables;
  secrets: Secrets;
  folders: string[];
  auth?: Json;
}

/** Until the user names a request, Postman calls it this, or by its URL. */
const UNNAMED = /^(?:New|Untitled) Request$|:\/\/|^(?:\{\{.*\}\}|[\w.-]+(?:\.[a-z]+|:\d+))?\/|^\S+\?\S+=/;

const LANGUAGES = new Map([
  ['json', 'application/json'],
  ['xml', 'application/xml'],
  ['html', 'text/html'],
  ['javascript', 'application/javascript'],
]);

export function exampleOf(item: Json | undefined, scope: Scope, remark: Remark): Omit<Example, 'place'> {
  const { variables, folders } = scope;
  const written = member(item, 'request');
  const request = typeof written === 'string' ? { url: written } : written;
  const address = addressOf(member(request, 'url'), variables);
  const auth = authOf(scope.auth, variables, scope.secrets, remark);
  const title = textOf(item, 'name').trim();
  const name = UNNAMED.test(title) ? undefined : title;
  return {
    name,
    summary: name,
    description: descriptionOf(request) ?? descriptionOf(item),
    folders,
    method: variables.resolve(textOf(request, 'method')).trim().toUpperCase() || 'GET',
    ...address,
    query: [...address.query, ...(auth.query ?? [])],
    headers: [...headersOf(request, variables), ...(auth.headers ?? [])],
    flows: auth.flows,
    body: bodyOf(member(request, 'body'), variables, remark),
    replies: listOf(item, 'response').map((response) => replyOf(response, variables)),
  };
}

function addressOf(
  url: Json | undefined,
  variables: Variables,
): Pick<Example, 'url' | 'base' | 'query' | 'pathVariables'> {
  const written = (typeof url === 'string' ? url : joined(url)).trim();
  const pathVariables = listOf(url, 'variable').map((entry) => fieldOf(entry, variables));
  const [bare, search = ''] = splitAt(splitAt(variables.resolveUrl(written, pathVariables), '#')[0], '?');
  const listed = listOf(url, 'query').map((entry) => {
    const field = fieldOf(entry, variables);
    return { ...field, name: decode(field.name), value: field.value && decode(field.value) };
  });
  const unlisted = pairsOf(search).filter(({ name }) => !listed.some((field) => field.name === name));
  return { url: bare, base: variables.baseOf(written), query: [...unlisted, ...listed], pathVariables };
}

/** Postman sends what the parts say, and `raw` only where there are none. */
function joined(url: Json | undefined): string {
  const part = (key: string, separator: string): string => {
    const pieces = listOf(url, key).map((piece) => (typeof piece === 'string' ? piece : textOf(piece, 'value')));
    return textOf(url, key) || pieces.join(separator);
  };
  const [raw, protocol, port] = [textOf(url, 'raw'), textOf(url, 'protocol'), textOf(url, 'port')];
  const [host, path] = [part('host', '.'), part('path', '/').replace(/^\//, '')];
  if (!host || (raw && member(url, 'path') === undefined)) return raw || (path && `/${path}`);
  const auth = member(url, 'auth');
  const userinfo = auth
    ? `${['user', 'password'].map((key) => encodeURIComponent(textOf(auth, key).toWellFormed())).join(':')}@`
    : '';
  const search = member(url, 'query') ? '' : raw.replace(/^[^?]*/, '');
  return `${protocol && `${protocol}://`}${userinfo}${host}${port && `:${port}`}/${path}${search}`;
}

function bodyOf(body: Json | undefined, variables: Variables, remark: Remark): Body | undefined {
  if (member(body, 'disabled') === true) return undefined;
  const mode = textOf(body, 'mode') || (textOf(body, 'raw') && 'raw');
  if (mode === 'urlencoded' || mode === 'formdata') {
    const fields = [
      ...listOf(body, mode).map((entry) => fieldOf(entry, variables)),
      ...pairsOf(variables.resolve(textOf(body, mode))),
    ];
    return fields.length > 0 ? { kind: mode === 'formdata' ? 'multipart' : 'form', fields } : undefined;
  }
  if (mode === 'raw') {
    const raw = member(body, 'raw');
    const text = variables.resolve(raw && typeof raw === 'object' ? JSON.stringify(raw) : textOf(body, 'raw'));
    const type = LANGUAGES.get(textOf(valueAt(body, ['options', 'raw']), 'language')) ?? 'text/plain';
    return { kind: 'text', text, type };
  }
  if (mode === 'graphql') {
    const graphql = member(body, mode);
    const given = member(graphql, 'variables');
    const values = typeof given === 'string' ? jsonIn(variables.resolve(given)) : given;
    const text = JSON.stringify({ query: variables.resolve(textOf(graphql, 'query')), variables: values ?? {} });
    return { kind: 'text', text, type: 'application/json' };
  }
  if (mode === 'file' || mode === 'binary') return { kind: 'file', type: 'application/octet-stream' };
  if (mode && mode !== 'none')
    remark(
      'the body has an unknown mode, so it is left out',
      'the modes are raw, urlencoded, formdata, file and graphql',
    );
  return undefined;
}

function replyOf(response: Json, variables: Variables): Reply {
  const code = textOf(response, 'code');
  return {
    status: /^[1-5]\d\d$/.test(code) ? code : '200',
    name: textOf(response, 'name') || undefined,
    type: headerOf({ headers: headersOf(response, variables) }, 'content-type'),
    text: textOf(response, 'body'),
  };
}
