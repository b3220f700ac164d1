import { type Arguments, columns, type Flag, usageError } from '../flags.ts';
import { printable, report } from '../report.ts';
import { HEADER_FLAG, parseHeaders } from '../source/headers.ts';
import type { PrepareOptions } from '../template/prepare.ts';
import { DEFAULT_TEMPLATE, withTemplate } from '../template/template.ts';
import type { Declaration } from '../template/values/declaration.ts';
import { SET_FLAGS, type Setting } from '../template/values/settings.ts';
import { SHOW_FETCH } from './fetching.ts';

/** The flags of every command that takes a SOURCE. */
export const VALUE_FLAGS: Record<string, Flag> = {
  overlay: { value: 'OVERLAY', help: 'Apply an overlay: a path, a URL or a built-in name (repeatable)' },
  values: { value: 'FILE', help: 'Set values from a YAML or JSON file' },
  set: { value: 'NAME=VALUE', help: 'Set a value; dots nest, [n] indexes, commas separate a list' },
  'set-string': { value: 'NAME=TEXT', help: 'Set a value, as text where it has no declared type' },
  'set-json': { value: 'NAME=JSON', help: 'Set a value from JSON; null takes it back' },
  'set-file': { value: 'NAME=FILE', help: "Set a value to a file's text" },
  'set-oas': { value: 'NAME=SOURCE', help: 'Set a value to a description; SOURCE alone is short for spec=SOURCE' },
  'allow-refs-from': { value: 'ORIGIN', help: 'Also load references from this origin (repeatable)' },
  header: HEADER_FLAG,
};

/** The same with `--template`, whose values and defaults also decide the tools. */
export const TEMPLATE_FLAGS: Record<string, Flag> = {
  template: {
    short: 't',
    value: 'TEMPLATE',
    help: `A built-in name, a path or a git URI (default: ${DEFAULT_TEMPLATE})`,
  },
  ...VALUE_FLAGS,
};

/** What SOURCE and those flags ask for. */
export function valueOptions(args: Arguments, source = args.positionals[0]): Omit<PrepareOptions, 'warn'> {
  const settings = args.given.flatMap(({ name, value }): Setting[] => {
    if (name === 'values') return [{ file: value }];
    const flag = SET_FLAGS.find((each) => each === name);
    if (!flag) return [];
    const equals = value.indexOf('=');
    if (equals < 1) throw usageError(`--${flag} takes ${VALUE_FLAGS[flag]?.value}, not "${value}"`);
    return [{ flag, name: value.slice(0, equals), text: value.slice(equals + 1) }];
  });
  if (source !== undefined) settings.push({ flag: 'set-oas', name: 'spec', text: source });
  return {
    template: args.last('template'),
    listener: SHOW_FETCH,
    settings,
    overlays: args.all('overlay'),
    allowRefsFrom: args.all('allow-refs-from'),
    headers: parseHeaders(args.all('header')),
  };
}

/** The part of `--help` that lists a template's values. */
export function valuesHelp(args: Arguments): Promise<string> {
  return withTemplate(
    args.last('template') ?? DEFAULT_TEMPLATE,
    (problem) => report('warning', problem),
    async ({ name, manifests, declarations }) => {
      const about = manifests[0]?.description ? ` (${manifests[0].description})` : '';
      const table = columns(declarations.map(rowOf), '  ');
      const legend = 'A value marked + can be set for one of several APIs, as apis.<api>.NAME.';
      return printable(`\nValues of the template ${name}${about}:\n${table}\n\n${legend}\n`);
    },
    SHOW_FETCH,
  );
}

function rowOf(declaration: Declaration): string[] {
  const { name, type, perApi, required, description = '', computed } = declaration;
  const fallback = computed?.text ?? declaration.default;
  const shown = typeof fallback === 'string' ? fallback : JSON.stringify(fallback);
  const notes = [
    declaration.enum && `one of ${declaration.enum.join(', ')}`,
    fallback === undefined ? required && 'required' : `default: ${shown}`,
  ].filter(Boolean);
  const help = notes.length > 0 ? `${description} (${notes.join('; ')})` : description;
  return [name.replaceAll('*', '<name>') + (perApi ? ' +' : ''), type, help.replace(/\s+/g, ' ').trim()];
}
