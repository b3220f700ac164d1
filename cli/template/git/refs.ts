import { didYouMean, GatewrightError } from '../../problem.ts';
import { type Git, REMOTE, type Session } from './client.ts';
import type { GitUri, Reading } from './uri.ts';

const FULL_HASH = /^([\da-f]{40}|[\da-f]{64})$/i;
const SHORT_HASH = /^[\da-f]{4,63}$/i;
const SHOWN_REFS = 8;

/** The hash of each ref, by its full name. */
export type Refs = Map<string, string>;

export interface Target extends Reading {
  /** A ref's full name or a full hash. A short hash has none, since no server knows a commit by one. */
  want?: string;
  isHash: boolean;
}

export async function listRefs(git: Git, { uri, scratch }: Session): Promise<Refs> {
  // A busy repository has a ref for every pull request.
  const kinds = /^(HEAD$|refs(\/|$))/.test(uri.readings[0].ref) ? [] : ['--heads', '--tags'];
  const listing = await git(scratch, 'ls-remote', ...kinds, REMOTE);
  const rows = [...listing.matchAll(/^([\da-f]+)\t(HEAD|refs\/[^\s^:]+)$/gm)];
  return new Map(rows.map(([, hash = '', name = '']) => [name, hash]));
}

/** Decides what to ask for. It is a name that the server listed, or hex digits, so it cannot be an option. */
export function targetOf(uri: GitUri, refs: Refs): Target {
  const [first] = uri.readings;
  // Before any name, or a branch called like the hash would undo the pinning.
  if (FULL_HASH.test(first.ref)) return { ...first, want: first.ref.toLowerCase(), isHash: true };
  for (const reading of uri.readings) {
    const want = ['', 'refs/tags/', 'refs/heads/'].map((kind) => kind + reading.ref).find((name) => refs.has(name));
    if (want) return { ...reading, want, isHash: false };
  }
  if (SHORT_HASH.test(first.ref)) return { ...first, isHash: true };
  throw unknownRef(uri, refs);
}

export function unknownRef({ repository, readings }: GitUri, refs: Refs): GatewrightError {
  const names = [...refs.keys()].map((name) => name.replace(/^refs\/(heads|tags)\//, ''));
  const listed = names.slice(0, SHOWN_REFS).join(', ') + (names.length > SHOWN_REFS ? ' and more' : '');
  return new GatewrightError(`${repository} has no branch, tag or commit "${readings[0].ref}"`, {
    hint:
      readings.map(({ ref }) => didYouMean(ref, names)).find(Boolean) ??
      (listed ? `it has ${listed}` : 'it is empty: push the template first'),
  });
}
