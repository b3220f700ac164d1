import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { isObject, type Json, member, valueAt } from '../json.ts';
import { GatewrightError, type Warn } from '../problem.ts';
import { readText } from '../source/read.ts';
import { RECORD } from '../template/output/path.ts';
import { exportedData, RENDER_AGAIN } from './literal.ts';
import type { Contents } from './release.ts';

const CATALOG = 'src/catalog.js';

/** By the catalog's `version`. Folders outlive releases: a new layout adds a reader here, and none is ever removed. */
const READERS = new Map<Json | undefined, (catalog: Json, file: string) => Contents>([[1, readFirstLayout]]);

export function isRendered(location: string): boolean {
  return location !== '' && existsSync(join(location, RECORD));
}

export async function readFolder(folder: string, warn: Warn): Promise<Contents> {
  const file = join(folder, CATALOG);
  if (!existsSync(file)) {
    throw new GatewrightError(`this rendered folder has no ${CATALOG}`, {
      place: { file: folder },
      hint: 'name a folder that the mcp template rendered, or the description that this one came from',
    });
  }
  const catalog = exportedData(await readText(file, warn), file);
  const version = member(catalog, 'version');
  const read = READERS.get(version);
  if (read) return read(catalog, file);
  if (typeof version !== 'number') throw damaged(file, 'it has no version');
  throw new GatewrightError(`the catalog has version ${version}, and this Gatewright reads ${[...READERS.keys()]}`, {
    place: { file },
    hint: 'upgrade Gatewright',
  });
}

function readFirstLayout(catalog: Json, file: string): Contents {
  const [apis, tools, schemas] = ['apis', 'tools', 'schemas'].map((key) => member(catalog, key));
  if (!Array.isArray(apis) || !Array.isArray(tools) || !Array.isArray(schemas)) {
    throw damaged(file, 'it lacks "apis", "tools" or "schemas"');
  }
  const parsed = (text: Json | undefined): Json | undefined => {
    try {
      return JSON.parse(String(text), (key, value: Json) => {
        if (key === '$ref' && typeof value === 'string' && /^\d+$/.test(value) && !member(schemas, value))
          throw Error();
        return value;
      });
    } catch {
      return undefined;
    }
  };
  const broken = schemas.findIndex((text) => !isObject(parsed(text)));
  if (broken >= 0) throw damaged(file, `schemas[${broken}] cannot be read`);
  for (const [index, entry] of tools.entries()) {
    const [listing, plan] = [parsed(member(entry, 1)), parsed(member(entry, 2))];
    const schemes = valueAt(apis, [String(member(plan, 'api')), 'schemes']);
    const objects = [member(listing, 'inputSchema'), member(listing, 'annotations'), member(plan, 'input'), schemes];
    const isWhole = objects.every(isObject) && Array.isArray(member(plan, 'parameters'));
    if (!isWhole || member(entry, 0) !== member(listing, 'name')) throw damaged(file, `tools[${index}] cannot be read`);
  }
  return catalog as unknown as Contents;
}

function damaged(file: string, cause: string): GatewrightError {
  return new GatewrightError(`the catalog is damaged: ${cause}`, { place: { file }, hint: RENDER_AGAIN });
}
