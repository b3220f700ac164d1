import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

export const ROOT = join(import.meta.dirname, '../..');
export const CLI = join(ROOT, 'dist/cli/main.js');

// Inside bench/, where a bundler finds the peers' packages.
const cache = join(ROOT, 'bench/node_modules/.cache');
mkdirSync(cache, { recursive: true });
const scratch = mkdtempSync(join(cache, 'run-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

/** A folder with these files, which is removed at the end. */
export function folder(files: Record<string, string> = {}): string {
  const path = mkdtempSync(join(scratch, 'side-'));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(path, name)), { recursive: true });
    writeFileSync(join(path, name), text);
  }
  return path;
}

export function node(args: string[], cwd?: string): string {
  // Wrangler must call nobody.
  const env = {
    ...process.env,
    WRANGLER_SEND_METRICS: 'false',
    WRANGLER_HIDE_BANNER: 'true',
    WRANGLER_WRITE_LOGS: 'false',
  };
  return execFileSync(process.execPath, args, { cwd, env, encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 30 });
}

export function render(description: string, values: Record<string, string | number>): string {
  const out = folder();
  const settings = Object.entries(values).flatMap(([name, value]) => ['--set', `${name}=${value}`]);
  node([CLI, 'render', description, ...settings, '--output', out]);
  return out;
}

/** The one file that `wrangler deploy` would upload from this project. */
export function bundle(project: string): string {
  node([join(ROOT, 'node_modules/wrangler/bin/wrangler.js'), 'deploy', '--dry-run', '--outdir', 'bundle'], project);
  return join(project, 'bundle/index.js');
}
