import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { KEYS_BINDING } from '../../worker/bindings.ts';
import { isObject, type Json, member } from '../json.ts';
import { GatewrightError } from '../problem.ts';
import { CONFIG, keyBindingIn } from './folder.ts';
import { runWrangler } from './wrangler.ts';

/** What Cloudflare gives in one bulk read. */
const NAMES_PER_READ = 100;

/** Local state is a SQLite file, which another command may have locked. Each operation is safe to repeat. */
const LOCAL_TRIES = 3;

/** Cloudflare's codes for an unknown Worker, and wrangler's words for one that lacks the binding. */
const NOT_DEPLOYED = /code: (10007|10090)\b|namespace ID found for binding/;

/**
 * A folder's KV namespace of keys, through `wrangler kv`. With no id in wrangler.toml, wrangler asks the deployed Worker
 * which namespace it is bound to. Only hashes and records pass through here, never a key.
 */
export class KeyStore {
  readonly remote: boolean;
  readonly #dir: string;
  readonly #flags: string[];

  constructor(dir: string, remote: boolean) {
    const binding = keyBindingIn(dir);
    // `wrangler dev` takes the preview namespace where there is one.
    const preview = !remote && 'preview_id' in binding;
    this.remote = remote;
    this.#dir = dir;
    this.#flags = [
      `--config=${CONFIG}`,
      `--binding=${KEYS_BINDING}`,
      `--preview=${preview}`,
      remote ? '--remote' : '--local',
    ];
  }

  /** For messages. */
  get label(): string {
    return this.remote ? 'the deployed key store' : 'the local key store';
  }

  put(name: string, value: string): void {
    this.#run('key', 'put', name, value);
  }

  delete(name: string): void {
    this.#run('key', 'delete', name);
  }

  names(prefix: string): string[] {
    const listed = this.#json('key', 'list', `--prefix=${prefix}`);
    return [listed].flat().map((each) => String(member(each, 'name')));
  }

  /** Leaves out a name that has gone since it was listed. */
  read(names: string[]): Map<string, string> {
    const scratch = mkdtempSync(join(tmpdir(), 'gatewright-keys-'));
    const file = join(scratch, 'names.json');
    const values = new Map<string, string>();
    try {
      for (let at = 0; at < names.length; at += NAMES_PER_READ) {
        const part = names.slice(at, at + NAMES_PER_READ);
        writeFileSync(file, JSON.stringify(part));
        const found = this.#json('bulk', 'get', file);
        for (const name of part) {
          // Local state wraps each value, and Cloudflare does not.
          const entry = member(found, name);
          const value = isObject(entry) ? entry.value : entry;
          if (value !== null) values.set(name, String(value));
        }
      }
    } finally {
      rmSync(scratch, { recursive: true, force: true });
    }
    return values;
  }

  /** Some releases print a line of their own before or after the result. */
  #json(...args: string[]): Json {
    const output = this.#run(...args);
    try {
      return JSON.parse(/^(\[\]|\{\})\r?$|^[[{]\r?$.*^[\]}]/ms.exec(output)?.[0] ?? '');
    } catch {
      throw new GatewrightError(`wrangler gave no JSON for ${this.label}: ${output.trim().slice(0, 200)}`);
    }
  }

  #run(...args: string[]): string {
    const once = (): ReturnType<typeof runWrangler> => runWrangler(['kv', ...args, ...this.#flags], this.#dir);
    let result = once();
    for (let tries = 1; tries < LOCAL_TRIES && !this.remote && 'failure' in result; tries++) result = once();
    if ('output' in result) return result.output;
    if (this.remote && NOT_DEPLOYED.test(result.failure)) {
      throw new GatewrightError('this gateway is not deployed with API keys yet, so it has no key store', {
        hint: 'run "npx wrangler deploy" in its folder first: that creates the store, and lets nobody in until it holds a key',
      });
    }
    throw new GatewrightError(`wrangler could not use ${this.label}: ${result.failure}`, {
      hint: this.remote
        ? 'sign in with "npx wrangler login" or CLOUDFLARE_API_TOKEN; with several accounts, set CLOUDFLARE_ACCOUNT_ID'
        : undefined,
    });
  }
}
