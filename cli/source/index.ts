import type { Description } from '../description.ts';
import type { Warn } from '../problem.ts';
import { bundle } from './bundle.ts';
import type { TextFile } from './library.ts';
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
  const bundled = await bundleText(await readLocation(location, options.warn), options);
  return upgrade(tidy(bundled, options.warn), options.warn);
}

/** The description as its author wrote it, in its own version, with the other files folded in. */
export function bundleText({ text, name, url }: TextFile, { warn, allowRefsFrom }: LoadOptions): Promise<Description> {
  return bundle(
    { ...parseData(text, name), url },
    { allowRefsFrom, load: (next, check) => readUrl(next, warn, check) },
  );
}

/** Makes OpenAPI 3.0 of a tidied Swagger 2.0 description, and leaves any other as it is. */
export async function upgrade(description: Description, warn: Warn): Promise<Description> {
  if (description.document.swagger === undefined) return description;
  const { upgradeSwagger } = await import('./swagger/upgrade.ts');
  return upgradeSwagger(description, warn);
}
