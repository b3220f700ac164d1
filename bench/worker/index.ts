// Gatewright against its peers in workerd. Sides take turns within each round.
import { join } from 'node:path';
import { figure, median, printTable, ratio } from '../lib/figures.ts';
import { rpc } from '../lib/http.ts';
import { folder } from '../lib/project.ts';
import { Workerd } from '../lib/workerd.ts';
import { describeApi, startApi } from './api.ts';
import { coldStart, type Load, type Round, round, warmUp } from './measure.ts';
import { buildSides, SIDES, type Side } from './sides.ts';

const call = (customer: string, modern = true, name = 'listOrders7'): Load => ({
  message: rpc('tools/call', { name, arguments: { customer, limit: 20, state: 'paid' } }, modern),
  expected: 'end-of-page',
});

const LOADS: Record<string, Load> = {
  'call, 1 KB': call('small'),
  'call, 1 KB, 2025': call('small', false),
  'call, 100 KB': call('large'),
  list: { message: rpc('tools/list', {}), expected: 'listOrders' },
};

export async function benchWorkers(sizes: number[], rounds: number, sides: readonly Side[] = SIDES): Promise<void> {
  const api = await startApi();
  const entrants = [];
  for (const tools of sizes) {
    const scripts = buildSides(join(folder({ 'api.json': JSON.stringify(describeApi(tools)) }), 'api.json'), api);
    for (const side of sides)
      entrants.push({ tools, side, script: scripts[side], worker: await Workerd.start(scripts[side]) });
  }

  const rows: Record<'cpu' | 'pace' | 'growth' | 'memory', string[][]> = { cpu: [], pace: [], growth: [], memory: [] };
  for (const [name, load] of Object.entries(LOADS)) {
    // The floor has no tools to list.
    const running = entrants
      .filter(({ side }) => side !== 'floor' || name !== 'list')
      .map((entrant) => ({ ...entrant, rounds: [] as Round[] }));
    for (const { worker } of running) await warmUp(worker, load);
    for (let n = 0; n < rounds; n++)
      for (const entrant of running) entrant.rounds.push(await round(entrant.worker, load));

    const of = (tools: number | undefined, side: Side, key: keyof Round): number[] =>
      running.find((each) => each.tools === tools && each.side === side)?.rounds.map((each) => each[key]) ?? [];
    for (const tools of sizes) {
      const cells = (write: (side: Side) => string): string[] =>
        sides.map((side) => (of(tools, side, 'cpu').length > 0 ? write(side) : ''));
      const ours = of(tools, 'gatewright', 'cpu');
      const cpu = (side: Side): string =>
        figure(median(of(tools, side, 'cpu'))) +
        (side === 'gatewright' ? '' : `; ${ratio(ours, of(tools, side, 'cpu'))}`);
      rows.cpu.push([name, figure(tools), ...cells(cpu)]);
      rows.pace.push([
        name,
        figure(tools),
        ...cells(
          (side) => `${figure(median(of(tools, side, 'perSecond')))}; ${figure(median(of(tools, side, 'p99')))}`,
        ),
      ]);
      if (name === 'call, 1 KB') {
        rows.memory.push([
          figure(tools),
          ...running.filter((each) => each.tools === tools).map(({ worker }) => figure(worker.memory)),
        ]);
      }
    }
    if (name !== 'list')
      rows.growth.push([name, ratio(of(sizes.at(-1), 'gatewright', 'cpu'), of(sizes[0], 'gatewright', 'cpu'))]);
  }
  for (const { worker } of entrants) await worker.stop();

  printTable(
    "CPU for a request in µs; Gatewright's as a multiple of it (range)",
    ['Request', 'Tools', ...sides],
    rows.cpu,
  );
  printTable(
    `Gatewright's CPU at ${sizes.at(-1)} tools, as a multiple of that at ${sizes[0]}`,
    ['Request', 'Ratio'],
    rows.growth,
  );
  printTable('Requests a second; p99 in ms', ['Request', 'Tools', ...sides], rows.pace);
  printTable('Memory of the process in MiB, after the first load', ['Tools', ...sides], rows.memory);
  const starts = [];
  for (const tools of sizes) {
    const scripts = Object.fromEntries(
      entrants.filter((each) => each.tools === tools).map(({ side, script }) => [side, script]),
    );
    starts.push([figure(tools), ...(await compareStarts(scripts, [call('small')], rounds))]);
  }
  printTable(START_TITLE, ['Tools', ...sides], starts);
}

const START_TITLE = "CPU in ms from the start of workerd to the first answer; Gatewright's as a multiple of it (range)";

/** `tool` must need no argument. */
export async function benchStart(description: string, tool: string, rounds: number): Promise<void> {
  const scripts = buildSides(description, await startApi());
  const first = (modern: boolean): Load => ({
    message: rpc('tools/call', { name: tool, arguments: {} }, modern),
    expected: 'end-of-page',
  });
  const hello = { protocolVersion: '2025-11-25', capabilities: {}, clientInfo: { name: 'bench', version: '1' } };
  const initialize: Load = { message: rpc('initialize', { ...hello, arguments: {} }, false), expected: '' };
  printTable(
    START_TITLE,
    ['First requests', ...SIDES],
    [
      ['a call', ...(await compareStarts(scripts, [first(true)], rounds))],
      ['initialize, then a call', ...(await compareStarts(scripts, [initialize, first(false)], rounds))],
    ],
  );
}

async function compareStarts(scripts: Record<string, string>, loads: Load[], rounds: number): Promise<string[]> {
  const times = new Map(Object.keys(scripts).map((side): [string, number[]] => [side, []]));
  for (let n = 0; n < rounds; n++)
    for (const [side, script] of Object.entries(scripts)) times.get(side)?.push(await coldStart(script, loads));
  return [...times].map(
    ([side, each]) =>
      figure(median(each)) + (side === 'gatewright' ? '' : `; ${ratio(times.get('gatewright') ?? [], each)}`),
  );
}
