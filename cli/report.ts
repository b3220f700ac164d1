import { GatewrightError, located, type Problem } from './problem.ts';

const SHOWN_WARNINGS = 20;

/** Text from a user's file must not move the cursor or recolour the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, '\ufffd');
}

/** Results go to stdout; everything else goes through here, to stderr. */
export function note(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

export function report(level: 'error' | 'warning', problem: Problem): void {
  note(`${level}: ${located(problem)}${problem.hint ? `\nhint: ${problem.hint}` : ''}`);
}

/** Prints warnings. Under `--strict` it prints them all as errors, and fails. */
export function reportWarnings(warnings: readonly Problem[], strict = false): void {
  if (strict && warnings.length > 0) {
    for (const warning of warnings) report('error', warning);
    throw new GatewrightError(
      `--strict allows no warnings, and there ${warnings.length > 1 ? 'are' : 'is'} ${warnings.length}`,
    );
  }
  for (const warning of warnings.slice(0, SHOWN_WARNINGS)) report('warning', warning);
  const rest = warnings.length - SHOWN_WARNINGS;
  if (rest > 0) note(`warning: ${rest} more; --strict prints them all`);
}
