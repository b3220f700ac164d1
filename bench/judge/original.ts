import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Json } from '../../cli/json.ts';
import { parseData } from '../../cli/source/parse.ts';
import { readLocation } from '../../cli/source/read.ts';

export interface Original {
  /** Parsed, and no more: not tidied, not upgraded. */
  document: Json;
  /** What to give Prism. */
  file: string;
  /** How many references that file lacks. */
  removed: number;
}

/**
 * Prism follows every `$ref`, even one in an example. Where some lead to the network or to a missing file, it gets a
 * copy in `scratch` that lacks these and nothing else.
 */
export async function originalOf(file: string, scratch: string): Promise<Original> {
  const { text, name } = await readLocation(file, () => {});
  const document = parseData(text, name).value;
  let removed = 0;
  const copy = JSON.stringify(document, (key, value: unknown) => {
    if (key !== '$ref' || typeof value !== 'string' || value.startsWith('#')) return value;
    const url = URL.parse(value, pathToFileURL(file).href);
    if (url?.protocol === 'file:' && !url.host && existsSync(url)) return url.href;
    removed++;
    return undefined;
  });
  if (removed === 0) return { document, file, removed };
  const path = join(scratch, 'description.json');
  writeFileSync(path, copy);
  return { document, file: path, removed };
}
