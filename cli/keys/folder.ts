// What `keys` must know of a rendered folder. It reads the files, and runs none of them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { load } from 'js-yaml';
import { parse, TomlError } from 'smol-toml';
import { KEYS_BINDING } from '../../worker/bindings.ts';
import { isObject, type Json, type JsonObject, member, valueAt } from '../json.ts';
import { GatewrightError, messageOf } from '../problem.ts';

export const CONFIG = 'wrangler.toml';

/** The entry of wrangler.toml that binds the key store. */
export function keyBindingIn(dir: string): JsonObject {
  const file = join(dir, CONFIG);
  // Wrangler takes its environment from this variable, and an environment inherits no bindings.
  const environment = process.env.CLOUDFLARE_ENV;
  const namespaces = valueAt(readConfig(file), [...(environment ? ['env', environment] : []), 'kv_namespaces']);
  const binding = [namespaces].flat().find((each) => member(each, 'binding') === KEYS_BINDING);
  if (isObject(binding)) return binding;
  const gateway = environment ? `the environment "${environment}"` : 'this gateway';
  throw new GatewrightError(`${gateway} binds no ${KEYS_BINDING}, so it checks no API keys`, {
    place: { file },
    hint: 'render it with --set check_app_authentication=true, or name another folder with --dir',
  });
}

function readConfig(file: string): Json {
  try {
    return parse(readFileSync(file, 'utf8').replace(/^\ufeff/, '')) as Json;
  } catch (error) {
    if (error instanceof TomlError) {
      const [reason = ''] = error.message.split('\n');
      throw new GatewrightError(reason, { place: { file, line: error.line }, hint: 'mend it, or render it again' });
    }
    const absent = ['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? '');
    throw new GatewrightError(absent ? 'no such file' : messageOf(error), {
      place: { file },
      hint: 'name a rendered folder with --dir',
    });
  }
}

/** The options that render wrote into src/index.ts. Gives nothing where a template or a person has put code there. */
export function optionsIn(dir: string): JsonObject | undefined {
  try {
    const source = readFileSync(join(dir, 'src', 'index.ts'), 'utf8');
    const [, literal = ''] = /^const options: Options = (\{.*?^\});/ms.exec(source) ?? [];
    // With double quotes, the literal is YAML.
    const options = load(literal.replaceAll("['__proto__']:", '__proto__:').replace(/'((?:[^'\\]|\\.)*)'/g, requoted));
    return isObject(options) ? options : undefined;
  } catch {
    return undefined;
  }
}

function requoted(_: string, text: string): string {
  return `"${text.replace(/\\.|"/g, (each) => ({ "\\'": "'", '"': '\\"' })[each] ?? each)}"`;
}
