import { BARE_HOST, type Description } from '../description.ts';
import { walk } from './walk.ts';

/** Opens with a scheme, or with a variable that may hold one. */
const MAY_BE_ABSOLUTE = /^[^/]*[:{]/;

/** A saved copy no longer knows where it was fetched from, so the servers that leaned on that are written out. */
export function makeServersAbsolute({ document, url: base }: Description): void {
  if (!base) return;
  if (Object.keys(document.servers ?? []).length === 0) document.servers = [{ url: '/' }];
  walk(document, 'document', (object, kind, path) => {
    const url = kind === 'other' && path.at(-2) === 'servers' && object.url;
    if (typeof url === 'string' && !MAY_BE_ABSOLUTE.test(url) && !BARE_HOST.test(url) && URL.canParse(url, base)) {
      object.url = new URL(url || '/', base).href.replace(/%7B([\w.-]+)%7D/g, '{$1}').replace(/\/$/, '');
    }
    return kind !== 'schema';
  });
}
