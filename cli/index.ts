// The library. api.d.ts states what it promises, and each export here is held to that.
import type * as Api from './api.d.ts';
import type { Compilation } from './compile/index.ts';
import { isObject, type JsonObject } from './json.ts';
import { didYouMean, GatewrightError as Failure, located, messageOf, type Problem } from './problem.ts';
import { parseHeaders } from './source/headers.ts';
import { type PrepareOptions, prepare } from './template/prepare.ts';
import type { Setting } from './template/values/settings.ts';

const KINDS = {
  text: (value: unknown): boolean => typeof value === 'string' && value !== '',
  'a list of text': (value: unknown): boolean => Array.isArray(value) && value.every(KINDS.text),
  'an object': isObject,
  'an object of text': (value: unknown): boolean => isObject(value) && Object.values(value).every(KINDS.text),
  'true or false': (value: unknown): boolean => typeof value === 'boolean',
};

type Kinds<Options> = Record<keyof Options, keyof typeof KINDS>;

const COMPILE_OPTIONS: Kinds<Api.CompileOptions> = {
  source: 'text',
  values: 'an object',
  overlays: 'a list of text',
  allowRefsFrom: 'a list of text',
  headers: 'an object of text',
  strict: 'true or false',
};

const RENDER_OPTIONS: Kinds<Api.RenderOptions> = {
  ...COMPILE_OPTIONS,
  output: 'text',
  template: 'text',
  include: 'a list of text',
  dryRun: 'true or false',
  force: 'true or false',
  allowHooks: 'true or false',
};

export const GatewrightError: typeof Api.GatewrightError = Failure;

export const compile: typeof Api.compile = async (options) => {
  checkOptions(options, COMPILE_OPTIONS);
  const warnings: Problem[] = [];
  const { compilation } = await prepare({ ...valuesOf(options), warn: (problem) => warnings.push(problem) });
  if (options.strict) refuseAny(warnings);
  return { ...toolsOf(compilation), warnings, catalog: compilation.catalog };
};

export const render: typeof Api.render = async (options) => {
  checkOptions(options, RENDER_OPTIONS);
  if (!options.output) throw new Failure('the option "output" is missing', { code: 'usage', hint: 'name a folder' });
  const { output, template, include = [], dryRun, force, allowHooks } = options;
  const fetched: Api.RenderResult['fetched'] = [];
  let warnings: Problem[] = [];
  const { render: renderTemplate } = await import('./template/render.ts');
  const { project, changes, skippedHooks } = await renderTemplate({
    ...valuesOf(options),
    output,
    template,
    include: [...include],
    dryRun,
    force,
    allowHooks,
    listener: { onFetched: (each) => fetched.push(each) },
    review(found) {
      if (options.strict) refuseAny(found);
      warnings = found;
    },
  });
  const tools = toolsOf(project.apis.length > 0 ? project.compilation : { tools: [], skipped: [] });
  return { ...tools, warnings, changes, skippedHooks, fetched };
};

/** Callers in plain JavaScript have no compiler to tell them that `dryrun` would write. */
function checkOptions(options: unknown, kinds: Record<string, keyof typeof KINDS>): void {
  const names = Object.keys(kinds);
  const refusal = (message: string, hint = `the options are ${names.join(', ')}`): Error =>
    new Failure(message, { code: 'usage', hint });
  if (!isObject(options)) throw refusal('the options must be an object');
  for (const [name, value] of Object.entries(options)) {
    const kind = Object.hasOwn(kinds, name) ? kinds[name] : undefined;
    if (!kind) throw refusal(`unknown option "${name}"`, didYouMean(name, names));
    if (value === undefined || KINDS[kind](value)) continue;
    throw refusal(`the option "${name}" must be ${kind}`, name === 'source' ? 'give a path or a URL' : undefined);
  }
}

function valuesOf(
  options: Api.CompileOptions,
): Pick<PrepareOptions, 'settings' | 'overlays' | 'allowRefsFrom' | 'headers'> {
  const { source, values = {}, overlays = [], allowRefsFrom = [] } = options;
  const settings: Setting[] = [{ values: asJson(values) }];
  if (source !== undefined) settings.push({ values: { spec: source } });
  const headers = parseHeaders(Object.entries(options.headers ?? {}).map(([name, value]) => `${name}: ${value}`));
  return { settings, overlays: [...overlays], allowRefsFrom: [...allowRefsFrom], headers };
}

function asJson(values: object): JsonObject {
  try {
    return JSON.parse(JSON.stringify(values));
  } catch (error) {
    throw new Failure(`the option "values" must hold JSON data: ${messageOf(error)}`, { code: 'usage' });
  }
}

function toolsOf({ tools, skipped }: Omit<Compilation, 'catalog'>): Pick<Api.CompileResult, 'tools' | 'skipped'> {
  return {
    tools: tools.map(({ listing }) => listing as Api.Tool),
    skipped: skipped.map(({ method, path, reason }) => ({ method, path, reason })),
  };
}

function refuseAny(warnings: readonly Problem[]): void {
  if (warnings.length > 0) throw new Failure(['"strict" allows no warnings:', ...warnings.map(located)].join('\n  '));
}
