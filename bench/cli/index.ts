// The command line against @ivotoby/openapi-mcp-server, and against itself at ten times the size.
import { spawn, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { createInterface } from 'node:readline';
import { parseData } from '../../cli/source/parse.ts';
import { figure, median, printTable, ratio } from '../lib/figures.ts';
import { CLI, folder, node, ROOT } from '../lib/project.ts';

const PEER = join(ROOT, 'bench/node_modules/@ivotoby/openapi-mcp-server/bin/mcp-server.js');
const PEAK_MEMORY = `data:text/javascript,process.on('exit', () => console.log(process.resourceUsage().maxRSS))`;

async function timed(work: () => unknown): Promise<number> {
  const began = performance.now();
  await work();
  return performance.now() - began;
}

/** Starts the peer on stdio, and stops it once it has listed its tools. It is never asked to call one. */
async function peerLists(description: string): Promise<void> {
  const child = spawn(process.execPath, [PEER, '--openapi-spec', description, '--api-base-url', 'http://127.0.0.1:9'], {
    stdio: ['pipe', 'pipe', 'ignore'],
  });
  const hello = { protocolVersion: '2025-06-18', capabilities: {}, clientInfo: { name: 'bench', version: '1' } };
  for (const message of [
    { id: 1, method: 'initialize', params: hello },
    { method: 'notifications/initialized' },
    { id: 2, method: 'tools/list' },
  ]) {
    child.stdin.write(`${JSON.stringify({ jsonrpc: '2.0', ...message })}\n`);
  }
  for await (const line of createInterface(child.stdout)) if (line.includes('"inputSchema"')) return void child.kill();
  throw new Error(`the peer listed no tools for ${description}`);
}

export async function benchTools(descriptions: string[], rounds: number): Promise<void> {
  const rows = [];
  for (const description of descriptions) {
    const ours = [['tools', '--json'], ['tools']].map((words) => ({ words, ms: [] as number[] }));
    const theirs: number[] = [];
    for (let n = 0; n < rounds; n++) {
      for (const { words, ms } of ours) ms.push(await timed(() => node([CLI, ...words, description])));
      theirs.push(await timed(() => peerLists(description)));
    }
    for (const { words, ms } of ours) {
      rows.push([
        basename(description),
        words.join(' '),
        figure(median(ms)),
        figure(median(theirs)),
        ratio(ms, theirs),
      ]);
    }
  }
  printTable(
    'From start to the list of tools, in ms',
    ['Description', 'Command', 'gatewright', 'openapi-mcp-server', 'Ratio (range)'],
    rows,
  );
}

/** Copies that share nothing: each has its own paths, names and components. */
function multiplied(description: string, copies: number): string {
  const text = JSON.stringify(parseData(readFileSync(description, 'utf8'), description).value);
  const whole = JSON.parse(text);
  for (let n = 1; n < copies; n++) {
    const copy = JSON.parse(text.replace(/("#\/components\/\w+\/|"operationId":")/g, `$1c${n}_`));
    for (const [path, item] of Object.entries(copy.paths)) whole.paths[`/c${n}${path}`] = item;
    for (const [kind, group] of Object.entries<object>(copy.components ?? {})) {
      for (const [name, component] of Object.entries(group)) whole.components[kind][`c${n}_${name}`] = component;
    }
  }
  return join(folder({ 'api.json': JSON.stringify(whole) }), 'api.json');
}

export async function benchGrowth(description: string, rounds: number): Promise<void> {
  const [once, tenfold] = [1, 10].map((copies) => ({
    file: multiplied(description, copies),
    ms: [] as number[],
    mib: [] as number[],
  }));
  if (!once || !tenfold) return;
  for (let n = 0; n < rounds; n++) {
    for (const { file, ms, mib } of [once, tenfold]) {
      const render = (): void => {
        const { status, stdout, stderr } = spawnSync(
          process.execPath,
          ['--import', PEAK_MEMORY, CLI, 'render', file, '-o', folder()],
          { encoding: 'utf8' },
        );
        if (status !== 0) throw new Error(stderr);
        mib.push(Number(stdout) / 1024);
      };
      ms.push(await timed(render));
    }
  }
  const row = (label: string, key: 'ms' | 'mib'): string[] => [
    label,
    figure(median(once[key])),
    figure(median(tenfold[key])),
    ratio(tenfold[key], once[key]),
  ];
  printTable(
    `Rendering ${basename(description)}`,
    ['', 'As it is', 'Ten times over', 'Ratio (range)'],
    [row('Time, ms', 'ms'), row('Peak memory, MiB', 'mib')],
  );
}
