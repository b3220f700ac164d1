import { join } from 'node:path';
import gatewright from '../../package.json' with { type: 'json' };
import type { Warn } from '../problem.ts';
import { readData } from '../source/read.ts';
import { Field } from './field.ts';
import { findIn, type TemplateFile } from './folder.ts';
import type { TemplateFolder } from './locate.ts';

const KEYS = ['name', 'description', 'gatewright', 'extends', 'values', 'files', 'filters', 'hooks'];
const FILE_KEYS = ['source', 'destination', 'when', 'each', 'mode', 'once'];

/** What `each` can name, and the variable that then holds one of them. */
export const EACH = { tools: 'tool', services: 'service', models: 'model', enums: 'enum', aliases: 'alias' } as const;
type Collection = keyof typeof EACH;

export interface FileRule {
  source: string;
  destination: string;
  when?: string;
  each?: Collection;
  mode?: number;
  once: boolean;
  folder: TemplateFolder;
  field: Field;
}

/** One `template.yaml`, without what it extends. */
export interface Manifest {
  name: string;
  description?: string;
  folder: TemplateFolder;
  extends: Field;
  /** Read once the inherited declarations are known. */
  values: Field;
  files: FileRule[];
  filters?: TemplateFile;
  hooks: string[];
}

export async function readManifest(folder: TemplateFolder, warn: Warn): Promise<Manifest> {
  const label = join(folder.label, folder.manifest);
  const data = await readData(findIn([folder], folder.manifest)?.path ?? label, warn);
  const root = new Field({
    value: data.value,
    locate: (path) => ({ ...data.locate(path), file: label }),
    spelling: (path) => data.spelling(path),
  });
  // First, since a manifest for a newer Gatewright may have keys that this one does not know.
  checkVersion(root.at('gatewright'));
  root.keys(KEYS);
  root.at('hooks').keys(['after']);
  const files = root.at('files').items();
  const hooks = root.at('hooks').at('after').items();
  return {
    name: root.at('name').requiredText(),
    description: root.at('description').text(),
    folder,
    extends: root.at('extends'),
    values: root.at('values'),
    files: files.map((field) => fileRule(field, folder)),
    filters: filterModule(root.at('filters'), folder),
    hooks: hooks.map((hook) => hook.requiredText()),
  };
}

function checkVersion(field: Field): void {
  const wanted = field.text();
  if (wanted === undefined) return;
  if (!/^\d+(\.\d+){0,2}$/.test(wanted)) {
    throw field.error(`"${wanted}" is not a version`, `give the oldest that works, such as ${gatewright.version}`);
  }
  if (wanted.localeCompare(gatewright.version, 'en', { numeric: true }) > 0) {
    throw field.error(
      `this template needs Gatewright ${wanted} or newer, and this is ${gatewright.version}`,
      'upgrade Gatewright, or use an older version of the template',
    );
  }
}

function fileRule(field: Field, folder: TemplateFolder): FileRule {
  field.keys(FILE_KEYS);
  const source = field.at('source').requiredText();
  return {
    source,
    destination: field.at('destination').text() ?? source.replace(/\.njk$/, ''),
    when: field.at('when').text(),
    each: collection(field.at('each')),
    mode: permissions(field.at('mode')),
    once: field.at('once').boolean() ?? false,
    folder,
    field,
  };
}

/** `each: tool` reads as well as `each: tools`. */
function collection(field: Field): Collection | undefined {
  const names = Object.keys(EACH) as Collection[];
  return names.find((name) => EACH[name] === field.text()) ?? field.oneOf(names);
}

function permissions(field: Field): number | undefined {
  const text = field.text();
  if (text === undefined) return undefined;
  const digits = /^(?:0o?)?([4-7][0-7]{2})$/.exec(text)?.[1];
  if (!digits) throw field.error(`"${text}" is not a mode`, 'give three octal digits that let the owner read: 755');
  return Number.parseInt(digits, 8);
}

function filterModule(field: Field, folder: TemplateFolder): TemplateFile | undefined {
  const name = field.text();
  if (name === undefined) return undefined;
  const file = findIn([folder], name, field.place);
  if (!file) throw field.error(`the template has no file "${name}"`);
  return file;
}
