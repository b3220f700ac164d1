import { type Command, usageError } from '../flags.ts';
import type { Finding } from '../lint/finding.ts';
import { writeFixes } from '../lint/fix.ts';
import { lint } from '../lint/index.ts';
import { located, type Problem } from '../problem.ts';
import { note, reportWarnings } from '../report.ts';
import { oneLine } from '../template/filters/text.ts';
import { prepare } from '../template/prepare.ts';
import { TEMPLATE_FLAGS, valueOptions, valuesHelp } from './value-flags.ts';

const command: Command = {
  usage: 'gatewright lint [SOURCE] [flags]',
  summary: 'Reports what makes tools hard for a model. Exits 1 on any finding.',
  positionals: 1,
  flags: {
    fix: { value: 'FILE', help: 'Write an overlay to start from' },
    force: { help: 'Let --fix overwrite its file' },
    json: { help: 'Print { findings }' },
    ...TEMPLATE_FLAGS,
  },
  examples: [
    'gatewright lint api.yaml',
    'gatewright lint api.yaml --fix agent.yaml',
    'gatewright lint api.yaml --overlay agent.yaml --set tool_mode=search --json',
  ],
  moreHelp: valuesHelp,

  async run(args) {
    const fix = args.last('fix');
    if (fix === '-') throw usageError('--fix takes the name of a file', 'the findings go to stdout');
    if (fix === undefined && args.has('force')) throw usageError('--force goes with --fix');
    const warnings: Problem[] = [];
    const { compilation, values, apis } = await prepare({ ...valueOptions(args), warn: (each) => warnings.push(each) });
    reportWarnings(warnings);

    const findings = lint(compilation, String(values.tool_mode ?? 'direct'));
    const written = fix === undefined ? [] : await writeFixes(findings, apis, fix, args.has('force'));
    process.stdout.write(args.has('json') ? asJson(findings) : findings.map(asText).join(''));
    if (!args.has('json')) note(summaryOf(findings, compilation.tools.length));
    for (const path of written) note(`Wrote ${path}. Fill it in, and pass it with --overlay.`);
    if (fix !== undefined && written.length === 0) note(`There is nothing to mend, so ${fix} was not written.`);
    return findings.length > 0 ? 1 : 0;
  },
};

function asText({ rule, place, message, hint }: Finding): string {
  return `${oneLine(located({ place, message: `${rule}: ${message}` }))}\n  hint: ${oneLine(hint)}\n`;
}

function asJson(all: Finding[]): string {
  const findings = all.map(({ rule, place, tools, message, hint }) => {
    return { rule, file: place.file, line: place.line, pointer: place.pointer, tools, message, hint };
  });
  return `${JSON.stringify({ findings }, null, 2)}\n`;
}

function summaryOf(findings: Finding[], tools: number): string {
  const counts = new Map<string, number>();
  for (const { rule } of findings) counts.set(rule, (counts.get(rule) ?? 0) + 1);
  const rules = [...counts].map(([rule, count]) => `${count} ${rule}`).join(', ');
  return `Tools: ${tools}. Findings: ${rules || 'none'}.`;
}

export default command;
