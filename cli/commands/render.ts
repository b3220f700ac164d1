import type { Command } from '../flags.ts';
import { note, printable, reportWarnings } from '../report.ts';
import { render } from '../template/render.ts';
import { SHOW_FETCH } from './fetching.ts';
import { summaryOf } from './summary.ts';
import { VALUE_FLAGS, valueOptions, valuesHelp } from './value-flags.ts';

export const DEFAULT_OUTPUT = 'out';

const command: Command = {
  usage: 'gatewright render [SOURCE] [flags]',
  summary: 'Writes a Worker project from a description, or whatever else a template makes of it.',
  positionals: 1,
  flags: {
    output: { short: 'o', value: 'DIR', help: `The folder to write (default: ${DEFAULT_OUTPUT})` },
    template: { short: 't', value: 'TEMPLATE', help: 'A built-in name, a path or a git URI (default: mcp)' },
    include: { short: 'i', value: 'GLOB', help: 'Helper files that the template may include or import' },
    ...VALUE_FLAGS,
    'dry-run': { help: 'List what would change, and write nothing' },
    force: { help: 'Overwrite files that were edited by hand' },
    strict: { help: 'Fail on any warning' },
    'allow-hooks': { help: "Run the template's hooks, and a fetched template's own filters" },
  },
  examples: [
    'gatewright render api.yaml -o gateway',
    'gatewright render api.yaml --set include.tags=pets,stores --set target_url=https://api.example.com',
    'gatewright render --set-oas specs.users=users.yaml --set-oas specs.billing=billing.yaml',
    'gatewright render --template ./team --values production.yaml --dry-run',
    'gatewright render api.yaml --template https://github.com/acme/templates/blob/v1.2.0/team/template.yaml',
    'gatewright render api.yaml --template client -o client',
  ],
  moreHelp: (args) => valuesHelp(args.last('template')),

  async run(args) {
    const output = args.last('output') || DEFAULT_OUTPUT;
    const dryRun = args.has('dry-run');
    const rendered = await render({
      ...valueOptions(args),
      template: args.last('template'),
      include: args.all('include'),
      output,
      dryRun,
      force: args.has('force'),
      allowHooks: args.has('allow-hooks'),
      listener: SHOW_FETCH,
      review: (warnings) => reportWarnings(warnings, args.has('strict')),
    });
    for (const { action, path } of dryRun ? rendered.changes : []) {
      if (action !== 'keep') process.stdout.write(printable(`${action} ${path}\n`));
    }
    for (const hook of rendered.skippedHooks) {
      note(`note: skipped the hook "${hook}"${args.has('allow-hooks') ? '' : '; --allow-hooks runs it'}`);
    }
    note(summaryOf(rendered, output, dryRun));
    return 0;
  },
};

export default command;
