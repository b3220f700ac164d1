import { type Compilation, compile } from '../compile/index.ts';
import { type JsonObject, member, valueAt } from '../json.ts';
import { type LoadedApi, type LoadOptions, loadDescriptions, noDescription, withFolderOpened } from './descriptions.ts';
import type { FetchListener } from './git/fetch.ts';
import { compileOptions, gatewayOptions, isGateway } from './options.ts';
import { DEFAULT_TEMPLATE, type Template, withTemplate } from './template.ts';
import { deferDefaults } from './values/computed.ts';
import { fill, resolveValues, type Slot } from './values/resolve.ts';
import type { Setting } from './values/settings.ts';

export interface PrepareOptions extends LoadOptions {
  /** A built-in name, a path or a git URI. */
  template?: string;
  listener?: FetchListener;
  /** Applied from first to last. */
  settings: readonly Setting[];
  /** Lets a fetched template run code of its own. */
  allowHooks?: boolean;
}

/** All that is known before any file is rendered. */
export interface Project {
  template: Template;
  /** Checked, with defaults filled in and documents in place of their locations. */
  values: JsonObject;
  apis: LoadedApi[];
  /** Reading it throws where no description is named, which only some templates can do without. */
  readonly compilation: Compilation;
  /** For `createGateway`. */
  options: JsonObject;
}

/** Turns a template and settings into checked values, loaded descriptions and their compilation. */
export function prepare(options: PrepareOptions): Promise<Project> {
  const { template = DEFAULT_TEMPLATE, warn, listener } = options;
  return withTemplate(template, warn, (found) => prepareWith(found, options), listener);
}

export async function prepareWith(template: Template, options: PrepareOptions): Promise<Project> {
  const { warn, allowRefsFrom, headers, overlays, onInput } = options;
  for (const { folder } of template.manifests) if (!folder.remote) onInput?.(folder.path);
  for (const setting of options.settings) {
    if ('file' in setting) onInput?.(setting.file);
    else if ('flag' in setting && setting.flag === 'set-file') onInput?.(setting.text);
  }
  const settings = await withFolderOpened(options.settings, options);
  const { values, slots } = await resolveValues(template.declarations, settings, warn);
  const apis = await loadDescriptions({ values, slots }, { warn, allowRefsFrom, headers, overlays, onInput });
  if (apis.length === 0 && isGateway(template)) throw noDescription();
  const pending = slots.filter((slot) => slot.declaration.computed && member(slot.holder, slot.key) === undefined);
  if (pending.length > 0) await computeOnDemand(pending, template, values, apis, options.allowHooks ?? false);

  let compilation: Compilation | undefined;
  if (apis.length > 0) {
    const name = member(values, 'name')?.toString();
    const sources = apis.map((api) => ({ ...api, options: compileOptions(template, values, api.name) }));
    compilation = compile(sources, { name, indirect: (member(values, 'tool_mode') ?? 'direct') !== 'direct', warn });
    fill({ holder: values, key: 'name' }, name ?? compilation.catalog.server.name);
  }
  // The defaults that the compiler did not read come last, so that they can use `values.name`.
  for (const { path } of pending) valueAt(values, path);

  return {
    template,
    values,
    apis,
    options: gatewayOptions(values, slots),
    get compilation(): Compilation {
      if (!compilation) throw noDescription();
      return compilation;
    },
  };
}

/** Loads Nunjucks, which is why it runs only where a default is computed. */
async function computeOnDemand(
  pending: Slot[],
  { manifests }: Template,
  values: JsonObject,
  apis: LoadedApi[],
  allowHooks: boolean,
): Promise<void> {
  const [{ Engine }, { ownFilters }] = await Promise.all([import('./engine/index.ts'), import('./filters/own.ts')]);
  const folders = manifests.map(({ folder }) => folder);
  const engine = new Engine({ folders, ...(await ownFilters(manifests, allowHooks)) });
  engine.define({ values: () => values, spec: () => firstDocument(apis) });
  deferDefaults(pending, (text, field) => engine.renderText(text, field));
}

/** What templates see as `spec`. */
export function firstDocument([first]: readonly LoadedApi[]): JsonObject {
  if (!first) throw noDescription();
  return first.description.document;
}
