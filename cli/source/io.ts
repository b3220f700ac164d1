// Everything in source/ that needs Node.
import { createReadStream, type Stats } from 'node:fs';
import { mkdir, readdir, readFile, stat, writeFile } from 'node:fs/promises';
import { dirname, join, relative, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { GatewrightError, messageOf } from '../problem.ts';
import { checkSize, collect } from './fetch.ts';

const CAUSES: Record<string, [cause: string, hint: string]> = {
  ENOENT: ['no such file', 'check the path'],
  ENOTDIR: ['part of the path is not a folder', 'check the path'],
  EISDIR: ['this is a folder, not a file', 'name a file in it'],
  EACCES: ['permission denied', 'check the permissions of the file and its folder'],
};

/** `api.yaml` could be a host too, so only what is plainly one counts. */
const HOST = /^(?:localhost|[\w.-]+(?::\d+|\.(?:com|org|net|gov|io|dev|app)))(?:\/|$)/i;

export function fileUrl(path: string): URL {
  return pathToFileURL(path);
}

/** The shorter way to say where a `file:` URL leads. */
export function pathOf(url: URL): string {
  try {
    // A % that starts no escape is part of the name.
    const path = fileURLToPath(url.href.replace(/%(?![\da-f]{2})/gi, '%25'));
    const near = relative('', path);
    return near && near.length < path.length ? near : path;
  } catch (error) {
    throw failure(error, url.pathname);
  }
}

/** The absolute path of each of `urls` that is a local file, once. Stdin has the URL of `-`. */
export function localPaths(urls: readonly URL[]): string[] {
  const local = urls.filter(({ protocol, pathname }) => protocol === 'file:' && !/\/-$|%2f|%00/i.test(pathname));
  return [...new Set(local.map((url) => resolve(pathOf(url))))];
}

export async function readPath(path: string): Promise<Uint8Array> {
  try {
    const stats = await stat(path);
    checkSize(stats.size, path);
    // A pipe, such as a shell's <(command), has no size until it ends.
    return stats.isFile() ? await readFile(path) : await collect(createReadStream(path), path);
  } catch (error) {
    throw failure(error, path, HOST.test(path) ? 'start a URL with https:// or http://' : undefined);
  }
}

/** What a folder holds, in a fixed order and without hidden files. `undefined` where `path` is no folder. */
export async function listFolder(path: string): Promise<{ name: string; isFile: boolean }[] | undefined> {
  if (path === '-' || !(await statOf(path))?.isDirectory()) return undefined;
  const names = await readdir(path).catch((error) => Promise.reject(failure(error, path)));
  const shown = names.filter((name) => !name.startsWith('.')).sort();
  return Promise.all(shown.map(async (name) => ({ name, isFile: await isFile(join(path, name)) })));
}

/** Unlike a pipe, a file can be read twice. */
export async function isFile(path: string): Promise<boolean> {
  return (await statOf(path))?.isFile() ?? false;
}

function statOf(path: string): Promise<Stats | undefined> {
  return stat(path).catch(() => undefined);
}

export async function readStdin(name: string): Promise<Uint8Array> {
  if (!process.stdin.isTTY) return collect(process.stdin, name);
  throw new GatewrightError('nothing is piped in', { code: 'usage', hint: 'name a file, or pipe one in' });
}

/** Writes to a path, or to stdout for `-`. */
export async function writeText(path: string, text: string): Promise<void> {
  if (path === '-') {
    process.stdout.write(text);
    return;
  }
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, text);
  } catch (error) {
    throw failure(error, path);
  }
}

function failure(error: unknown, file: string, mend?: string): GatewrightError {
  if (error instanceof GatewrightError) return error;
  const [cause, hint] = CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? [messageOf(error), 'check the path'];
  return new GatewrightError(cause, { place: { file }, hint: mend ?? hint });
}
