import { cpus } from 'node:os';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { benchGrowth, benchTools } from './cli/index.ts';
import { benchStart, benchWorkers } from './worker/index.ts';

const USAGE = `Usage: npm run bench -- [--github FILE] [--stripe FILE] [--only calls|start|cli] [--tools 20,1000,10000] [--rounds 5]

Calls are measured on a description that is made up on the spot. Start-up and the command line are measured on real
ones, which are not in this repository: GitHub's from github.com/github/rest-api-description, and Stripe's from
github.com/stripe/openapi.`;

const text = { type: 'string' } as const;
const { values } = parseArgs({
  options: { github: text, stripe: text, only: text, tools: text, rounds: text, help: { type: 'boolean' } },
});
const rounds = Number(values.rounds ?? 5);
const [github, stripe] = [values.github, values.stripe].map((path) => path && resolve(path));
const runs = (part: string): boolean => !values.help && (values.only ?? part) === part;

console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}, medians of ${rounds} rounds`);
if (runs('calls')) await benchWorkers((values.tools ?? '20,1000,10000').split(',').map(Number), rounds);
if (runs('start') && github) await benchStart(github, 'meta_root', rounds);
if (runs('cli') && (github || stripe)) await benchTools([github ?? [], stripe ?? []].flat(), rounds);
if (runs('cli') && github) await benchGrowth(github, rounds);
if (values.help || !github || !stripe) console.log(`\n${USAGE}`);
