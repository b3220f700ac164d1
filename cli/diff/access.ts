import { getOwn } from '../../worker/json.ts';
import type { Change } from './change.ts';
import type { Version } from './release.ts';

/** One way in: the credentials that it takes together, each with its scopes. */
type Way = Map<string, string[]>;

/** It breaks where any way in that was enough is no longer: a gateway may hold the credential of that one alone. */
export function accessChanges(before: Version, after: Version): Change[] {
  const [had, has] = [waysOf(before), waysOf(after)];
  const isEnough = (held: Way, way: Way): boolean =>
    [...way].every(([key, scopes]) => held.has(key) && scopes.every((scope) => held.get(key)?.includes(scope)));
  const breaking = !had.every((held) => has.some((way) => isEnough(held, way)));
  if (!breaking && shown(had) === shown(has)) return [];
  return [{ breaking, part: 'access', message: `needed ${shown(had)}, and now needs ${shown(has)}` }];
}

/** A credential is known by its variable and its kind. The header that carries it is the gateway's affair. */
function waysOf({ plan, api }: Version): Way[] {
  return (plan.security ?? [{}]).map((requirement) => {
    const needs = Object.entries(requirement).map(([name, scopes]): [string, string[]] => {
      const scheme = getOwn(api.schemes, name);
      return [scheme ? `${scheme.variable} (${scheme.type === 'http' ? scheme.scheme : scheme.type})` : name, scopes];
    });
    return new Map(needs);
  });
}

function shown(ways: Way[]): string {
  const texts = ways.map((way) => {
    const needs = [...way].map(([key, scopes]) =>
      scopes.length > 0 ? `${key} with ${scopes.toSorted().join(' ')}` : key,
    );
    return needs.sort().join(' and ') || 'no credential';
  });
  return [...new Set(texts)].sort().join(', or ');
}
