import { spawnSync } from 'node:child_process';
import { stripVTControlCharacters } from 'node:util';
import { WRANGLER_OFFLINE, wranglerCommand } from '../wrangler.ts';

/** Gives what wrangler printed on stdout, or else why it failed. */
export function runWrangler(args: string[], cwd: string): { output: string } | { failure: string } {
  const { status, signal, stdout, stderr, error } = spawnSync(...wranglerCommand(args), {
    cwd,
    // Its results are read from stdout, whatever the user's own level of logging.
    env: { ...process.env, ...WRANGLER_OFFLINE, WRANGLER_LOG: 'log' },
    stdio: ['ignore', 'pipe', 'pipe'],
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (status === 0) return { output: stripVTControlCharacters(stdout) };
  return { failure: error?.message ?? (reasonIn(stderr) || `it ended with ${status ?? signal}`) };
}

/** Without the warnings before the error, and the note on the log file after it. */
function reasonIn(stderr: string): string {
  return stripVTControlCharacters(stderr)
    .replace(/^.*?\[ERROR\]/s, '')
    .replace(/^.*(Logs were written to|If you think this is a bug).*$/gm, '')
    .replace(/\s*\n\s*/g, '\n  ')
    .trim();
}
