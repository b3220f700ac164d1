import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { GatewrightError, messageOf, type Warn } from '../../problem.ts';
import { Checkout, type Fetched } from './checkout.ts';
import { clientsFor, type Git, REMOTE, type Session } from './client.ts';
import { explain, UNAUTHORIZED } from './failure.ts';
import { listRefs, type Refs, type Target, targetOf, unknownRef } from './refs.ts';
import { withScratch } from './scratch.ts';
import type { GitUri } from './uri.ts';

export interface FetchListener {
  /** Gets a few words on how far a fetch is, and nothing once it has ended. */
  onProgress?(text?: string): void;
  onFetched?(fetched: Fetched): void;
}

const HISTORY = ['+refs/heads/*:refs/fetched/heads/*', '+refs/tags/*:refs/fetched/tags/*'];
/** A server that knows no filters ignores them. These are from those that refuse a part of a lean fetch. */
const CANNOT_BE_LEAN = /unadvertised object|does not support shallow|filter '.*' not supported/;

/** Fetches the commit that a URI names. `use` gets it, and the path that the URI names in it. */
export function withCommit<T>(
  uri: GitUri,
  { warn, onProgress, onFetched }: FetchListener & { warn: Warn },
  use: (checkout: Checkout, path: string) => Promise<T>,
): Promise<T> {
  return withScratch(async (scratch, signal) => {
    onProgress?.(`Fetching ${uri.repository}`);
    const session = { uri, scratch, signal, onProgress: (text: string) => onProgress?.(`Fetching: ${text}`) };
    const { checkout, path } = await fetchCommit(session, warn)
      .catch((error) => Promise.reject(explain(error, uri)))
      .finally(() => onProgress?.());
    onFetched?.(checkout.fetched);
    return use(checkout, path);
  });
}

async function fetchCommit(session: Session, warn: Warn): Promise<{ checkout: Checkout; path: string }> {
  const { uri, scratch } = session;
  const { git, refs } = await signIn(session, await clientsFor(session));
  const target = targetOf(uri, refs);

  async function attempt(lean: boolean): Promise<{ checkout: Checkout; path: string }> {
    const root = mkdtempSync(join(scratch, 'repository-'));
    const run = (...args: string[]): Promise<string> => git(root, ...args);
    await run('init', `--object-format=${[...refs.values()][0]?.length === 64 ? 'sha256' : 'sha1'}`);
    const commit = await download(run, target, lean);
    if (!commit) throw unknownRef(uri, refs);
    const checkout = new Checkout({ uri, ref: target.ref, commit, root, run, warn });
    await checkout.open(target.path);
    return { checkout, path: target.path };
  }

  return attempt(true).catch((error) =>
    CANNOT_BE_LEAN.test(messageOf(error)) ? attempt(false) : Promise.reject(error),
  );
}

async function signIn(session: Session, [git, next, ...more]: [Git, ...Git[]]): Promise<{ git: Git; refs: Refs }> {
  try {
    return { git, refs: await listRefs(git, session) };
  } catch (error) {
    if (next && UNAUTHORIZED.test(messageOf(error))) return signIn(session, [next, ...more]);
    throw error;
  }
}

/** Gives the commit's full hash, if there is one. A lean fetch brings no file: git asks for each when it is needed. */
async function download(
  run: (...args: string[]) => Promise<string>,
  { ref, want, isHash }: Target,
  lean: boolean,
): Promise<string | undefined> {
  const direct = want !== undefined && (lean || !isHash);
  const limits = direct ? ['--depth=1', '--filter=blob:none'] : ['--filter=tree:0'];
  try {
    const wanted = direct ? [want] : HISTORY;
    await run('fetch', '--no-tags', '--no-recurse-submodules', ...(lean ? limits : []), REMOTE, ...wanted);
    return (await run('rev-parse', '--verify', `${isHash ? ref : 'FETCH_HEAD'}^{commit}`)).trim();
  } catch (error) {
    if (/is ambiguous/.test(messageOf(error))) {
      throw new GatewrightError(`more than one commit starts with ${ref}`, { hint: 'give the full hash' });
    }
    if (/not our ref|Needed a single revision|couldn't find remote ref/.test(messageOf(error))) return undefined;
    throw error;
  }
}
