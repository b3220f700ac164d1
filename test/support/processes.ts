import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { later } from './later.ts';

export const root = fileURLToPath(new URL('../../', import.meta.url));

/** A temporary folder with these files. What is neither text nor bytes is written as JSON. */
export function folder(files: Record<string, any> = {}) {
  const path = mkdtempSync(join(tmpdir(), 'gatewright-test-'));
  later(() => rmSync(path, { recursive: true, force: true, maxRetries: 3 }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(path, name)), { recursive: true });
    const raw = typeof content === 'string' || content instanceof Uint8Array;
    writeFileSync(join(path, name), raw ? content : JSON.stringify(content, null, 2));
  }
  return path;
}

export type RunOptions = { cwd?: string; env?: Record<string, string | undefined>; input?: string };

export async function run(command: string, args: string[], { cwd, env, input = '' }: RunOptions = {}) {
  const child = spawn(command, args, { cwd, env: { ...process.env, ...env } });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const)
    child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  child.stdin.on('error', () => {}).end(input);
  const [code] = await once(child, 'close');
  return { code, ...output };
}

const script = (path: string) => (args: string[], options?: RunOptions) =>
  run(process.execPath, [join(root, path), ...args], options);

/** The built CLI. */
export const gatewright = script('dist/cli/main.js');
export const wrangler = script('node_modules/wrangler/bin/wrangler.js');
export const inspector = script('node_modules/.bin/mcp-inspector');
export const conformance = script('node_modules/.bin/conformance');
