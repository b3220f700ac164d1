import type { DataFile, Description } from '../description.ts';
import type { Warn } from '../problem.ts';
import { Bundle } from './bundle.ts';
import { complete } from './complete.ts';
import { type HeaderMap, isRemote } from './fetch.ts';
import { findSource } from './find.ts';
import type { LibraryOptions, TextFile } from './library.ts';
import { parseData } from './parse.ts';
import { readLocation, readUrl, urlOf } from './read.ts';
import { recognise, type Source } from './recognise.ts';

export { complete, upgrade } from './complete.ts';

export interface LoadOptions {
  warn: Warn;
  /** Origins beside the description's own from which references may load. */
  allowRefsFrom?: string[];
  /** For a private description. They go to the origin that its location names, and to no other. */
  headers?: HeaderMap;
}

/** Reads a source from a path, an http(s) URL or stdin (`-`), as one OpenAPI 3.x document. */
export async function loadDescription(location: string, options: LoadOptions): Promise<Description> {
  const { bundle } = await openSource(location, options);
  return complete(bundle.description, options.warn);
}

/** Like `openText`, for a source of any kind: a base URL is searched, and example requests are converted. */
export async function openSource(location: string, options: LoadOptions): Promise<{ bundle: Bundle; text: string }> {
  const { warn, headers } = options;
  const url = urlOf(location);
  const source = isRemote(url) ? await findSource(url, warn, headers) : recognise(await readLocation(location, warn));
  const bundle = new Bundle({ ...(await asOpenApi(source, warn)), url: source.url }, libraryOptions(options, url));
  await bundle.fold();
  return { bundle, text: source.text };
}

/** The description as its author wrote it, in its own version, with the other files folded in. Overlays edit this. */
export async function openText({ text, name, url }: TextFile, options: LoadOptions): Promise<Bundle> {
  const bundle = new Bundle({ ...parseData(text, name), url }, libraryOptions(options));
  await bundle.fold();
  return bundle;
}

/** `given` is the location as the user gave it, before any redirect. */
export function libraryOptions({ warn, allowRefsFrom, headers }: LoadOptions, given?: URL): LibraryOptions {
  return {
    allowRefsFrom,
    load: (url, check) => readUrl(url, warn, check, url.origin === given?.origin ? headers : {}),
  };
}

async function asOpenApi(source: Source, warn: Warn): Promise<DataFile> {
  if (source.kind === 'curl') return (await import('./import/curl/index.ts')).importCurl(source, warn);
  if (source.kind === 'postman') return (await import('./import/postman/index.ts')).importPostman(source.data, warn);
  return source.data;
}
