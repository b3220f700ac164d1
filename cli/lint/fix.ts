import { lstatSync, realpathSync } from 'node:fs';
import { dirname, extname, relative, sep } from 'node:path';
import { GatewrightError } from '../problem.ts';
import { writeText } from '../source/io.ts';
import type { LoadedApi } from '../template/descriptions.ts';
import type { Finding } from './finding.ts';
import { overlayText } from './overlay.ts';

/** Writes an overlay for each API that has findings, and gives their paths. Several are named `FILE.<api>.yaml`. */
export async function writeFixes(
  findings: Finding[],
  apis: LoadedApi[],
  file: string,
  force: boolean,
): Promise<string[]> {
  const overlays = new Map<string, string>();
  for (const api of apis) {
    const own = findings.filter(({ source }) => source.name === api.name);
    if (own.length === 0) continue;
    if (apis.length === 1) overlays.set(file, overlayText(own));
    else overlays.set(fileFor(api, file), overlayText(own, addressOf(api, dirname(file))));
  }
  const inputs = new Set(apis.flatMap(({ files }) => files.map(identity)));
  for (const path of overlays.keys()) {
    const refusal = (message: string, hint: string): GatewrightError =>
      new GatewrightError(message, { code: 'conflict', place: { file: path }, hint });
    if (!exists(path)) continue;
    if (inputs.has(identity(path))) throw refusal('the findings were read from this file', 'give --fix another name');
    if (!force) throw refusal('the file exists', 'give --fix another name, or pass --force to overwrite it');
  }
  for (const [path, text] of overlays) await writeText(path, text);
  return [...overlays.keys()];
}

function fileFor({ name }: LoadedApi, file: string): string {
  const extension = extname(file);
  return `${file.slice(0, file.length - extension.length)}.${encodeURIComponent(name)}${extension}`;
}

/** `extends` keeps an overlay off the other APIs, whose paths may be the same. */
function addressOf({ description }: LoadedApi, folder: string): string {
  return description.url ?? relative(folder, description.locate([]).file).split(sep).map(encodeURIComponent).join('/');
}

function exists(path: string): boolean {
  try {
    return Boolean(lstatSync(path));
  } catch {
    // Writing will say what is wrong with the path, if anything is.
    return false;
  }
}

function identity(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return path;
  }
}
