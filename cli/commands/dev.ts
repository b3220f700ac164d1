import { type Command, usageError } from '../flags.ts';
import { type DevOptions, develop } from '../local/dev/index.ts';
import { located } from '../problem.ts';
import { note, report, reportWarnings } from '../report.ts';
import { listSize } from './list-size.ts';
import renderCommand, { renderOptions } from './render.ts';
import { portOf, readsStdin, untilStopped } from './running.ts';

const { 'dry-run': _, strict: __, ...RENDER_FLAGS } = renderCommand.flags;
const WAITING = 'Waiting for an edit. Ctrl-C stops.';

const command: Command = {
  usage: 'gatewright dev [SOURCE] [flags]',
  summary: 'Renders a Worker, runs it with wrangler dev, and renders again at each edit. It prints the MCP URL.',
  positionals: 1,
  flags: {
    mock: { help: "Answer from the description's examples and schemas, with no API, key or sign-in" },
    port: { value: 'PORT', help: 'The loopback port; 0 is any free one (default: 8787, or a free one near it)' },
    ...RENDER_FLAGS,
  },
  examples: [
    'gatewright dev api.yaml --mock',
    'gatewright dev api.yaml --overlay better-names.yaml -o gateway',
    'gatewright dev --template ./team --values staging.yaml --port 9000',
  ],
  moreHelp: renderCommand.moreHelp,

  async run(args) {
    const render = renderOptions(args);
    if (readsStdin(render))
      throw usageError('dev reads its input again at each edit, so "-" will not do', 'name a file');
    const mock = args.has('mock');
    await develop({ render, mock, port: portOf(args, 'port'), ...narrator(render.output, mock) }, untilStopped());
    return 0;
  },
};

/** Says only what is new, so a save that changes nothing prints nothing. */
function narrator(output: string, mock: boolean): Omit<DevOptions, 'render' | 'port' | 'mock'> {
  let warned = new Set<string>();
  let failure: string | undefined;
  let shownUrl: string | undefined;
  let ended = false;
  return {
    onRendered({ project, changes, skippedHooks }, warnings) {
      reportWarnings(warnings.filter(({ message }) => !warned.has(message)));
      warned = new Set(warnings.map(({ message }) => message));
      for (const hook of shownUrl ? [] : skippedHooks) note(`note: skipped the hook "${hook}"; --allow-hooks runs it`);
      const isNews = !shownUrl || failure || changes.some(({ action }) => action !== 'keep');
      const tools = project.apis.length > 0 ? ` Tools: ${listSize(project.compilation)}.` : '';
      if (isNews) note(`Rendered into ${output}.${tools}`);
      failure = undefined;
    },
    onListening(url) {
      if (ended && url === shownUrl) note('The Worker is running again.');
      ended = false;
      if (url === shownUrl) return;
      if (mock && !shownUrl) note('A mock answers in place of the API, and no key or sign-in is asked for.');
      note('Watching for edits. Give this URL to an MCP client, or open it in a browser for the console:');
      process.stdout.write(`${url}\n`);
      shownUrl = url;
    },
    onFailure(error, running) {
      if (located(error) === failure) return;
      failure = located(error);
      report('error', error);
      note(running ? 'The last good Worker is still running.' : WAITING);
    },
    onEnded(error) {
      ended = true;
      report('error', error);
      note(WAITING);
    },
  };
}

export default command;
