import { isObject, type Json, type JsonObject, member, type Path, setMember } from '../../json.ts';
import { didYouMean, GatewrightError, type Warn } from '../../problem.ts';
import { GivenValues, merged } from './assign.ts';
import { checkValue } from './check.ts';
import type { Declaration } from './declaration.ts';
import { formatName } from './name.ts';
import { readSetting, type Setting } from './settings.ts';
import { childOf, type Group, treeOf } from './tree.ts';

/** One declared value, and the object that holds it. */
export interface Slot {
  path: Path;
  declaration: Declaration;
  holder: JsonObject;
  key: string;
}

export interface ResolvedValues {
  /** Every group is there. A declared value that is not set is a hidden key that holds `undefined`. */
  values: JsonObject;
  slots: Slot[];
}

/** Applies settings from left to right, fills in the plain defaults and checks the outcome. */
export async function resolveValues(
  declarations: readonly Declaration[],
  settings: readonly Setting[],
  warn: Warn,
): Promise<ResolvedValues> {
  const tree = treeOf(declarations);
  const given = new GivenValues(tree);
  for (const setting of settings) {
    const { target, input } = await readSetting(setting, warn);
    given.assign(target, input);
    if ('flag' in setting && (setting.flag === 'set-oas' || setting.flag === 'set-file')) {
      checkFlag(setting.flag, setting.name, declarationAt(tree, target));
    }
  }
  const slots: Slot[] = [];
  const values = complete(tree, given.values, [], slots);
  const locate = (path: Path): GatewrightError['place'] => {
    const input = given.inputs.get(formatName(path));
    return input?.file?.locate(input.path);
  };
  for (const { path, declaration, holder, key } of slots) {
    const [name, value] = [formatName(path), member(holder, key)];
    if (value !== undefined) checkValue(name, declaration, value, () => locate(path));
    else if (declaration.required && !declaration.computed) {
      const hint = `pass --set ${name}=VALUE${declaration.description ? `. ${declaration.description}` : ''}`;
      throw new GatewrightError(`the value ${name} is required`, { hint });
    }
  }
  const apis = Object.keys(values.specs ?? {});
  const stray = Object.keys(values.apis ?? {}).find((api) => !apis.includes(api));
  if (stray === undefined) return { values, slots };
  throw new GatewrightError(`apis.${stray} sets values for an API that "specs" does not name`, {
    place: locate(['apis', stray]),
    hint: didYouMean(stray, apis) ?? `add --set-oas specs.${stray}=FILE`,
  });
}

/** Gives a value to a slot, whether or not its key is hidden. */
export function fill({ holder, key }: Pick<Slot, 'holder' | 'key'>, value: Json | undefined): void {
  Object.defineProperty(holder, key, { value, enumerable: value !== undefined, writable: true, configurable: true });
}

function complete(group: Group, given: JsonObject, at: Path, slots: Slot[]): JsonObject {
  const holder: JsonObject = {};
  const keys = group.has('*') ? Object.keys(given).filter((key) => member(given, key) !== null) : [...group.keys()];
  for (const key of keys) {
    const [node, value, path] = [childOf(group, key), member(given, key) ?? undefined, [...at, key]];
    if (node instanceof Map) setMember(holder, key, complete(node, isObject(value) ? value : {}, path, slots));
    else if (node) {
      fill({ holder, key }, value === undefined ? node.default : withoutNulls(merged(node.default, value)));
      slots.push({ path, declaration: node, holder, key });
    }
  }
  // This is how the engine tells a misspelt name from a key that may be absent.
  return group.has('*') ? holder : Object.preventExtensions(holder);
}

function withoutNulls(value: Json): Json {
  if (!isObject(value)) return value;
  const entries = Object.entries(value).filter(([, each]) => each !== null);
  return Object.fromEntries(entries.map(([key, each]) => [key, withoutNulls(each)]));
}

function declarationAt(node: Group | Declaration | undefined, [key, ...rest]: Path): Declaration | undefined {
  if (!(node instanceof Map)) return node;
  return key === undefined ? undefined : declarationAt(childOf(node, String(key)), rest);
}

function checkFlag(flag: 'set-oas' | 'set-file', name: string, declaration: Declaration | undefined): void {
  const isDescription = declaration?.type === 'oas';
  if (isDescription === (flag === 'set-oas')) return;
  throw new GatewrightError(`--${flag} cannot set ${name}, which is ${isDescription ? 'a' : 'no'} description`, {
    code: 'usage',
    hint: `use ${isDescription ? '--set-oas' : '--set'}`,
  });
}
