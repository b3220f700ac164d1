import type { Description } from '../description.ts';
import type { Warn } from '../problem.ts';
import { Bundle } from './bundle.ts';
import type { LibraryOptions, TextFile } from './library.ts';
import { parseData } from './parse.ts';
import { readLocation, readUrl } from './read.ts';
import { tidy } from './tidy.ts';

export interface LoadOptions {
  warn: Warn;
  /** Origins beside the description's own from which references may load. */
  allowRefsFrom?: string[];
}

/** Reads a description from a path, an http(s) URL or stdin (`-`), as one OpenAPI 3.x document. */
export async function loadDescription(location: string, options: LoadOptions): Promise<Description> {
  const bundle = await openText(await readLocation(location, options.warn), options);
  return complete(bundle.description, options.warn);
}

/** The description as its author wrote it, in its own version, with the other files folded in. Overlays edit this. */
export async function openText({ text, name, url }: TextFile, options: LoadOptions): Promise<Bundle> {
  const bundle = new Bundle({ ...parseData(text, name), url }, libraryOptions(options));
  await bundle.fold();
  return bundle;
}

export function libraryOptions({ warn, allowRefsFrom }: LoadOptions): LibraryOptions {
  return { allowRefsFrom, load: (url, check) => readUrl(url, warn, check) };
}

/** From what the author wrote to what the compiler reads. */
export function complete(written: Description, warn: Warn): Promise<Description> {
  return upgrade(tidy(written, warn), warn);
}

/** Makes OpenAPI 3.0 of a tidied Swagger 2.0 description, and leaves any other as it is. */
export async function upgrade(description: Description, warn: Warn): Promise<Description> {
  if (description.document.swagger === undefined) return description;
  const { upgradeSwagger } = await import('./swagger/upgrade.ts');
  return upgradeSwagger(description, warn);
}
