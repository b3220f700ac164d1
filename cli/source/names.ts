import type { JsonObject, Path } from '../json.ts';
import { bareUrl } from './fetch.ts';

/** Keys that only say where schemas are kept. */
const SHELVES = new Set(['components', 'schemas', 'definitions', '$defs', 'properties', 'paths', 'content']);
/** Words that say nothing by themselves. */
const VAGUE = /^(?:schema|index|items|allOf|anyOf|oneOf|additionalProperties|\d+)$/;

/**
 * A free name for a schema that moves into `taken`: its own key or file name, or else with
 * as many of the words before it as it takes (`Pet`, `models_Pet`, `v2_models_Pet`).
 */
export function schemaName(folders: string[], path: Path, taken: JsonObject): string {
  const keys = path.map(String).filter((key, n) => n === path.length - 1 || !SHELVES.has(key));
  const words = [...folders, ...keys]
    .map((word) => word.replace(/[^\w.-]+/g, '_').replace(/^_+|_+$/g, ''))
    .filter(Boolean);
  const last = words.findLastIndex((word) => !VAGUE.test(word));
  // A property is known by its owner: `Pet_id`.
  const start = Math.max(0, path.at(-2) === 'properties' ? last - 1 : last);
  for (let from = start; from >= 0; from--) {
    const name = words.slice(from).join('_');
    if (name && !Object.hasOwn(taken, name)) return name;
  }
  const stem = words.slice(start).join('_') || 'Schema';
  let count = 2;
  while (Object.hasOwn(taken, `${stem}_${count}`)) count++;
  return `${stem}_${count}`;
}

/** The folders and file name that set `url` apart from `root`. They are the same in every checkout. */
export function wordsOf(url: URL, root: URL): string[] {
  const { down } = route(url, root);
  return down.map((word, n) =>
    (n === down.length - 1 ? word.replace(/\.(?:ya?ml|json)$/i, '') : word).replaceAll('%20', '_'),
  );
}

/** How the root file would refer to `url`, without credentials or query. */
export function relativeUrl(url: URL, root: URL): string {
  if (url.protocol !== root.protocol || url.host !== root.host) return bareUrl(url);
  const { up, down } = route(url, root);
  return '../'.repeat(up) + down.join('/');
}

function route(url: URL, root: URL): { up: number; down: string[] } {
  const folders = root.pathname.split('/').slice(0, -1);
  const steps = url.pathname.split('/');
  let shared = 0;
  while (shared < steps.length - 1 && steps[shared] === folders[shared]) shared++;
  return { up: folders.length - shared, down: steps.slice(shared) };
}
