// Which description an overlay is for.
import { realpathSync } from 'node:fs';
import { GatewrightError } from '../problem.ts';
import { bareUrl, isRemote } from '../source/fetch.ts';
import { pathOf } from '../source/io.ts';
import { Library, type LibraryOptions } from '../source/library.ts';
import { urlOf } from '../source/read.ts';
import type { Overlay } from './read.ts';

/** The location of the description that the overlays extend, for when none is named. */
export function extended(overlays: readonly Overlay[], options: LibraryOptions): string | undefined {
  const [first, ...others] = overlays.filter((overlay) => overlay.extends !== undefined);
  if (!first) return undefined;
  const url = addressOf(first);
  const other = others.find((overlay) => idOf(addressOf(overlay)) !== idOf(url));
  if (other) throw refusal(other, `${first.file.locate([]).file} extends another description`, NAME_IT);
  // A remote overlay may lead no further than a reference in a remote description may.
  if (isRemote(first.file.url)) {
    try {
      new Library(first.file, options).address(url.href, first.file);
    } catch (error) {
      if (!(error instanceof GatewrightError)) throw error;
      throw refusal(first, `a remote overlay cannot extend ${bareUrl(url)}`, error.hint ?? NAME_IT);
    }
  }
  return isRemote(url) ? url.href : pathOf(url);
}

/** The APIs that an overlay applies to, where it is given for all of them. */
export function apisFor<T extends { location: string }>(overlay: Overlay, apis: readonly T[]): readonly T[] {
  if (apis.length < 2 || overlay.extends === undefined) return apis;
  const url = addressOf(overlay);
  const named = apis.filter(({ location }) => idOf(urlOf(location)) === idOf(url));
  if (named.length > 0) return named;
  const message = `the overlay extends ${isRemote(url) ? bareUrl(url) : pathOf(url)}, which is none of the descriptions`;
  throw refusal(overlay, message, 'mend "extends", or list the overlay under apis.<api>.overlays');
}

const NAME_IT = 'name the description on the command line';

function addressOf(overlay: Overlay): URL {
  const { extends: reference = '', file } = overlay;
  const url = reference && URL.canParse(reference, file.url.href) ? new URL(reference, file.url) : undefined;
  if (url && (isRemote(url) || url.protocol === 'file:')) return url;
  throw refusal(overlay, '"extends" is neither a path nor an http(s) URL', NAME_IT);
}

/** The same for every way to write one address. */
function idOf(url: URL): string {
  if (isRemote(url)) return bareUrl(url) + url.search;
  try {
    return realpathSync(pathOf(url));
  } catch {
    // Reading the file says what is wrong with it.
    return pathOf(url);
  }
}

function refusal({ file }: Overlay, message: string, hint: string): GatewrightError {
  return new GatewrightError(message, { place: file.locate(['extends']), hint });
}
