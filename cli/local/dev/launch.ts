// What `wrangler dev` is given beside the rendered folder, which stays as it would be deployed.
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Options } from '../../../worker/api.ts';
import { settingsOf } from '../../gateway/index.ts';
import { GatewrightError } from '../../problem.ts';
import { isGateway } from '../../template/options.ts';
import type { OutputFile } from '../../template/output/changes.ts';
import type { Project } from '../../template/prepare.ts';
import type { Rendered } from '../../template/render.ts';
import { OPEN_ACCESS } from '../open-access.ts';
import type { Variables } from '../variables.ts';

/** Where any of it changes, wrangler must start again. */
export interface Launch {
  /** Wrangler reloads it too, but reports a failed build if the code changes with it. */
  config: OutputFile;
  dotenv: string;
  /** Runs in place of the project's entry. */
  entry?: string;
}

/** `open` asks for no key and no sign-in. */
export function launchOf({ project, files }: Rendered, output: string, variables: Variables, open: boolean): Launch {
  const config = files.find(({ path }) => /^wrangler\.(toml|jsonc?)$/.test(path));
  if (config === undefined) {
    throw new GatewrightError(`the template ${project.template.name} writes no wrangler.toml, so nothing can run`, {
      hint: 'use gatewright render for it',
    });
  }
  const entry = open && checksCallers(project) ? entryWith({ ...project.options, ...OPEN_ACCESS }, output) : undefined;
  return { config, dotenv: Object.entries(variables).map(dotenvLine).join(''), entry };
}

/** Writes into a private folder, and gives the arguments that name the files. As flags, secrets would show in `ps`. */
export function argumentsFor({ config, dotenv, entry }: Launch, scratch: string): string[] {
  const write = (name: string, text: string): string => {
    writeFileSync(join(scratch, name), text, { mode: 0o600 });
    return join(scratch, name);
  };
  const script = entry === undefined ? [] : [write('entry.js', entry)];
  // Without --config, wrangler would look for one beside the script.
  return [
    ...script,
    '--config',
    config.path,
    '--var',
    'GATEWAY_CONSOLE:true',
    '--env-file',
    write('variables', dotenv),
  ];
}

function checksCallers(project: Project): boolean {
  const settings = isGateway(project.template) ? settingsOf(project.compilation, project.options) : undefined;
  return !!(settings?.oauth || settings?.check_app_authentication);
}

function entryWith(options: Options, output: string): string {
  const from = (name: string): string => JSON.stringify(resolve(output, 'src', name));
  return `import catalog from ${from('catalog.js')};
import custom from ${from('custom.ts')};
import { createGateway } from ${from('runtime/index.js')};
export * from ${from('index.ts')};
export default createGateway(catalog, { ...JSON.parse(${JSON.stringify(JSON.stringify(options))}), custom });
`;
}

/** The format has no escape for a quote, and wrangler expands a bare `$`. */
function dotenvLine([name, value]: [string, string]): string {
  const quote = ["'", '`', '"'].find((each) => !value.includes(each) && !(each === '"' && /\\[nr]/.test(value)));
  // Where a value ends in a backslash, the parser reads on to the next quote, so a comment supplies one.
  if (quote) return `${name}=${quote}${value.replaceAll('$', '\\$')}${quote} #${quote}.\n`;
  throw new GatewrightError(`wrangler cannot be given ${name}, which holds every kind of quote`, {
    hint: 'use a value that lacks one of \' ` "',
  });
}
