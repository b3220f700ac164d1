import nunjucks from 'nunjucks';
import { GatewrightError } from '../../problem.ts';
import type { Field } from '../field.ts';
import { FILTERS } from '../filters/index.ts';
import type { TemplateFile } from '../folder.ts';
import type { TemplateFolder } from '../locate.ts';
import { compileTemplate } from './compiler.ts';
import { type Filter, Guard } from './guard.ts';
import { Loader } from './loader.ts';

interface EngineOptions {
  /** The template's own first. */
  folders: readonly TemplateFolder[];
  /** The paths of the files that `--include` names. */
  helpers?: readonly string[];
  filters?: ReadonlyMap<string, Filter>;
  /** Why a filter may be missing. */
  filterHint?: string;
}

/** Stands for the file of text from a manifest, whose real place is looked up only on failure. */
const SNIPPET = '<manifest>';

type Locals = Record<string, unknown>;

/** Nunjucks, strict about what is undefined, and held to the template's folders. */
export class Engine {
  private readonly guard = new Guard();
  private readonly loader: Loader;
  private readonly environment: nunjucks.Environment;
  private readonly snippets = new Map<string, nunjucks.Template>();

  constructor({ folders, helpers = [], filters = new Map(), filterHint }: EngineOptions) {
    this.loader = new Loader(folders, helpers, this.guard);
    this.environment = new nunjucks.Environment(this.loader as unknown as nunjucks.ILoader, { autoescape: false });
    Object.assign(this.environment, { guard: this.guard });
    for (const [name, filter] of [...Object.entries(FILTERS), ...filters]) {
      this.environment.addFilter(name, filter as (...args: unknown[]) => unknown);
    }
    for (const [name, filter] of Object.entries(this.tables.filters)) this.guard.filters.set(name, filter);
    this.guard.filterHint = filterHint;
  }

  /** Gives every file, and every macro, variables that are computed when they are first read. */
  define(variables: Record<string, () => unknown>): void {
    for (const [name, compute] of Object.entries(variables)) {
      let value: unknown;
      const get = (): unknown => {
        value ??= this.guard.keeping(compute);
        return value;
      };
      Object.defineProperty(this.tables.globals, name, { get });
      this.guard.variables.push(name);
    }
  }

  renderFile(file: TemplateFile, locals: Locals): string {
    return this.guard.run(file.label, () => this.environment.render(this.loader.add(file), locals));
  }

  /** Renders text that stands in a manifest. */
  renderText(text: string, field: Field, locals: Locals = {}): string {
    try {
      return this.guard.run(SNIPPET, () => this.guard.keeping(() => this.snippet(text)).render(locals));
    } catch (error) {
      // Other faults lie in what the text led to, such as another default.
      if (error instanceof GatewrightError && error.place?.file === SNIPPET)
        throw field.error(error.message, error.hint);
      throw error;
    }
  }

  private snippet(text: string): nunjucks.Template {
    const template =
      this.snippets.get(text) ??
      new nunjucks.Template(compileTemplate(text, SNIPPET, SNIPPET) as unknown as string, this.environment);
    this.snippets.set(text, template);
    return template;
  }

  /** Nunjucks's type declarations leave these out. */
  private get tables(): { filters: Record<string, Filter>; globals: object } {
    return this.environment as unknown as Engine['tables'];
  }
}
