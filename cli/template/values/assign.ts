import { isObject, type Json, type JsonObject, member, type Path, setMember } from '../../json.ts';
import { didYouMean } from '../../problem.ts';
import type { Declaration } from './declaration.ts';
import { formatName } from './name.ts';
import { childOf, type Group, namesIn } from './tree.ts';
import { convert, type Input, inputAt, inputError, undeclared } from './types.ts';

/** The values that the user gave, each read by its declared type. `null` takes one back. */
export class GivenValues {
  values: JsonObject = {};
  /** Where each was last set, by name. */
  readonly inputs = new Map<string, Input>();
  private readonly tree: Group;

  constructor(tree: Group) {
    this.tree = tree;
  }

  assign(target: Path, input: Input): void {
    this.values = this.intoGroup(this.tree, this.values, [], target, input);
  }

  /** `at` leads to the node, and `rest` on from it to where the input belongs. */
  private into(node: Group | Declaration, current: Json | undefined, at: Path, rest: Path, input: Input): Json {
    this.inputs.set(formatName(at), input);
    if (input.value === null && rest.length === 0) return null;
    if (node instanceof Map) return this.intoGroup(node, isObject(current) ? current : {}, at, rest, input);
    const name = formatName([...at, ...rest]);
    if (rest.length === 0) return merged(current, convert(name, node, input));
    const fits = typeof rest[0] === 'number' ? node.type === 'list' : node.type === 'map';
    if (!fits || (node.items && rest.length > 1)) {
      const hint = node.type === 'list' ? `name an entry as ${formatName([...at, 0])}` : undefined;
      throw inputError(input, `there is no ${name}: ${formatName(at)} has the type ${node.type}`, hint);
    }
    return placed(current, at, rest, node.items ? convert(name, { type: node.items }, input) : undeclared(input));
  }

  private intoGroup(group: Group, values: JsonObject, at: Path, [key, ...rest]: Path, input: Input): JsonObject {
    if (typeof key === 'string') {
      const child = childOf(group, key);
      if (!child) throw this.unknown(group, at, [key, ...rest], input);
      setMember(values, key, this.into(child, member(values, key), [...at, key], rest, input));
      return values;
    }
    if (key !== undefined || !isObject(input.value)) {
      if (at.length === 0) throw inputError(input, 'a values file must be a map', 'write one "name: value" a line');
      const names = namesIn(group).map((name) => `${formatName(at)}.${name.replaceAll('*', '<name>')}`);
      throw inputError(input, `${formatName(at)} is a group of values`, `set one of: ${names.join(', ')}`);
    }
    for (const name of Object.keys(input.value)) {
      // A file may spell a name with dots, as flags do.
      this.intoGroup(group, values, at, childOf(group, name) ? [name] : name.split('.'), inputAt(input, name));
    }
    return values;
  }

  private unknown(group: Group, at: Path, rest: Path, input: Input): Error {
    const name = formatName([...at, ...rest]);
    const prefix = at.length > 0 ? `${formatName(at)}.` : '';
    const siblings = [...group.keys(), ...namesIn(group)].map((sibling) => prefix + sibling);
    const respelt = [...group.keys()].map((key) => formatName([...at, key, ...rest.slice(1)]));
    const hint =
      didYouMean(name, [...respelt, ...siblings]) ??
      (at.length > 0 ? `${formatName(at)} has ${namesIn(group).join(', ')}` : 'add --help to see the values');
    return inputError(input, `unknown value "${name}"`, hint);
  }
}

/** Maps merge; anything else replaces. */
export function merged(base: Json | undefined, over: Json): Json {
  if (!isObject(base) || !isObject(over)) return over;
  const result = { ...base };
  for (const [key, value] of Object.entries(over)) setMember(result, key, merged(member(base, key), value));
  return result;
}

/** A copy of `current` with `value` at the end of `rest`. */
function placed(current: Json | undefined, at: Path, [key, ...rest]: Path, value: Json): Json {
  if (key === undefined) return merged(current, value);
  const child = placed(member(current, key), [...at, key], rest, value);
  if (typeof key === 'string') return { ...(isObject(current) && current), [key]: child };
  const list = Array.isArray(current) ? current : [];
  if (key <= list.length) return list.toSpliced(key, 1, child);
  const message = `${formatName([...at, key])} leaves a gap`;
  throw inputError({ value, path: [] }, message, `set ${formatName([...at, list.length])} first`);
}
