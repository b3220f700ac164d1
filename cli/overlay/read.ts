import type { Place, Warn } from '../problem.ts';
import type { SourceFile } from '../source/library.ts';
import { parseData } from '../source/parse.ts';
import { readLocation } from '../source/read.ts';
import { builtInPath, isName } from './built-in.ts';
import type { Patch } from './editor.ts';
import type { Query } from './query.ts';
import { checkStructure } from './structure.ts';
import { parseQuery } from './syntax.ts';

export interface Overlay {
  file: SourceFile;
  extends?: string;
  /** It is written for any description: see `x-generic` in docs/overlays.md. */
  generic: boolean;
  actions: Action[];
}

export interface Action {
  target: Query;
  remove: boolean;
  update?: Patch;
  copy?: Query;
  /** The queries as they are written. */
  text: { target: string; copy?: string };
  locate(field: 'target' | 'copy'): Place;
}

/** Reads and checks an overlay: a path, an http(s) URL, stdin for `-`, or a built-in name. */
export async function readOverlay(location: string, warn: Warn): Promise<Overlay> {
  const { text, name, url } = await readLocation(isName(location) ? builtInPath(location) : location, warn);
  const file = { ...parseData(text, name), url };
  const document = checkStructure(file, warn);
  const actions = document.actions.map(({ target, copy, update, remove = false }, index): Action => {
    const locate = (field: string): Place => file.locate(['actions', index, field]);
    return {
      target: parseQuery(target, () => locate('target')),
      remove,
      update: update === undefined ? undefined : { value: update, source: file, path: ['actions', index, 'update'] },
      copy: copy === undefined ? undefined : parseQuery(copy, () => locate('copy')),
      text: { target: target.trim(), copy: copy?.trim() },
      locate,
    };
  });
  return { file, extends: document.extends, generic: document['x-generic'] ?? false, actions };
}
