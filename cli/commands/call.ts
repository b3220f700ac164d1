import { type Command, usageError } from '../flags.ts';
import { isObject, type JsonObject } from '../json.ts';
import { type BareResult, callOnce } from '../local/call.ts';
import { didYouMean, GatewrightError, messageOf, type Problem } from '../problem.ts';
import { note, printable, report, reportWarnings } from '../report.ts';
import { prepare } from '../template/prepare.ts';
import { VALUE_FLAGS, valueOptions, valuesHelp } from './value-flags.ts';

/** A shell has no context to fill. This comes before the user's settings, so theirs wins. */
const UNCUT = { values: { max_result_bytes: 2 ** 30 } };
const QUOTING = `the shell may have taken the quotes; write --args '{"id":"7"}'`;

const command: Command = {
  usage: 'gatewright call [SOURCE] TOOL [flags]',
  summary: 'Calls one tool and prints its bare result. Secrets come from the environment or .env.',
  positionals: 2,
  flags: {
    args: { value: 'JSON', help: "The tool's arguments, as one object" },
    ...VALUE_FLAGS,
  },
  examples: [
    `gatewright call api.yaml getPet --args '{"id":7}'`,
    `gatewright call api.yaml deletePet --args '{"id":7,"_dry_run":true}'`,
    'gatewright call --values production.yaml users_listUsers',
  ],
  moreHelp: valuesHelp,

  async run(args) {
    // The last word is the tool, and what stands before it is SOURCE as in any other command.
    const name = args.positionals.pop();
    const options = valueOptions(args);
    // No tool's name has a dot or a slash, so a lone word with one is the description.
    const isSource = args.positionals.length === 0 && /[./\\]/.test(name ?? '');
    if (name === undefined || isSource || options.settings.length + (options.overlays?.length ?? 0) === 0)
      throw usageError('name a description and a tool', `usage: ${command.usage}`);
    const text = args.last('args') ?? '{}';
    const given = parseArguments(text);

    const warnings: Problem[] = [];
    const settings = [UNCUT, ...options.settings];
    const project = await prepare({ ...options, settings, warn: (problem) => warnings.push(problem) });
    reportWarnings(warnings);
    const { tools } = project.compilation;
    const tool = tools.find(({ listing }) => listing.name === name);
    if (!tool) {
      const names = tools.map(({ listing }) => listing.name);
      throw usageError(`there is no tool "${name}"`, didYouMean(name, names) ?? 'gatewright tools lists them');
    }

    const { body, notes, previewed } = await callOnce(project, tool, text, (problem) => report('warning', problem));
    if (body) print(body);
    for (const each of notes) note(each);
    if (!previewed || String(given._dry_run) === 'true') return 0;
    throw new GatewrightError(`nothing was sent: ${name} is a write, and writes is confirm`, {
      hint: 'add --set writes=allow; a _confirm token outlives this command only where GATEWAY_SECRET is set',
    });
  },
};

function parseArguments(text: string): JsonObject {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw usageError(`--args is not JSON: ${messageOf(error)}`, QUOTING);
  }
  if (isObject(value)) return value;
  throw usageError('--args is not a JSON object', `name each argument, as in --args '{"id":"7"}'`);
}

/** A pipe gets the very bytes. A terminal gets nothing that could command it. */
function print(body: NonNullable<BareResult['body']>): void {
  const { stdout } = process;
  if (body.kind !== 'bytes') {
    if (stdout.isTTY) stdout.write(`${printable(body.text.replaceAll('\r\n', '\n').replace(/\n$/, ''))}\n`);
    else stdout.write(body.kind === 'json' ? `${body.text}\n` : body.text);
  } else if (stdout.isTTY) note(`The result is ${body.bytes.length} bytes of ${body.mimeType}. Add > FILE to save it.`);
  else stdout.write(body.bytes);
}

export default command;
