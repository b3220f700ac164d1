import { readdirSync, readFileSync, statSync } from 'node:fs';
import { posix } from 'node:path';
import type { Engine } from './engine/index.ts';
import { findIn, type TemplateFile } from './folder.ts';
import { EACH, type FileRule } from './manifest.ts';
import type { OutputFile } from './output/changes.ts';
import { pathFault } from './output/path.ts';
import type { Template } from './template.ts';

type Collections = Record<keyof typeof EACH, () => readonly object[]>;

/** Renders a template's files into memory. */
export function renderFiles(template: Template, engine: Engine, collections: Collections): OutputFile[] {
  const folders = template.manifests.map(({ folder }) => folder);
  const files: OutputFile[] = [];
  const claims = new Claims();
  for (const rule of template.files) {
    const { each, field, mode, once } = rule;
    const source = findIn(folders.slice(folders.indexOf(rule.folder)), rule.source, field.place);
    if (!source) throw field.at('source').error(`the template has no file "${rule.source}"`);
    const scopes = each ? collections[each]().map((item) => ({ [EACH[each]]: item })) : [{}];
    for (const locals of scopes.filter((scope) => holds(rule, engine, scope))) {
      const destination = engine.renderText(rule.destination, field.at('destination'), locals);
      for (const [file, named] of expand(source, destination, rule)) {
        const path = claims.add(named, rule);
        const content = file.name.endsWith('.njk')
          ? Buffer.from(engine.renderFile(file, locals))
          : readFileSync(file.path);
        files.push({ path, content, mode, once });
      }
    }
  }
  return files;
}

function holds({ when, field }: FileRule, engine: Engine, locals: Record<string, unknown>): boolean {
  if (when === undefined) return true;
  const condition = when.trim().replace(/^\{\{(.*)\}\}$/s, '$1');
  return engine.renderText(`{% if ${condition} %}yes{% endif %}`, field.at('when'), locals) === 'yes';
}

/** A source that is a folder stands for each file in it. */
function expand(source: TemplateFile, path: string, rule: FileRule, above: string[] = []): [TemplateFile, string][] {
  const stats = statSync(source.path);
  if (stats.isFile()) return [[source, path]];
  if (!stats.isDirectory() || above.includes(source.path)) {
    throw rule.field.error(`${source.label} is neither a file nor a folder that can be copied`);
  }
  return readdirSync(source.path)
    .sort()
    .flatMap((name) => {
      const child = findIn([source.folder ?? rule.folder], posix.join(source.name, name), rule.field.place);
      if (!child) throw rule.field.error(`${source.label}/${name} is a link to nothing`);
      const inside = `${path.replace(/\/$/, '')}/${name.replace(/\.njk$/, '')}`;
      return expand(child, inside, rule, [...above, source.path]);
    });
}

/** The paths that are taken. Case is ignored, since the disks of macOS and Windows ignore it. */
class Claims {
  private readonly files = new Map<string, string>();
  private readonly folders = new Map<string, string>();

  add(destination: string, { field, each }: FileRule): string {
    const path = destination.replace(/^(\.\/)+/, '');
    const fault = pathFault(path);
    if (fault) {
      const hint = each && 'pass text from the description through a filter such as "slug"';
      throw field.at('destination').error(`the destination "${destination}" ${fault}`, hint);
    }
    const key = path.normalize().toLowerCase();
    const parents = [...key.matchAll(/\//g)].map(({ index }) => key.slice(0, index));
    const rival = this.folders.get(key) ?? [key, ...parents].map((taken) => this.files.get(taken)).find(Boolean);
    if (rival) {
      const message = rival === path ? `two files go to "${path}"` : `"${path}" collides with "${rival}"`;
      throw field.at('destination').error(message, each && `put {{ ${EACH[each]}.name }} in the destination`);
    }
    this.files.set(key, path);
    for (const parent of parents) this.folders.set(parent, path);
    return path;
  }
}
