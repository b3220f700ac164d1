// Runs the wrangler that Gatewright depends on, so that a rendered folder needs no `npm install`.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { GatewrightError } from '../problem.ts';

const require = createRequire(import.meta.url);

/** Its results are read from stdout, whatever the user's own level of logging. The last two would go online. */
const ENVIRONMENT = { WRANGLER_LOG: 'log', WRANGLER_HIDE_BANNER: 'true', CLOUDFLARE_CF_FETCH_ENABLED: 'false' };

/** Gives what wrangler printed on stdout, or else why it failed. */
export function runWrangler(args: string[], cwd: string): { output: string } | { failure: string } {
  const script = join(dirname(require.resolve('wrangler/package.json')), 'bin', 'wrangler.js');
  const { status, signal, stdout, stderr, error } = spawnSync(nodeForWrangler(), [script, ...args], {
    cwd,
    env: { ...process.env, ...ENVIRONMENT },
    stdio: ['ignore', 'pipe', 'pipe'],
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (status === 0) return { output: stripVTControlCharacters(stdout) };
  return { failure: error?.message ?? (reasonIn(stderr) || `it ended with ${status ?? signal}`) };
}

/** npm picks a wrangler that suits the user's Node. A checkout locks a newer one, and brings a Node for it. */
function nodeForWrangler(): string {
  const { version, engines } = require('wrangler/package.json') as { version: string; engines: { node: string } };
  const least = engines.node.replace(/^\D+/, '');
  if (process.versions.node.localeCompare(least, 'en', { numeric: true }) >= 0) return process.execPath;
  try {
    const { bin } = require('node/package.json') as { bin: { node: string } };
    return join(dirname(require.resolve('node/package.json')), bin.node);
  } catch {
    throw new GatewrightError(`wrangler ${version} needs Node ${least}, and this is ${process.versions.node}`, {
      hint: 'use a newer Node, or install Gatewright again with this one',
    });
  }
}

/** Without the warnings before the error, and the note on the log file after it. */
function reasonIn(stderr: string): string {
  return stripVTControlCharacters(stderr)
    .replace(/^.*?\[ERROR\]/s, '')
    .replace(/^.*(Logs were written to|If you think this is a bug).*$/gm, '')
    .replace(/\s*\n\s*/g, '\n  ')
    .trim();
}
