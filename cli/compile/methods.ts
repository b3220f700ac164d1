import type { Listing } from '../../worker/catalog.ts';
import type { Operation } from './operations.ts';
import { snakeCase } from './text.ts';

const SAFE = new Set(['GET', 'HEAD', 'OPTIONS', 'TRACE', 'QUERY', 'SEARCH', 'PROPFIND', 'REPORT']);
const IDEMPOTENT = new Set(['PUT', 'DELETE']);

/** With the two sets above, all that workerd's `fetch` accepts. */
const OTHERS = new Set(
  `POST PATCH PURGE BAN COPY MOVE LOCK UNLOCK MKCOL PROPPATCH ACL MKACTIVITY CHECKOUT MERGE MSEARCH NOTIFY SUBSCRIBE
  UNSUBSCRIBE`.split(/\s+/),
);

const DESTROYS = /(^|_)(delete|remove|destroy|purge|drop|erase|clear|reset|revoke|cancel|terminate|kill|prune)(_|$)/;

export function isSendable(method: string): boolean {
  return SAFE.has(method) || IDEMPOTENT.has(method) || OTHERS.has(method);
}

export function annotationsOf({ method, path, operationId = '', extension }: Operation): Listing['annotations'] {
  const readOnlyHint = extension.annotations?.readOnlyHint ?? SAFE.has(method);
  // A POST adds something, unless its own words say otherwise.
  const adds = method === 'POST' && !DESTROYS.test(snakeCase(`${operationId} ${path}`));
  return {
    readOnlyHint,
    destructiveHint: !readOnlyHint && !adds,
    idempotentHint: readOnlyHint || IDEMPOTENT.has(method),
    openWorldHint: true,
    ...extension.annotations,
  };
}
