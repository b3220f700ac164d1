import { didYouMean } from '../problem.ts';
import type { Selection } from './compilation.ts';
import type { Context } from './context.ts';
import { toolPrefix } from './names.ts';
import type { Operation } from './operations.ts';

const KINDS: (keyof Selection)[] = ['tags', 'paths', 'methods', 'tools'];

/**
 * Why each operation that the user does not want is left out. One that stays passes every filter: it matches each kind
 * of `include` that is given, and no kind of `exclude`.
 */
export function select(
  operations: Operation[],
  names: Map<Operation, string>,
  context: Context,
): Map<Operation, string> {
  const { options, name: api } = context.source;
  const reasons = new Map<Operation, string>();
  const exclude = (operation: Operation, reason: string): void => {
    if (!reasons.has(operation)) reasons.set(operation, reason);
  };

  for (const operation of operations) if (operation.extension.enabled === false) exclude(operation, 'x-mcp is false');
  for (const side of ['exclude', 'include'] as const) {
    for (const kind of KINDS) {
      const patterns = options[side]?.[kind] ?? [];
      if (patterns.length === 0) continue;
      const values = (operation: Operation): string[] => valuesOf(operation, kind, names.get(operation) ?? '');
      const matched = new Set<Operation>();
      for (const pattern of patterns) {
        const glob = compileGlob(pattern, kind);
        const matches = operations.filter((operation) => values(operation).some((value) => glob.test(value)));
        for (const match of matches) matched.add(match);
        if (matches.length > 0) continue;
        context.warn({
          message: `${side}.${kind}: "${pattern}" matches no operation${api && ` of ${api}`}`,
          hint: didYouMean(pattern, operations.flatMap(values)) ?? 'a pattern matches the whole text; * is any text',
        });
      }
      const reason = side === 'exclude' ? `matches exclude.${kind}` : `does not match include.${kind}`;
      for (const operation of operations)
        if (matched.has(operation) === (side === 'exclude')) exclude(operation, reason);
    }
  }
  for (const operation of operations) {
    const wanted = options.include?.deprecated || operation.cursor.get('x-mcp') === true;
    if (operation.deprecated && !wanted) exclude(operation, 'deprecated; include.deprecated=true keeps it');
  }
  return reasons;
}

function valuesOf(operation: Operation, kind: keyof Selection, name: string): string[] {
  if (kind === 'tags') return operation.tags;
  if (kind === 'paths') return [operation.path];
  if (kind === 'methods') return [operation.method];
  return [name, name.slice(toolPrefix(operation.context.source).length), operation.operationId ?? name];
}

/** `*` also crosses slashes, so that excluding `/admin/*` leaves nothing below it. Braces are a path's own. */
function compileGlob(pattern: string, kind: keyof Selection): RegExp {
  const source = pattern.replace(/\/\*\*(?=\/|$)|\*+|[^\w]/g, (token) => {
    if (token === '/**') return '(?:/.*)?';
    if (token.startsWith('*')) return '.*';
    return token === '?' ? '.' : `\\${token}`;
  });
  return new RegExp(`^${source}$`, kind === 'methods' || kind === 'tags' ? 'is' : 's');
}
