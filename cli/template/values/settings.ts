import type { Json, JsonObject, Path } from '../../json.ts';
import { GatewrightError, messageOf, type Warn } from '../../problem.ts';
import { parseData } from '../../source/parse.ts';
import { readLocation, readText } from '../../source/read.ts';
import { parseName } from './name.ts';
import type { Input } from './types.ts';

export const SET_FLAGS = ['set', 'set-string', 'set-json', 'set-file', 'set-oas'] as const;

/** A blank line, a comment or a YAML document marker. */
const NO_VALUE = /^(---|\.\.\.)?\s*(#.*)?$/;

/** A values file, values from a program, or one `--set… NAME=TEXT`. */
export type Setting =
  { file: string } | { values: JsonObject } | { flag: (typeof SET_FLAGS)[number]; name: string; text: string };

/** What a setting says: `input` goes to the value named by `target`, which is empty for all values at once. */
interface Assignment {
  target: Path;
  input: Input;
}

export async function readSetting(setting: Setting, warn: Warn): Promise<Assignment> {
  if ('values' in setting) return { target: [], input: { value: setting.values, path: [] } };
  if ('file' in setting) {
    const { text, name } = await readLocation(setting.file, warn);
    const file = parseData(text.split(/[\r\n]/).every((line) => NO_VALUE.test(line)) ? '{}' : text, name);
    return { target: [], input: { value: file.value ?? {}, file, path: [], base: setting.file } };
  }
  const { flag, name, text } = setting;
  const target = parseName(name);
  if (flag === 'set-json') return { target, input: { value: parseJson(name, text), path: [] } };
  if (flag === 'set-file') return { target, input: { value: await readText(text, warn), path: [] } };
  return { target, input: { value: text, path: [], untyped: flag === 'set' } };
}

function parseJson(name: string, text: string): Json {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new GatewrightError(`--set-json ${name} is not JSON: ${messageOf(error)}`, {
      hint: `the shell may have taken the quotes; write --set-json '${name}=["a","b"]'`,
    });
  }
}
