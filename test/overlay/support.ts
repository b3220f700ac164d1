import { join } from 'node:path';
import { loadApis } from '../../cli/overlay/index.ts';
import { overlaidText } from '../../cli/overlay/transform.ts';
import { located } from '../../cli/problem.ts';
import { prepare } from '../../cli/template/prepare.ts';
import { folder } from '../support/processes.ts';

export { api, ref, serve } from '../source/support.ts';
export { refusal } from '../template/support.ts';

export const overlay = (...actions) => ({ overlay: '1.1.0', info: { title: 'Edits', version: '1' }, actions });
export const operation = (operationId, more = {}) => ({
  operationId,
  responses: { 204: { description: 'OK' } },
  ...more,
});

/** Collects warnings as a user reads them, with paths relative to `dir`. */
function listener(dir) {
  const warnings: string[] = [];
  const warn = (problem) => warnings.push(`${located(problem)}\n${problem.hint ?? ''}`.replaceAll(join(dir, '/'), ''));
  return { warnings, warn };
}

/** Loads the first of `files` with those whose names start with `overlay`. */
export async function overlaid(files) {
  const dir = folder(files);
  const { warnings, warn } = listener(dir);
  const [first, ...others] = Object.keys(files);
  const overlays = others.filter((name) => /(^|\/)overlay/.test(name)).map((name) => join(dir, name));
  const [loaded] = await loadApis([{ name: '', location: join(dir, first) }], overlays, { warn });
  const where = (...path) => {
    const { file, line } = loaded.description.locate(path);
    return `${file.split(/[\\/]/).at(-1)}:${line}`;
  };
  return { ...loaded, dir, document: loaded.description.document as any, warnings, where };
}

/** What the transform writes. `edits` is a list of actions, or the text of an overlay. */
export async function transformed(text, edits, { output = '-', files = {} } = {}) {
  const dir = folder({ api: text, overlay: Array.isArray(edits) ? overlay(...edits) : edits, ...files });
  const { warnings, warn } = listener(dir);
  return {
    text: await overlaidText({ spec: join(dir, 'api'), overlays: [join(dir, 'overlay')], output, warn }),
    warnings,
  };
}

/** Compiles what `values.json` among `files` asks for. */
export async function compiled(files, overlays: string[] = []) {
  const dir = folder(files);
  const { warnings, warn } = listener(dir);
  const project = await prepare({
    settings: [{ values: { target_url: 'https://api.example' } }, { file: join(dir, 'values.json') }],
    overlays: overlays.map((name) => (name in files ? join(dir, name) : name)),
    warn,
  });
  return { project, warnings, names: project.compilation.tools.map(({ listing }) => listing.name).sort() };
}
