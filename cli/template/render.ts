import { reviewGateway } from '../gateway/index.ts';
import type { Problem, Warn } from '../problem.ts';
import { contextOf } from './context/index.ts';
import { isDynamic, refuseDescription } from './dynamic.ts';
import { Engine } from './engine/index.ts';
import { renderFiles } from './files.ts';
import { ownFilters } from './filters/own.ts';
import { findHelpers } from './helpers.ts';
import { runHooks } from './hooks.ts';
import { isGateway } from './options.ts';
import type { Change, OutputFile } from './output/changes.ts';
import { compareOutput, recordAsFound, writeOutput } from './output/write.ts';
import { type PrepareOptions, type Project, prepareWith } from './prepare.ts';
import { DEFAULT_TEMPLATE, type Template, withTemplate } from './template.ts';

export interface RenderOptions extends Omit<PrepareOptions, 'warn'> {
  output: string;
  /** Globs of helper files. */
  include?: string[];
  dryRun?: boolean;
  force?: boolean;
  /** Gets every warning once all are known and before anything is written. If it throws, nothing is. */
  review(warnings: Problem[]): void;
}

export interface Rendered {
  project: Project;
  files: OutputFile[];
  changes: Change[];
  /** The commands of the hooks that did not run. */
  skippedHooks: string[];
}

/** Renders a template into a folder. Until the hooks start, a failure leaves the folder as it was. */
export async function render(options: RenderOptions): Promise<Rendered> {
  const { output, force = false, dryRun = false, allowHooks = false } = options;
  const warnings: Problem[] = [];
  const warn: Warn = (problem) => warnings.push(problem);

  const { project, files, hooks } = await withTemplate(
    options.template ?? DEFAULT_TEMPLATE,
    warn,
    (template) => renderInMemory(template, options, warn),
    options.listener,
  );

  const changes = compareOutput(output, files, force, warn);
  options.review(warnings);
  if (!dryRun) writeOutput(output, files, changes);
  if (dryRun || !allowHooks || hooks.length === 0) return { project, files, changes, skippedHooks: hooks };
  await runHooks(hooks, output).finally(() => recordAsFound(output, files));
  return { project, files, changes, skippedHooks: [] };
}

async function renderInMemory(
  template: Template,
  options: RenderOptions,
  warn: Warn,
): Promise<{ project: Project; files: OutputFile[]; hooks: string[] }> {
  const { manifests } = template;
  const project = await prepareWith(template, { ...options, warn });
  if (isGateway(template)) reviewGateway(project.compilation, project.options, warn);
  if (isDynamic(manifests)) refuseDescription(project.values);
  const helpers = findHelpers(options.include ?? []);
  for (const helper of helpers) options.onInput?.(helper);
  const engine = new Engine({
    folders: manifests.map(({ folder }) => folder),
    helpers,
    ...(await ownFilters(manifests, options.allowHooks ?? false)),
  });
  const context = contextOf(project);
  engine.define(context);
  const hooks = manifests.toReversed().flatMap((manifest) => manifest.hooks);
  return { project, files: renderFiles(template, engine, context), hooks };
}
