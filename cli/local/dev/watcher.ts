// Notices edits by comparing what `stat` says. Unlike events, that survives an editor's rename, a file or folder that
// is not there yet, a link that is pointed elsewhere, and a folder mounted into a container.
import { readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const POLL_MS = 200;
const SETTLE_MS = 50;
/** Watching takes no more than about this share of a core, however many files there are. */
const CPU_SHARE = 1 / 20;
const SKIPPED = ['node_modules', '.git', '.wrangler'];

export class Watcher {
  #states = new Map<string, string>();
  readonly #wanted = new Set<string>();
  readonly #output: string;

  /** Nothing in `output` counts as an edit of a folder around it. */
  constructor(output: string) {
    this.#output = resolve(output);
  }

  /** A file, or a folder with all that is in it. It need not exist. */
  add(given: string): void {
    const path = resolve(given);
    this.#wanted.add(path);
    if (!this.#states.has(path)) this.#states.set(path, this.#stateOf(path));
  }

  /** Adds a path, and takes it as it is now. */
  reset(path: string): void {
    this.#states.delete(resolve(path));
    this.add(path);
  }

  /** Forgets what was not added again since the last change. */
  prune(): void {
    for (const path of this.#states.keys()) if (!this.#wanted.has(path)) this.#states.delete(path);
  }

  /** Resolves to the paths that have changed, once they have come to rest or `signal` aborts. */
  async changed(signal: AbortSignal): Promise<string[]> {
    const changed = new Set<string>();
    for (let pause = POLL_MS; !signal.aborted; ) {
      await sleep(pause, undefined, { signal }).catch(() => {});
      const began = performance.now();
      const before = this.#states;
      this.#states = new Map([...before.keys()].map((path) => [path, this.#stateOf(path)]));
      const differing = [...before.keys()].filter((path) => this.#states.get(path) !== before.get(path));
      if (changed.size > 0 && differing.length === 0) break;
      for (const path of differing) changed.add(path);
      pause = changed.size > 0 ? SETTLE_MS : Math.max(POLL_MS, (performance.now() - began) / CPU_SHARE);
    }
    this.#wanted.clear();
    return [...changed];
  }

  #stateOf(path: string, above: readonly bigint[] = []): string {
    try {
      const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
      if (!stats) return 'absent';
      if (!stats.isDirectory()) return `${stats.ino} ${stats.size} ${stats.mtimeNs} ${stats.ctimeNs}`;
      if (above.includes(stats.ino)) return 'a link to a folder above';
      return readdirSync(path)
        .filter((name) => !SKIPPED.includes(name) && join(path, name) !== this.#output)
        .map((name) => `${name} (${this.#stateOf(join(path, name), [...above, stats.ino])})`)
        .join();
    } catch {
      return 'unreadable';
    }
  }
}
