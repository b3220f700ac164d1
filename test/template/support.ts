import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { located } from '../../cli/problem.ts';
import { render } from '../../cli/template/render.ts';
import { notes } from '../support/gateway.ts';
import { folder } from '../support/processes.ts';

/** `--set` settings from `name=text`. */
export const set = (...pairs: string[]): any[] =>
  pairs.map((pair) => ({ flag: 'set', name: pair.split('=')[0], text: pair.slice(pair.indexOf('=') + 1) }));

export const spec = (document = notes(), name = 'spec'): any => ({
  flag: 'set-oas',
  name,
  text: join(folder({ 'api.json': document }), 'api.json'),
});

/** A template with this manifest and these files. */
export const template = (manifest: object, files: object = {}) =>
  folder({ 'template.yaml': { name: 'test', ...manifest }, ...files });

/** Every file below a folder, by its path. */
export function contents(path: string): Record<string, string> {
  const files = readdirSync(path, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = files.map((entry) => join(entry.parentPath, entry.name)).sort();
  return Object.fromEntries(
    paths.map((file) => [relative(path, file).replaceAll('\\', '/'), readFileSync(file, 'utf8')]),
  );
}

export async function rendered(options: object = {}) {
  const all = { output: join(folder(), 'out'), settings: [spec()], ...options };
  const warnings: string[] = [];
  const result = await render({ review: (found) => warnings.push(...found.map(located)), ...all });
  return { ...result, output: all.output, warnings, read: (path) => readFileSync(join(all.output, path), 'utf8') };
}

/** What one .njk file with this text renders to. */
export async function text(body: string, { manifest = {}, files = {}, ...options }: any = {}) {
  const path = template({ files: [{ source: 'a.njk' }], ...manifest }, { 'a.njk': body, ...files });
  return (await rendered({ template: path, ...options })).read('a');
}

/** The error and the hint, as a user reads them. */
export function refusal(work: Promise<unknown>): Promise<string> {
  return work.then(
    () => Promise.reject(new Error('expected a refusal')),
    (error) => (error.name === 'GatewrightError' ? `${located(error)}\n${error.hint ?? ''}` : Promise.reject(error)),
  );
}
