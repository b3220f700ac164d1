import { existsSync } from 'node:fs';
import { GatewrightError } from '../../problem.ts';

export interface GitUri {
  /** What git is given, and what messages show. It holds no credentials. */
  repository: string;
  login?: { username: string; password?: string };
  /** Each way to divide the rest, shortest ref first. Only the repository knows which refs have slashes. */
  readings: [Reading, ...Reading[]];
}

export interface Reading {
  ref: string;
  /** From the repository's root, which is the empty path. */
  path: string;
}

const WITH_SCHEME = /^([a-z][a-z\d+.-]+):\/\/([^/]*)(.*)$/is;
const SCP_LIKE = /^([^/\\:@]+@(?:\[[^\]]*\]|[^/:]+):)(.*)$/s;
const SSH_HOST = /^(\w[^@:\s]*@)?(\w[\w.-]*|\[[\da-f:.]+\])(:\d*)?$/i;
const VIEWS = ['blob', 'tree', 'src'];

export function isGitUri(reference: string): boolean {
  return WITH_SCHEME.test(reference) || SCP_LIKE.test(reference);
}

/** For a reference that may be a mistyped URI, where nobody can say which part is the token. */
export function withoutSecrets(reference: string): string {
  if (/^([./\\@]|[a-z]:\\)/i.test(reference)) return reference;
  return reference.replace(/^((?:https?|ssh|file):\/+)?.*@/is, '$1***@').replace(/\?.*/s, '');
}

export function parseGitUri(uri: string): GitUri {
  const refusal = (fault: string, hint: string): Error =>
    new GatewrightError(`the git URI "${withoutSecrets(uri)}" ${fault}`, { hint });
  const invalid = (): Error =>
    refusal('is not valid', 'check the host and the path, and percent-encode any of / ? # % in a password');
  const decode = (text: string): string => {
    try {
      const decoded = decodeURIComponent(text);
      if (!/\p{Cc}/u.test(decoded)) return decoded;
    } catch {}
    throw invalid();
  };

  const scheme = WITH_SCHEME.exec(uri)?.[1]?.toLowerCase() ?? 'ssh';
  if (!['https', 'http', 'ssh', 'file'].includes(scheme)) {
    throw refusal(`has the scheme ${scheme}`, 'use https://, ssh://, git@host: or file://');
  }
  const server = scheme === 'ssh' ? sshServer(uri) : urlServer(uri, scheme);
  if (!server || /\p{Cc}/u.test(uri)) throw invalid();

  // A browser adds a query, and a fragment for a line.
  const [, address = '', fragment] = /^([^?#]*)[^#]*(?:#(?!L\d[\dLC-]*$|lines-\d)(.*))?/.exec(server.rest) ?? [];
  const segments = address.split('/');
  const view = viewIn(segments, scheme);
  const path = segments.slice(0, view).join('/');
  const isGitLab = segments[view] === '-' && ['blob', 'tree'].includes(segments[view + 1] ?? '');
  const rest = segments
    .slice(view + (isGitLab ? 2 : 1))
    .filter(Boolean)
    .map(decode);
  if (view < 1 || rest.length === 0) {
    throw refusal('names no ref', 'write REPOSITORY/-/REF/PATH, or copy the address of the manifest from a browser');
  }
  // An @ here means that a slash in the password ended the host early.
  if (path.startsWith('-') || (scheme.startsWith('http') && path.includes('@'))) throw invalid();

  const cut = (n: number): Reading => ({ ref: rest.slice(0, n).join('/'), path: rest.slice(n).join('/') });
  const { username, password } = server;
  return {
    repository: server.prefix + path,
    login:
      username || password ? { username: decode(username ?? ''), password: password && decode(password) } : undefined,
    readings:
      fragment === undefined
        ? [cut(1), ...rest.slice(1).map((_, n) => cut(n + 2))]
        : [{ ref: rest.join('/'), path: decode(fragment) }],
  };
}

interface Server {
  /** All that stands before the repository's path. */
  prefix: string;
  rest: string;
  username?: string;
  password?: string;
}

function urlServer(uri: string, scheme: string): Server | undefined {
  const [, , authority = '', rest = ''] = WITH_SCHEME.exec(uri) ?? [];
  if (/[?#\\]/.test(authority) || !URL.canParse(`${scheme}://${authority}/`)) return undefined;
  const { host, username, password } = new URL(`${scheme}://${authority}/`);
  return { prefix: `${scheme}://${host}/`, rest: rest.slice(1), username, password };
}

function sshServer(uri: string): Server | undefined {
  const url = WITH_SCHEME.exec(uri);
  if (!url) {
    const [, prefix = '', rest = ''] = SCP_LIKE.exec(uri) ?? [];
    return SSH_HOST.test(prefix) ? { prefix, rest } : undefined;
  }
  const [, , authority = '', rest = ''] = url;
  if (SSH_HOST.test(authority)) return { prefix: `ssh://${authority}/`, rest: rest.slice(1) };
  // People write ssh://git@host:team/repository, which is the short form with a scheme in front.
  return SCP_LIKE.test(authority) ? sshServer(authority + rest) : undefined;
}

/** The index of the segment that ends the repository's path, or -1. Folders on either side may be called `src`. */
function viewIn(segments: string[], scheme: string): number {
  if (segments.includes('-')) return segments.indexOf('-');
  const views = [...segments.keys()].filter((n) => n > 0 && VIEWS.includes(segments[n] ?? ''));
  const endsRepository = (n: number): boolean => {
    if (segments[n - 1]?.endsWith('.git')) return true;
    if (scheme !== 'file') return n === 2;
    return ['.git', 'HEAD'].some((name) => existsSync(new URL(`file:///${segments.slice(0, n).join('/')}/${name}`)));
  };
  return views.find(endsRepository) ?? views.find((n) => segments[n] !== 'src') ?? views[0] ?? -1;
}
