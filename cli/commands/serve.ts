import { once } from 'node:events';
import { type Command, usageError } from '../flags.ts';
import { type LocalGateway, openGateway } from '../local/gateway.ts';
import { serveStdio } from '../local/stdio.ts';
import type { Problem } from '../problem.ts';
import { note, report, reportWarnings } from '../report.ts';
import { prepare } from '../template/prepare.ts';
import { portOf, readsStdin, untilStopped } from './running.ts';
import { VALUE_FLAGS, valueOptions, valuesHelp } from './value-flags.ts';

const command: Command = {
  usage: 'gatewright serve [SOURCE] [flags]',
  summary: 'Runs the gateway in Node for this machine, over stdio. Secrets come from the environment or .env.',
  positionals: 1,
  flags: {
    http: { value: 'PORT', help: 'Listen on this loopback port in place of stdio; 0 is any free one' },
    ...VALUE_FLAGS,
  },
  examples: [
    'gatewright serve api.yaml',
    'gatewright serve api.yaml --http 8787',
    'gatewright serve --values production.yaml --set writes=confirm',
  ],
  moreHelp: valuesHelp,

  async run(args) {
    const port = portOf(args, 'http');
    const options = valueOptions(args);
    if (port === undefined && readsStdin(options))
      throw usageError('stdin carries the protocol, so "-" cannot be read', 'name a file, or add --http PORT');
    const warnings: Problem[] = [];
    const project = await prepare({ ...options, warn: (problem) => warnings.push(problem) });
    reportWarnings(warnings);
    const gateway = await openGateway(project, { log: note }, (problem) => report('warning', problem));
    for (const difference of gateway.differences) note(`note: ${difference}`);

    note(`Serving over ${port === undefined ? 'stdio' : 'HTTP'}. Tools: ${project.compilation.tools.length}.`);
    if (port === undefined) await serveStdio(gateway, process.stdin, (message) => process.stdout.write(`${message}\n`));
    else await serveHttp(gateway, port);
    return 0;
  },
};

async function serveHttp(gateway: LocalGateway, port: number): Promise<void> {
  const { listen } = await import('../local/loopback.ts');
  const listener = await listen(port, gateway.fetch);
  const stopped = once(untilStopped(), 'abort');
  process.stdout.write(`${listener.origin}${gateway.path}\n`);
  await stopped;
  await listener.close();
}

export default command;
