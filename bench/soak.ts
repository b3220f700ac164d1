// 20,000 calls, 50 at a time, in workerd, against an API that misbehaves. Exits 1 if a promise is broken.
import { join } from 'node:path';
import { figure, printTable } from './lib/figures.ts';
import { inParallel, listen, post, rpc } from './lib/http.ts';
import { bundle, folder, render } from './lib/project.ts';
import { Workerd } from './lib/workerd.ts';

const CALLS = 20_000;
const AT_ONCE = 50;
const TIMEOUT_MS = 1500;
const STRETCHES = 5;
/** Memory is flat if it grows by less after the second stretch, by when the cache has filled. */
const MAX_GROWTH_MIB = 2;

const HUGE = Buffer.alloc(12 * 2 ** 20, ' ');
const LARGE = Array.from({ length: 5000 }, (_, n) => ({ n, text: 'x'.repeat(40) }));
/** Of each 500 calls, how many meet each fault. */
const FAULTS = {
  stall: 5,
  'stall in the body': 5,
  reset: 15,
  truncated: 15,
  '503': 15,
  'large, to be cut': 5,
  huge: 1,
};
const PLAN = Object.entries(FAULTS).flatMap(([fault, count]) => Array<string>(count).fill(fault));
const faultOf = (id: number): string => PLAN[(id * 37) % 500] ?? 'none';
const isWrite = (id: number): boolean => id % 3 === 0;

const writes = new Map<number, number>();
const api = await listen(({ url = '', method, headers }, response) => {
  const id = Number(url.split('/').at(-1));
  if (method === 'POST') writes.set(id, (writes.get(id) ?? 0) + 1);
  const fault = faultOf(id);
  if (fault === 'stall') return;
  if (fault === 'reset') return void response.socket?.resetAndDestroy();
  const body = JSON.stringify({ id, caller: headers['x-caller'], ...(fault.startsWith('large') && { items: LARGE }) });
  const length = fault === 'huge' ? {} : { 'content-length': body.length };
  response.writeHead(fault === '503' ? 503 : 200, { 'content-type': 'application/json', ...length });
  if (fault === 'stall in the body') response.write(body.slice(0, 5));
  else if (fault === 'truncated') response.write(body.slice(0, 5), () => response.destroy());
  else response.end(fault === 'huge' ? HUGE : body);
});

const operation = (operationId: string): object => ({
  operationId,
  parameters: [{ name: 'id', in: 'path', required: true, schema: { type: 'integer' } }],
});
const description = {
  openapi: '3.1.0',
  info: { title: 'Soak', version: '1' },
  paths: { '/things/{id}': { get: operation('read'), post: operation('write') } },
};
const values = {
  target_url: api,
  'upstream.timeout_ms': TIMEOUT_MS,
  'upstream.cache_ttl': 60,
  'upstream.forward_headers': 'x-caller',
};
const script = bundle(render(join(folder({ 'api.json': JSON.stringify(description) }), 'api.json'), values));
const worker = await Workerd.start(script, true);

const counts = {
  unanswered: 0,
  'given to the wrong caller': 0,
  'failed with a healthy API': 0,
  'passed off as a success': 0,
};
async function call(n: number): Promise<void> {
  // Several reads share one id, from two callers, so that a cache which mixed callers up would show.
  const id = isWrite(n) ? n : n - (n % 9);
  const caller = `caller-${n % 2}`;
  const { headers, body } = rpc('tools/call', { name: isWrite(n) ? 'write' : 'read', arguments: { id } }, n % 4 > 0);
  const answer = await post(worker.port, { headers: { ...headers, 'x-caller': caller }, body }).catch(() => undefined);
  const result = answer && JSON.parse(String(answer)).result;
  const healthy = ['none', 'large, to be cut'].includes(faultOf(id));
  if (!result) counts.unanswered++;
  else if (result.isError) counts['failed with a healthy API'] += Number(healthy);
  else if (!healthy) counts['passed off as a success']++;
  else if (result.structuredContent.id !== id || result.structuredContent.caller !== caller)
    counts['given to the wrong caller']++;
}

const retained: number[] = [];
const resident: number[] = [];
for (let from = 0; from < CALLS; from += CALLS / STRETCHES) {
  await inParallel(CALLS / STRETCHES, AT_ONCE, (n) => call(from + n));
  resident.push(worker.memory);
  retained.push(await worker.retained());
}
await worker.stop();

const repeated = [...writes.values()].filter((times) => times > 1).length;
printTable(
  `${CALLS} calls, ${AT_ONCE} at a time`,
  ['Measure', 'Result'],
  [
    ...Object.entries(counts),
    ['writes sent twice', `${repeated} of ${writes.size}`],
    ['retained by the isolate after each stretch, MiB', retained.map(figure).join(', ')],
    ['resident in the process, garbage included, MiB', resident.map(figure).join(', ')],
  ],
);
const grew = !(Math.max(...retained) - (retained[1] ?? 0) < MAX_GROWTH_MIB);
process.exit(Object.values(counts).some(Boolean) || repeated > 0 || grew ? 1 : 0);
