import type { Command } from '../flags.ts';
import { overlaidText } from '../overlay/transform.ts';
import type { Problem } from '../problem.ts';
import { reportWarnings } from '../report.ts';
import { writeText } from '../source/io.ts';
import { OUTPUT_FLAGS } from '../source/transform.ts';

export default {
  usage: 'gatewright transform oas-overlay [-s FILE] --overlay OVERLAY [-o FILE]',
  summary: 'Applies overlays to a description. Comments, key order and numbers stay as they were typed.',
  flags: {
    spec: { short: 's', value: 'FILE', help: 'The description (default: the one that the overlay extends, or stdin)' },
    overlay: { value: 'OVERLAY', help: 'A path, a URL or a built-in name (repeatable; applied in order)' },
    ...OUTPUT_FLAGS,
    strict: { help: 'Fail on any warning' },
  },
  examples: [
    'gatewright transform oas-overlay -s api.yaml --overlay agent.yaml -o curated.yaml',
    'gatewright transform oas-overlay -s api.yaml --overlay read-only | diff api.yaml -',
  ],

  async run(args) {
    args.required('overlay');
    const warnings: Problem[] = [];
    const output = args.last('output') ?? '-';
    const text = await overlaidText({
      spec: args.last('spec'),
      overlays: args.all('overlay'),
      output,
      allowRefsFrom: args.all('allow-refs-from'),
      warn: (problem) => warnings.push(problem),
    });
    reportWarnings(warnings, args.has('strict'));
    await writeText(output, text);
    return 0;
  },
} satisfies Command;
