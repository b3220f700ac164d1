import { readFileSync, realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { GatewrightError, messageOf } from '../../problem.ts';
import { findIn, type TemplateFile } from '../folder.ts';
import type { TemplateFolder } from '../locate.ts';
import { compileTemplate } from './compiler.ts';
import type { Guard } from './guard.ts';

/** Finds what `include`, `import` and `extends` name. Nunjucks knows each file by its real path. */
export class Loader {
  private readonly files = new Map<string, TemplateFile>();
  private readonly folders: readonly TemplateFolder[];
  private readonly helpers: readonly string[];
  private readonly guard: Guard;

  constructor(folders: readonly TemplateFolder[], helpers: readonly string[], guard: Guard) {
    this.folders = folders;
    this.helpers = helpers;
    this.guard = guard;
  }

  /** Makes a file known, and gives the name to render it by. */
  add(file: TemplateFile): string {
    this.files.set(file.path, file);
    return file.path;
  }

  /** Has Nunjucks pass every name through `resolve`. */
  isRelative(): boolean {
    return true;
  }

  resolve(from: string, name: string): string {
    const file = this.guard.keeping(() => this.find(name, this.files.get(from)));
    return file ? this.add(file) : name;
  }

  /** Compiles at once, because Nunjucks reports a syntax error in an included file only on a later tick. */
  getSource(path: string): { src: object; path: string } | null {
    const file = this.files.get(path);
    return file ? { src: this.guard.keeping(() => compileTemplate(textOf(file), path, file.label)), path } : null;
  }

  private find(name: string, from: TemplateFile | undefined): TemplateFile | undefined {
    const isRelative = /^\.\.?\//.test(name);
    if (isRelative && from?.folder) return findIn([from.folder], join(dirname(from.name), name));
    const named = resolve(isRelative && from ? dirname(from.name) : '', name);
    const helper = this.helpers.find((path) => resolve(path) === named || basename(path) === name);
    const file = helper ? { path: realpathSync(helper), name: helper, label: helper } : undefined;
    if (file && file.path !== from?.path) return file;
    // A file that names itself means the one it replaces, in the template that its own extends.
    const start = from?.folder && join(from.name) === join(name) ? this.folders.indexOf(from.folder) + 1 : 0;
    return findIn(this.folders.slice(start), name);
  }
}

function textOf({ path, label }: TemplateFile): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(readFileSync(path));
  } catch (error) {
    throw new GatewrightError(`cannot read it as UTF-8 text: ${messageOf(error)}`, { place: { file: label } });
  }
}
