import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isObject, type Json, member } from '../../cli/json.ts';
import { parseData } from '../../cli/source/parse.ts';
import { readLocation } from '../../cli/source/read.ts';

export interface Original {
  /** Parsed, and no more: not tidied, not upgraded. */
  document: Json;
  /** What to give Prism. */
  file: string;
  /** What that file lacks. */
  remarks: string[];
}

/**
 * Prism follows every `$ref`, even one in an example. Where some lead to the network or to a missing file, it gets a
 * copy in `scratch` that lacks these. `requestsOnly` is for a description whose replies are too much for it.
 */
export async function originalOf(file: string, scratch: string, requestsOnly = false): Promise<Original> {
  const { text, name } = await readLocation(file, () => {});
  const document = parseData(text, name).value;
  let removed = 0;
  const copy = JSON.stringify(requestsOnly ? withoutReplies(document) : document, (key, value: unknown) => {
    if (key !== '$ref' || typeof value !== 'string' || value.startsWith('#')) return value;
    const url = URL.parse(value, pathToFileURL(file).href);
    if (url?.protocol === 'file:' && !url.host && existsSync(url)) return url.href;
    removed++;
    return undefined;
  });
  const remarks = [
    ...(removed > 0 ? [`${removed} outside references removed for Prism`] : []),
    ...(requestsOnly ? ['replies removed for Prism'] : []),
  ];
  if (remarks.length === 0) return { document, file, remarks };
  const path = join(scratch, 'description.json');
  writeFileSync(path, copy);
  return { document, file: path, remarks };
}

/** Also without the schemas that only replies use. */
function withoutReplies(document: Json): Json {
  const copy = structuredClone(document);
  const values = (owner: Json | undefined): Json[] => (isObject(owner) ? Object.values(owner) : []);
  for (const operation of values(member(copy, 'paths')).flatMap(values))
    if (isObject(operation) && operation.responses) operation.responses = { 204: { description: '' } };

  const schemas = member(member(copy, 'components'), 'schemas');
  if (!isObject(schemas)) return copy;
  const namesIn = (text: string): string[] => text.match(/(?<=#\/components\/schemas\/)[^/"]+/g) ?? [];
  const used = new Set(namesIn(JSON.stringify(copy, (_, value) => (value === schemas ? undefined : value))));
  for (const name of used) for (const other of namesIn(JSON.stringify(schemas[name] ?? null))) used.add(other);
  for (const name of Object.keys(schemas)) if (!used.has(name)) delete schemas[name];
  return copy;
}
