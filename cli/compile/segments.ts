import type { Cursor } from './cursor.ts';
import type { Operation } from './operations.ts';

/**
 * Whether a path parameter says that its value keeps its slashes. Authors write `allowReserved` to say so, though
 * OpenAPI forbids a bare slash there. It is granted where the value can reach no other path of the description.
 */
export function spansSegments(parameter: Cursor, name: string, { path, context }: Operation): boolean {
  if (parameter.flag('x-multi-segment') || parameter.flag('x-ms-skip-url-encoding')) return true;
  const own = segmentsOf(path);
  if (!parameter.flag('allowReserved') || own.at(-1) !== `{${name}}`) return false;

  const paths = context.references.follow(context.root.at('paths')).entries();
  const [below] = paths.find(([other]) => liesBelow(segmentsOf(other), own)) ?? [];
  if (below) {
    parameter.warn(
      `a slash in "${name}" is sent as %2F, since it could lead to ${below}`,
      `if the value is meant to span segments, write {${name}+} in the path`,
    );
  }
  return !below;
}

function segmentsOf(path: string): string[] {
  return path.replace(/[?#].*/s, '').split('/');
}

function liesBelow(other: string[], own: string[]): boolean {
  const mayMeet = (a: string, b = ''): boolean => a.toLowerCase() === b.toLowerCase() || (a + b).includes('{');
  return other.filter(Boolean).length > own.filter(Boolean).length && own.every((each, n) => mayMeet(each, other[n]));
}
