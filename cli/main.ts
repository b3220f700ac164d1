#!/usr/bin/env node
import manifest from '../package.json' with { type: 'json' };
import { Arguments, type Command, columns, helpOf, usageError } from './flags.ts';
import { didYouMean, GatewrightError, messageOf } from './problem.ts';
import { report } from './report.ts';

type Entry = [summary: string, load: () => Promise<{ default: Command }>];

const COMMANDS = new Map<string, Entry>([
  ['render', ['Write a Worker project from a description', () => import('./commands/render.ts')]],
  ['tools', ['List the tools that a description gives', () => import('./commands/tools.ts')]],
  ['lint', ['Report what makes tools hard for a model', () => import('./commands/lint.ts')]],
  ['diff', ['Compare the tools of two descriptions or folders', () => import('./commands/diff.ts')]],
  ['dev', ['Run the Worker locally, and render again at each edit', () => import('./commands/dev.ts')]],
  ['serve', ['Run the gateway in Node, over stdio or HTTP', () => import('./commands/serve.ts')]],
  ['call', ['Call one tool from the shell', () => import('./commands/call.ts')]],
  ['keys create', ['Make an API key', () => import('./commands/keys-create.ts')]],
  ['keys list', ['List the API keys', () => import('./commands/keys-list.ts')]],
  ['keys revoke', ['Revoke an API key', () => import('./commands/keys-revoke.ts')]],
  ['transform import', ['Convert any source to OpenAPI 3', () => import('./commands/import.ts')]],
  ['transform oas-overlay', ['Apply overlays to a description', () => import('./commands/oas-overlay.ts')]],
  ['transform oas2-to-oas3', ['Convert Swagger 2.0 to OpenAPI 3.0', () => import('./commands/oas2-to-oas3.ts')]],
  ['transform resolve-refs', ['Fold referenced files into one', () => import('./commands/resolve-refs.ts')]],
]);

function overview(group = ''): string {
  const rows = [...COMMANDS].filter(([name]) => name.startsWith(group)).map(([name, [summary]]) => [name, summary]);
  return `Gatewright turns an OpenAPI description into an MCP server on Cloudflare Workers.

Usage: gatewright COMMAND [flags]

Commands:
${columns(rows, '  ')}

Examples:
  gatewright tools api.yaml
  gatewright render api.yaml -o gateway
  gatewright render --help
`;
}

async function main(argv: string[]): Promise<number> {
  const [first = '', ...rest] = argv;
  if (first === 'help') return main([...rest, '--help']);
  if (first === '--version' || first === '-v') return print(`${manifest.version}\n`);
  const names = [...COMMANDS.keys()];
  const isGroup = names.some((name) => name.startsWith(`${first} `));
  const words = isGroup ? 2 : 1;
  const last = argv[words - 1];
  if (last === undefined || ['--help', '-h', 'help'].includes(last)) {
    const text = overview(isGroup ? first : '');
    if (last !== undefined) return print(text);
    process.stderr.write(text);
    return 2;
  }
  const name = argv.slice(0, words).join(' ');
  const entry = COMMANDS.get(name);
  if (!entry) throw usageError(`unknown command "${name}"`, didYouMean(name, names) ?? 'gatewright --help lists them');

  const command = (await entry[1]()).default;
  const args = new Arguments(argv.slice(words), command);
  if (args.has('help')) return print(helpOf(command) + ((await command.moreHelp?.(args)) ?? ''));
  return (await command.run(args)) ?? 0;
}

function print(text: string): number {
  process.stdout.write(text);
  return 0;
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit(0);
});

try {
  process.exitCode = await main(process.argv.slice(2));
} catch (error) {
  if (error instanceof GatewrightError) report('error', error);
  else if (process.env.GATEWRIGHT_DEBUG) throw error;
  else report('error', { message: messageOf(error), hint: 'this is a bug; GATEWRIGHT_DEBUG=1 shows where' });
  process.exitCode = error instanceof GatewrightError && error.code === 'usage' ? 2 : 1;
}
