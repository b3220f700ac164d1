import { isRendered, readFolder } from '../diff/folder.ts';
import { diff } from '../diff/index.ts';
import { type Release, releaseOfCatalog, releaseOfCompilation } from '../diff/release.ts';
import { differenceSummary, differenceText } from '../diff/text.ts';
import { type Command, usageError } from '../flags.ts';
import { located, type Problem } from '../problem.ts';
import { note, printable, reportWarnings } from '../report.ts';
import { prepare } from '../template/prepare.ts';
import { TEMPLATE_FLAGS, valueOptions, valuesHelp } from './value-flags.ts';

const command: Command = {
  usage: 'gatewright diff OLD NEW [flags]',
  summary: 'Compares the tools of two descriptions or rendered folders. Exits 1 where an agent would break.',
  positionals: 2,
  flags: { json: { help: 'Print { breaking, added, removed, changed }' }, ...TEMPLATE_FLAGS },
  examples: [
    'gatewright diff v1.yaml v2.yaml',
    'gatewright diff gateway api.yaml --values production.yaml',
    'git show main:api.yaml | gatewright diff - api.yaml --json',
  ],
  moreHelp: valuesHelp,

  async run(args) {
    const [old, next] = args.positionals;
    if (old === undefined || next === undefined) throw usageError('diff takes OLD and NEW', `usage: ${command.usage}`);
    if (old === '-' && next === '-') throw usageError('only one of OLD and NEW can be stdin');
    const idle = isRendered(old) && isRendered(next) && args.given.find(({ name }) => name in TEMPLATE_FLAGS);
    if (idle) throw usageError(`--${idle.name} applies to descriptions, and both are rendered folders`, 'leave it out');

    const warnings = new Map<string, Problem>();
    const warn = (problem: Problem): void => void warnings.set(located(problem), problem);
    const open = async (location: string): Promise<Release> =>
      isRendered(location)
        ? releaseOfCatalog(await readFolder(location, warn))
        : releaseOfCompilation((await prepare({ ...valueOptions(args, location), warn })).compilation);
    const difference = diff(await open(old), await open(next));

    reportWarnings([...warnings.values()]);
    if (args.has('json')) process.stdout.write(`${JSON.stringify(difference, null, 2)}\n`);
    else {
      process.stdout.write(printable(differenceText(difference)));
      note(differenceSummary(difference));
    }
    return difference.breaking ? 1 : 0;
  },
};

export default command;
