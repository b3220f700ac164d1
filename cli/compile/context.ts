import type { Api, Target } from '../../worker/catalog.ts';
import type { Warn } from '../problem.ts';
import type { ApiSource } from './compilation.ts';
import { Cursor } from './cursor.ts';
import { References } from './references.ts';
import { Shapes } from './schema/shape.ts';
import type { SchemaTable } from './schema/table.ts';
import { Security, variableName } from './security.ts';
import { Servers } from './servers.ts';
import { oneLine } from './text.ts';

/** What the operations of one API share. */
export class Context {
  readonly source: ApiSource;
  /** Into `Catalog.apis`. */
  readonly index: number;
  readonly table: SchemaTable;
  readonly warn: Warn;
  readonly root: Cursor;
  readonly title: string;
  readonly references: References;
  readonly shapes: Shapes;
  readonly servers: Servers;
  readonly security: Security;

  constructor(source: ApiSource, index: number, table: SchemaTable, targets: Target[], warn: Warn) {
    this.source = source;
    this.index = index;
    this.table = table;
    this.warn = warn;
    this.root = Cursor.root(source.description, warn);
    this.title = oneLine(this.root.at('info').text('title') ?? '', 200) || source.name || 'API';
    this.references = new References(this.root, source.description.unresolved);
    this.shapes = new Shapes(this.root, this.references);
    this.servers = new Servers(this.root, source, targets);
    this.security = new Security(this);
  }

  get urlVariable(): string {
    return variableName(this.source.name, 'URL');
  }

  /** Complete once every tool is compiled. */
  api(): Api {
    const { url } = this.servers;
    const { title, urlVariable } = this;
    return { name: this.source.name, title, ...(url && { url }), urlVariable, schemes: this.security.used() };
  }
}
