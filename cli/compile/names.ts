import type { ApiSource } from './compilation.ts';
import type { Operation } from './operations.ts';
import { hash, snakeCase, unaccented } from './text.ts';

const MAX_LENGTH = 64;

/** How good a claim to a name is. The best one keeps a name that several operations want. */
const CLAIM = { built: 0, mended: 1, verbatim: 2, chosen: 3 };

/** A name depends on its own operation and on those that want the same one, never on order. */
export function nameTools(operations: Operation[]): Map<Operation, string> {
  const wanted = new Map<string, { operation: Operation; claim: number }[]>();
  for (const operation of operations) {
    const [base, claim] = baseName(operation);
    const whole = lettered(toolPrefix(operation.context.source) + base);
    const name = whole.length > MAX_LENGTH ? withHash(whole, whole, MAX_LENGTH) : whole;
    const rivals = wanted.get(name) ?? [];
    rivals.push({ operation, claim });
    wanted.set(name, rivals);
  }

  const names = new Map<Operation, string>();
  const taken = new Set(wanted.keys());
  for (const [name, rivals] of wanted) {
    const [best, second] = rivals.toSorted((a, b) => b.claim - a.claim);
    if (best && second?.claim === CLAIM.chosen) {
      const message = `x-mcp gives the name "${name}" to ${label(best.operation)} and to ${label(second.operation)}`;
      throw second.operation.cursor.error(message, 'give each operation a name of its own');
    }
    const keeper = best?.claim === second?.claim ? undefined : best;
    for (const rival of rivals) {
      const { operation } = rival;
      let own = name;
      for (let seed = label(operation); rival !== keeper && taken.has(own); seed += '+') {
        own = withHash(name, seed, MAX_LENGTH);
      }
      taken.add(own);
      names.set(operation, own);
    }
  }
  return names;
}

/** What the names of an API's tools start with: nothing where it is the only one. */
export function toolPrefix({ name }: ApiSource): string {
  return name && lettered(`${legal(name) || `api_${hash(name)}`}_`);
}

/** `name`, cut to leave room for a suffix that `seed` decides. */
export function withHash(name: string, seed: string, limit: number): string {
  return `${name.slice(0, limit - 9).replace(/(?<=.)_$/, '')}_${hash(seed)}`;
}

function baseName({ extension, operationId = '', method, path, context }: Operation): [string, number] {
  if (extension.name) return [extension.name, CLAIM.chosen];
  const style = context.source.options.tool_names === 'snake' ? snakeCase : legal;
  const name = style(operationId);
  if (name === operationId && name) return [name, CLAIM.verbatim];
  if (/[A-Za-z]/.test(name) || /^\d+$/.test(operationId)) return [name, CLAIM.mended];
  return [style(`${method.toLowerCase()} ${path.replace(/\{([^{}=:]*)[^{}]*\}/g, ' by $1 ')}`), CLAIM.built];
}

function legal(text: string): string {
  const words = unaccented(text).match(/[\w-]+/g) ?? [];
  return words.join('_');
}

/** Some clients refuse a name that starts with a digit or a hyphen. */
function lettered(name: string): string {
  return name.replace(/^(?=[\d-])/, '_');
}

function label({ method, path }: Operation): string {
  return `${method} ${path}`;
}
