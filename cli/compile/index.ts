import type { Catalog, Target, ToolEntry } from '../../worker/catalog.ts';
import type { Warn } from '../problem.ts';
import { cardsOf } from './cards.ts';
import type { ApiSource, Compilation, CompiledTool, Skipped } from './compilation.ts';
import { Context } from './context.ts';
import { Fault } from './cursor.ts';
import { nameTools, toolPrefix } from './names.ts';
import { type Operation, operationsOf } from './operations.ts';
import { warnOfClientLimits } from './portability.ts';
import { SchemaTable } from './schema/table.ts';
import { searchIndexOf } from './search/index.ts';
import { checkVariables } from './security.ts';
import { select } from './selection.ts';
import { signInOf } from './sign-in.ts';
import { plainText, shorten, slug } from './text.ts';
import { compileTool } from './tool.ts';

export type { ApiOptions, ApiSource, Compilation, CompiledTool, Selection, Skipped } from './compilation.ts';

interface CompileOptions {
  /** The server's. Default: a slug of its title. */
  name?: string;
  /** Clients are not shown one tool for each operation, so their limits on names and numbers do not apply. */
  indirect?: boolean;
  warn: Warn;
}

/** Every operation ends in `tools` or in `skipped`. */
export function compile(apis: ApiSource[], options: CompileOptions): Compilation {
  const table = new SchemaTable();
  const targets: Target[] = [];
  const contexts = apis.map((source, index) => new Context(source, index, table, targets, options.warn));
  const tools: CompiledTool[] = [];
  const skipped: Skipped[] = [];

  const found = contexts.map((context) => operationsOf(context));
  // Before filtering, so that a filter renames nothing.
  const names = nameTools(found.flat());

  for (const [index, context] of contexts.entries()) {
    const operations = found[index] ?? [];
    const exclusions = select(operations, names, context);
    const before = tools.length;
    const skip = ({ method, path }: Operation, reason: string, excluded: boolean): void => {
      skipped.push({ method, path, reason, ...(context.source.name && { api: context.source.name }), excluded });
    };
    for (const operation of operations) {
      const exclusion = exclusions.get(operation);
      if (exclusion) {
        skip(operation, exclusion, true);
        continue;
      }
      try {
        tools.push(compileTool(operation, names.get(operation) ?? ''));
      } catch (error) {
        if (!(error instanceof Fault)) throw error;
        skip(operation, error.message, false);
        error.cursor.warn(`${operation.method} ${operation.path} is skipped: ${error.message}`, error.hint);
      }
    }
    context.servers.warnIfUnreachable(tools.slice(before));
  }
  checkVariables(contexts);
  if (!options.indirect)
    warnOfClientLimits(
      tools.map(({ listing }) => listing.name),
      options.warn,
    );

  const described = contexts.map((context) => context.api());
  const signIn = signInOf(tools, described);
  const { cards, tags } = cardsOf(tools, contexts);
  const shared = table.finish();
  const texts: Partial<Catalog> = {};
  const catalog: Catalog = {
    version: 1,
    server: serverOf(contexts, options.name),
    apis: described,
    ...(signIn && { signIn }),
    ...(targets.length > 0 && { targets }),
    tags,
    // Each on first use: commands that only list the tools never need them.
    get tools(): Catalog['tools'] {
      texts.tools ??= tools.map(
        ({ listing, plan }, n): ToolEntry => [
          listing.name,
          JSON.stringify(listing),
          JSON.stringify(plan),
          JSON.stringify(cards[n]),
        ],
      );
      return texts.tools;
    },
    get schemas(): Catalog['schemas'] {
      texts.schemas ??= shared.map((schema) => JSON.stringify(schema));
      return texts.schemas;
    },
    get searchIndex(): string {
      texts.searchIndex ??= searchIndexOf(tools, contexts);
      return texts.searchIndex;
    },
  };
  return { catalog, tools, skipped };
}

function serverOf(contexts: Context[], name?: string): Catalog['server'] {
  const title = contexts.map((context) => context.title).join(', ');
  const info = contexts.length === 1 ? contexts[0]?.root.at('info') : undefined;
  const instructions = contexts
    .map(({ root, source, title }) => {
      const about = plainText(root.at('info').text('description') ?? '');
      const lead = source.name && `Tools that start with ${toolPrefix(source)} call ${title}. `;
      return shorten(lead + about, Math.max(200, 2000 / contexts.length - 2));
    })
    .join('\n\n');
  return {
    name: name ?? (slug(title) || 'gateway'),
    title,
    version: info?.text('version') ?? '1.0.0',
    ...(instructions && { instructions }),
  };
}
