import { join } from 'node:path';
import { member } from '../json.ts';
import { GatewrightError, type Warn } from '../problem.ts';
import { listFolder } from './io.ts';
import { readLocation } from './read.ts';
import { claimsToDescribe, recognise, type Source } from './recognise.ts';

/** They may show a curl command, but are not there to describe an API. */
const PROSE = /\.(?:md|markdown|rst|adoc)$|^readme\b/i;

/** The path of each description in a folder, by the name of its API. `undefined` where `location` is no folder. */
export async function descriptionsIn(location: string, warn: Warn): Promise<Map<string, string> | undefined> {
  const entries = await listFolder(location);
  if (!entries) return undefined;
  const place = { file: location };
  const apis = new Map<string, string>();
  const others: string[] = [];
  for (const { name, isFile } of entries) {
    const path = join(location, name);
    const reason = !isFile ? 'not a file' : PROSE.test(name) ? 'documentation' : await whyNoApi(path);
    if (reason) {
      others.push(`${name} (${reason})`);
      continue;
    }
    const api = apiName(name);
    if (apis.has(api)) {
      const hint = 'rename one, or name each with --set-oas specs.NAME=FILE';
      throw new GatewrightError(`${apis.get(api)} and ${path} would both be the API "${api}"`, { place, hint });
    }
    apis.set(api, path);
  }
  const list = others.join(', ');
  const hint = 'name a description that is missed with --set-oas specs.NAME=FILE';
  if (apis.size === 0)
    throw new GatewrightError(`this folder holds no description${list && `: ${list}`}`, { place, hint });
  if (list) warn({ message: `these are not taken as APIs: ${list}`, place, hint });
  return apis;
}

/** `pet store.v2.postman_collection.json` gives `pet_store_v2`. */
function apiName(file: string): string {
  const stem = file.replace(/(?:\.(?:openapi|swagger|postman_collection))?\.[a-z]+$/i, '');
  return stem.replace(/[^\p{L}\p{M}\p{N}_-]+/gu, '_');
}

async function whyNoApi(path: string): Promise<string | undefined> {
  let text = '';
  try {
    // A description is read again when it is loaded, and warns then.
    const file = await readLocation(path, () => {});
    text = file.text;
    return whyNone(recognise(file));
  } catch (error) {
    if (!(error instanceof GatewrightError) || claimsToDescribe(text)) throw error;
    return text ? 'neither JSON nor YAML' : error.message;
  }
}

function whyNone(source: Source): string | undefined {
  if (source.kind === 'curl' || source.kind === 'postman') return undefined;
  const { value } = source.data;
  if (source.kind === 'openapi') return Object.keys(member(value, 'paths') ?? {}).length > 0 ? undefined : 'no paths';
  if (member(value, '_postman_variable_scope')) return 'a Postman environment';
  return member(value, 'overlay') ? 'an overlay' : 'no "openapi" version: a part of a description, or values';
}
