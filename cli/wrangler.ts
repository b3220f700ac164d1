// The wrangler that Gatewright depends on, so that a rendered folder needs no `npm install`.
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { GatewrightError } from './problem.ts';

const require = createRequire(import.meta.url);

/** Each stops a request that work on this machine does not need. */
export const WRANGLER_OFFLINE = {
  WRANGLER_SEND_METRICS: 'false',
  WRANGLER_SEND_ERROR_REPORTS: 'false',
  WRANGLER_HIDE_BANNER: 'true',
  WRANGLER_NO_SKILLS_UPDATE_PROMPTS: 'true',
  CLOUDFLARE_CF_FETCH_ENABLED: 'false',
};

/** For `spawn`, with no shell. */
export function wranglerCommand(args: string[]): [program: string, args: string[]] {
  return [nodeForWrangler(), [join(dirname(require.resolve('wrangler/package.json')), 'bin', 'wrangler.js'), ...args]];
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
