import { join, posix } from 'node:path';
import { didYouMean, GatewrightError, type Warn } from '../../problem.ts';
import { MANIFEST } from '../folder.ts';
import { explain } from './failure.ts';
import type { GitUri } from './uri.ts';

const MODES = { folder: '040000', link: '120000', submodule: '160000' };
const SHOWN_TEMPLATES = 8;

export interface Fetched {
  repository: string;
  ref: string;
  commit: string;
}

interface Repository {
  uri: GitUri;
  ref: string;
  commit: string;
  /** Its working folder. */
  root: string;
  run(...args: string[]): Promise<string>;
  warn: Warn;
}

/** A template of a commit, on disk. */
interface Opened {
  path: string;
  manifest: string;
  /** The folder's path in the repository. */
  within: string;
}

type Tree = Map<string, { mode: string; hash: string }>;

/** One commit, whose folders are downloaded as they are asked for. Paths are looked up here and never reach git. */
export class Checkout {
  readonly fetched: Fetched;
  private readonly repository: Repository;
  private readonly folders = new Map<string, string>();
  private tree?: Tree;

  constructor(repository: Repository) {
    this.repository = repository;
    this.fetched = { repository: repository.uri.repository, ref: repository.ref, commit: repository.commit };
  }

  /** `open`, with git's failures explained. */
  template(named: string): Promise<Opened> {
    return this.open(named).catch((error) => Promise.reject(explain(error, this.repository.uri)));
  }

  /** Puts a template on disk, given the path of its manifest or its folder. */
  async open(named: string): Promise<Opened> {
    this.tree ??= await this.readTree();
    const file = this.manifestAt(posix.join('.', named, '.'), this.tree);
    const within = posix.dirname(file);
    const path = this.folders.get(within) ?? (await this.download(within, this.tree));
    this.folders.set(within, path);
    return { path, manifest: posix.basename(file), within };
  }

  private async readTree(): Promise<Tree> {
    const { run, commit } = this.repository;
    const rows = (await run('ls-tree', '-r', '-t', '-z', commit)).matchAll(/(\d+) \w+ (\w+)\t([^\0]+)\0/g);
    const tree: Tree = new Map([['.', { mode: MODES.folder, hash: commit }]]);
    for (const [, mode = '', hash = '', path = ''] of rows) tree.set(path, { mode, hash });
    return tree;
  }

  private manifestAt(path: string, tree: Tree): string {
    const { repository, ref } = this.fetched;
    const file = tree.get(path)?.mode === MODES.folder ? posix.join(path, MANIFEST) : path;
    for (let part = file; part !== '.'; part = posix.dirname(part)) {
      const mode = tree.get(part)?.mode;
      if (mode !== MODES.link && mode !== MODES.submodule) continue;
      const kind = mode === MODES.link ? 'a symbolic link' : 'a submodule';
      throw new GatewrightError(`"${part}" is ${kind} in ${repository} at ${ref}`, { hint: 'name what it leads to' });
    }
    if (tree.has(file)) return file;
    const templates = [...tree.keys()].filter((each) => posix.basename(each) === MANIFEST).map(posix.dirname);
    const listed = templates.slice(0, SHOWN_TEMPLATES).join(', ');
    throw new GatewrightError(`${repository} has no "${file}" at ${ref}`, {
      hint: didYouMean(path, templates) ?? (listed ? `it has templates in ${listed}` : `it has no ${MANIFEST} at all`),
    });
  }

  /** Reading a tree into the working folder has git fetch its files, all in one request. */
  private async download(folder: string, tree: Tree): Promise<string> {
    const { run, root, warn } = this.repository;
    const name = String(this.folders.size);
    await run('read-tree', `--prefix=${name}/`, '-u', `${tree.get(folder)?.hash}^{tree}`);
    for (const [path, { mode }] of tree) {
      if (mode !== MODES.submodule || !(folder === '.' || path.startsWith(`${folder}/`))) continue;
      warn({ message: `the submodule "${path}" of the template is not fetched`, hint: '"extends" can name a git URI' });
    }
    return join(root, name);
  }
}
