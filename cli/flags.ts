import { parseArgs } from 'node:util';
import { didYouMean, GatewrightError } from './problem.ts';

export interface Flag {
  short?: string;
  /** What the help calls the flag's value, such as `FILE`. A flag without one is a switch. */
  value?: string;
  help: string;
}

export interface Command {
  usage: string;
  summary: string;
  flags: Record<string, Flag>;
  /** How many positional arguments it takes at most. */
  positionals?: number;
  examples: string[];
  /** More help, where that depends on the arguments. */
  moreHelp?(args: Arguments): Promise<string>;
  /** Resolves to the exit code, or to nothing for 0. */
  run(args: Arguments): Promise<number | undefined>;
}

/** A parsed command line. `given` keeps the order, since value flags apply left to right. */
export class Arguments {
  readonly given: { name: string; value: string }[] = [];
  readonly positionals: string[] = [];

  constructor(argv: string[], command: Command) {
    const flags = withHelp(command.flags);
    const options = Object.fromEntries(
      Object.entries(flags).map(([name, { short, value }]) => [
        name,
        { type: value ? ('string' as const) : ('boolean' as const), ...(short && { short }) },
      ]),
    );
    for (const token of parseArgs({ args: argv, options, strict: false, tokens: true }).tokens) {
      if (token.kind === 'positional') this.positionals.push(token.value);
      if (token.kind !== 'option') continue;
      const flag = Object.hasOwn(flags, token.name) ? flags[token.name] : undefined;
      if (!flag) {
        const known = Object.keys(flags).map((name) => `--${name}`);
        throw usageError(`unknown flag ${token.rawName}`, didYouMean(token.rawName, known));
      }
      // An empty value is as a rule a shell variable that was not set.
      const missing = !token.value || (!token.inlineValue && /^-./.test(token.value));
      if (flag.value && missing) throw usageError(`${token.rawName} needs a value: ${token.rawName} ${flag.value}`);
      if (!flag.value && token.value !== undefined) throw usageError(`${token.rawName} takes no value`);
      this.given.push({ name: token.name, value: token.value ?? '' });
    }
    const extra = this.positionals[command.positionals ?? 0];
    if (extra !== undefined) throw usageError(`unexpected argument "${extra}"`, `usage: ${command.usage}`);
  }

  has(name: string): boolean {
    return this.given.some((flag) => flag.name === name);
  }

  all(name: string): string[] {
    return this.given.filter((flag) => flag.name === name).map((flag) => flag.value);
  }

  last(name: string): string | undefined {
    return this.all(name).at(-1);
  }

  required(name: string): string {
    const value = this.last(name);
    if (value === undefined) throw usageError(`--${name} is required`);
    return value;
  }
}

export function usageError(message: string, hint = 'add --help to see the flags and examples'): GatewrightError {
  return new GatewrightError(message, { code: 'usage', hint });
}

export function helpOf(command: Command): string {
  const rows = Object.entries(withHelp(command.flags)).map(([name, { short, value, help }]) => [
    `${short ? `-${short}, ` : '    '}--${name}${value ? ` ${value}` : ''}`,
    help,
  ]);
  const examples = command.examples.map((example) => `  ${example}`).join('\n');
  return `${command.summary}\n\nUsage: ${command.usage}\n\nFlags:\n${columns(rows, '  ')}\n\nExamples:\n${examples}\n`;
}

/** Lines up rows of cells. */
export function columns(rows: string[][], indent = ''): string {
  const widths: number[] = [];
  for (const row of rows) for (const [n, cell] of row.entries()) widths[n] = Math.max(widths[n] ?? 0, cell.length);
  return rows
    .map((row) => (indent + row.map((cell, n) => cell.padEnd(widths[n] ?? 0)).join('  ')).trimEnd())
    .join('\n');
}

function withHelp(flags: Record<string, Flag>): Record<string, Flag> {
  return { ...flags, help: { short: 'h', help: 'Show this help' } };
}
