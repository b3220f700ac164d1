import type { Description } from '../description.ts';
import type { Arguments, Flag } from '../flags.ts';
import type { Problem, Warn } from '../problem.ts';
import { reportWarnings } from '../report.ts';
import { type Format, formatData } from './format.ts';
import { openText } from './index.ts';
import { writeText } from './io.ts';
import { looksLikeJson } from './parse.ts';
import { readLocation } from './read.ts';
import { tidy } from './tidy.ts';

export const OUTPUT_FLAGS: Record<string, Flag> = {
  output: { short: 'o', value: 'FILE', help: 'Where to write; .json or .yaml sets the format (default: stdout)' },
  'allow-refs-from': { value: 'ORIGIN', help: 'Also load references from this origin (repeatable)' },
};

export const TRANSFORM_FLAGS: Record<string, Flag> = {
  input: { short: 'i', value: 'FILE', help: 'The description: a path or a URL (default: stdin)' },
  ...OUTPUT_FLAGS,
};

/** Reads a description into one file, passes it through `step` and writes it, as TRANSFORM_FLAGS say. */
export async function runTransform(
  args: Arguments,
  step?: (description: Description, warn: Warn) => Promise<Description>,
): Promise<undefined> {
  const warnings: Problem[] = [];
  const warn: Warn = (problem) => warnings.push(problem);
  const input = await readLocation(args.last('input') ?? '-', warn);
  const bundle = await openText(input, { warn, allowRefsFrom: args.all('allow-refs-from') });
  const whole = tidy(bundle.description, warn);
  const result = (await step?.(whole, warn)) ?? whole;
  reportWarnings([...warnings, ...result.unresolved.values()]);
  const output = args.last('output') ?? '-';
  await writeText(output, formatData(result.document, result, formatOf(output, input.text)));
}

export function formatOf(output: string, inputText: string): Format {
  if (/\.ya?ml$/i.test(output)) return 'yaml';
  return /\.json$/i.test(output) || looksLikeJson(inputText) ? 'json' : 'yaml';
}
