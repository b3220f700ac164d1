import type { Arguments, Command } from '../flags.ts';
import { note, printable, reportWarnings } from '../report.ts';
import { type RenderOptions, render } from '../template/render.ts';
import { summaryOf } from './summary.ts';
import { TEMPLATE_FLAGS, valueOptions, valuesHelp } from './value-flags.ts';

const DEFAULT_OUTPUT = 'out';

const command: Command = {
  usage: 'gatewright render [SOURCE] [flags]',
  summary: 'Writes a Worker project from a description, or whatever else a template makes of it.',
  positionals: 1,
  flags: {
    output: { short: 'o', value: 'DIR', help: `The folder to write (default: ${DEFAULT_OUTPUT})` },
    include: { short: 'i', value: 'GLOB', help: 'Helper files that the template may include or import (repeatable)' },
    ...TEMPLATE_FLAGS,
    'dry-run': { help: 'List what would change, and write nothing' },
    force: { help: 'Overwrite files that were edited by hand, or never rendered' },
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
  moreHelp: valuesHelp,

  async run(args) {
    const options = renderOptions(args);
    const dryRun = args.has('dry-run');
    const rendered = await render({
      ...options,
      dryRun,
      review: (warnings) => reportWarnings(warnings, args.has('strict')),
    });
    for (const { action, path } of dryRun ? rendered.changes : []) {
      if (action !== 'keep') process.stdout.write(printable(`${action} ${path}\n`));
    }
    for (const hook of rendered.skippedHooks) {
      note(`note: skipped the hook "${hook}"${args.has('allow-hooks') ? '' : '; --allow-hooks runs it'}`);
    }
    note(summaryOf(rendered, options.output, dryRun));
    return 0;
  },
};

/** What the flags that `dev` shares ask for. */
export function renderOptions(args: Arguments): Omit<RenderOptions, 'review'> {
  return {
    ...valueOptions(args),
    include: args.all('include'),
    output: args.last('output') ?? DEFAULT_OUTPUT,
    force: args.has('force'),
    allowHooks: args.has('allow-hooks'),
  };
}

export default command;
