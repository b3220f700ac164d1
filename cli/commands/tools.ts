import type { Compilation } from '../compile/index.ts';
import { type Command, columns } from '../flags.ts';
import { located, type Problem } from '../problem.ts';
import { note, printable, reportWarnings } from '../report.ts';
import { oneLine } from '../template/filters/text.ts';
import { prepare } from '../template/prepare.ts';
import { listSize } from './list-size.ts';
import { TEMPLATE_FLAGS, valueOptions, valuesHelp } from './value-flags.ts';

const command: Command = {
  usage: 'gatewright tools [SOURCE] [flags]',
  summary: 'Lists the tools that a description gives, and the operations that give none.',
  positionals: 1,
  flags: {
    json: { help: 'Print { tools, skipped, warnings }, with each tool as clients see it' },
    ...TEMPLATE_FLAGS,
    strict: { help: 'Fail on any warning' },
  },
  examples: [
    'gatewright tools api.yaml',
    'gatewright tools https://api.example.com/openapi.json --set include.methods=get',
    'gatewright tools --values production.yaml --json',
  ],
  moreHelp: valuesHelp,

  async run(args) {
    const warnings: Problem[] = [];
    const { compilation } = await prepare({ ...valueOptions(args), warn: (problem) => warnings.push(problem) });
    reportWarnings(warnings, args.has('strict'));
    if (args.has('json')) {
      for (const piece of asJson(compilation, warnings)) process.stdout.write(piece);
    } else {
      process.stdout.write(printable(`${asTable(compilation)}\n`));
      note(`\nTools: ${listSize(compilation)}. Skipped: ${compilation.skipped.length}.`);
    }
    return 0;
  },
};

/** A tool at a time: megabytes in one string are copied several times on their way out. */
function* asJson({ tools, skipped }: Compilation, warnings: Problem[]): Generator<string> {
  yield '{\n  "tools": [';
  for (const [n, { listing }] of tools.entries()) {
    // Two lists around it give it its indentation.
    yield (n > 0 ? ',' : '') + JSON.stringify([[listing]], null, 2).slice('[\n  ['.length, -'\n  ]\n]'.length);
  }
  const rest = {
    skipped: skipped.map(({ method, path, reason }) => ({ method, path, reason })),
    warnings: warnings.map(located),
  };
  yield `${tools.length > 0 ? '\n  ' : ''}],${JSON.stringify(rest, null, 2).slice(1)}\n`;
}

function asTable({ tools, skipped }: Compilation): string {
  const table = (rows: string[][]): string => columns(rows.map((row) => row.map(oneLine)));
  const rows = tools.map(({ listing, plan }) => [listing.name, plan.method, plan.path, listing.title]);
  const text = table([['TOOL', 'METHOD', 'PATH', 'TITLE'], ...rows]);
  if (skipped.length === 0) return text;
  const reasons = skipped.map(({ api = '', method, path, reason }) => [`${api} ${method} ${path}`, reason]);
  return `${text}\n\n${table([['SKIPPED', 'REASON'], ...reasons])}`;
}

export default command;
