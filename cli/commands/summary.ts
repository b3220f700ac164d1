import type { Compilation } from '../compile/index.ts';
import { columns } from '../flags.ts';
import { accessNotes, secretsOf, settingsOf } from '../gateway/index.ts';
import { isDynamic } from '../template/dynamic.ts';
import { isGateway } from '../template/options.ts';
import type { OutputFile } from '../template/output/changes.ts';
import type { Rendered } from '../template/render.ts';
import { listSize } from './list-size.ts';

/** What Cloudflare takes of a Worker's code, uncompressed. */
const BUNDLE_LIMIT = 64 * 1024 * 1024;
const SHOWN_REASONS = 3;

/** What `render` ends with. */
export function summaryOf({ project, files, changes }: Rendered, output: string, dryRun: boolean): string {
  const done = { create: 'created', update: 'updated', remove: 'removed', keep: 'unchanged' };
  const counts = Object.entries(done).flatMap(([action, word]) => {
    const count = changes.filter((change) => change.action === action).length;
    return count > 0 ? [`${count} ${word}`] : [];
  });
  const rows = [['Files', counts.join(', ') || 'none']];
  const next = ['Next', `cd ${shellWord(output)} && npx wrangler dev`];
  if (project.apis.length > 0) rows.push(['Tools', listSize(project.compilation)], ...skipped(project.compilation));
  if (isGateway(project.template)) {
    const settings = settingsOf(project.compilation, project.options);
    const secrets = secretsOf(project.compilation.catalog, settings).map(({ name }) => name);
    if (settings.tool_mode !== 'direct')
      rows.push(['Mode', `${settings.tool_mode}, so clients are sent a shorter list than that`]);
    rows.push(['Bundle', bundleSize(files)], ...accessNotes(settings));
    rows.push(['Secrets', secrets.length > 0 ? `${secrets.join(', ')} (see .dev.vars.example)` : 'none']);
    if (!dryRun) rows.push(next);
  }
  if (isDynamic(project.template.manifests)) {
    const { allowed_domains, base_path } = project.values;
    rows.push(
      ['Tools', `those of the description that a request names: ${base_path}?s=URL`],
      ['Domains', (allowed_domains as string[]).join(', ')],
      ['Bundle', bundleSize(files)],
      ['Access', 'open to anyone; it holds no credentials'],
    );
    if (!dryRun) rows.push(next);
  }
  const heading = dryRun ? `Dry run: nothing was written to ${output}` : `Rendered into ${output}`;
  return `${heading}\n${columns(rows, '  ')}`;
}

function skipped(compilation: Compilation): string[][] {
  const counts = new Map<string, number>();
  for (const { reason } of compilation.skipped) counts.set(reason, (counts.get(reason) ?? 0) + 1);
  const reasons = [...counts].sort(([, a], [, b]) => b - a).slice(0, SHOWN_REASONS);
  if (reasons.length === 0) return [['Skipped', 'none']];
  return [
    ['Skipped', `${compilation.skipped.length}; gatewright tools lists each`],
    ...reasons.map(([reason, count]) => ['', `${count}: ${reason}`]),
  ];
}

function bundleSize(files: readonly OutputFile[]): string {
  const code = files.filter(({ path }) => /^src\/.*(?<!\.d)\.[cm]?[jt]s$/.test(path));
  const bytes = code.reduce((sum, { content }) => sum + content.length, 0);
  const mebibytes = (size: number): string => `${Number((size / 1024 / 1024).toFixed(1))} MiB`;
  const verdict = bytes > BUNDLE_LIMIT ? ': too large to deploy, so choose fewer tools with include and exclude' : '';
  return `about ${mebibytes(bytes)} of the ${mebibytes(BUNDLE_LIMIT)} that a Worker may have${verdict}`;
}

function shellWord(path: string): string {
  if (process.platform === 'win32') return /^[\w.:\\/-]+$/.test(path) ? path : `"${path}"`;
  return /^[\w./-]+$/.test(path) ? path : `'${path.replaceAll("'", String.raw`'\''`)}'`;
}
