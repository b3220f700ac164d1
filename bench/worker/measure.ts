import { percentile } from '../lib/figures.ts';
import { inParallel, type Message, post } from '../lib/http.ts';
import { Workerd } from '../lib/workerd.ts';

const AT_ONCE = 8;
const WARM_UP_MS = 2500;
const ROUND_MS = 1000;

export interface Round {
  /** Microseconds for each request. */
  cpu: number;
  perSecond: number;
  p99: number;
}

/** A side that failed quickly would look fast, so every answer must hold `expected`. */
export interface Load {
  message: Message;
  expected: string;
}

async function send(worker: Workerd, { message, expected }: Load): Promise<void> {
  const answer = await post(worker.port, message);
  if (answer.lastIndexOf(expected) < 0) throw new Error(`the answer lacks "${expected}": ${answer.subarray(0, 300)}`);
}

export async function round(worker: Workerd, load: Load, ms = ROUND_MS): Promise<Round> {
  const latencies: number[] = [];
  const [cpu, began] = [worker.cpu, performance.now()];
  await inParallel(AT_ONCE, AT_ONCE, async () => {
    do {
      const sent = performance.now();
      await send(worker, load);
      latencies.push(performance.now() - sent);
    } while (performance.now() - began < ms);
  });
  const perSecond = (latencies.length * 1000) / (performance.now() - began);
  return { cpu: ((worker.cpu - cpu) * 1000) / latencies.length, perSecond, p99: percentile(latencies, 0.99) };
}

export async function warmUp(worker: Workerd, load: Load): Promise<void> {
  await round(worker, load, WARM_UP_MS);
}

/** The milliseconds of CPU from the start of the process to the answer of the last request. */
export async function coldStart(script: string, loads: Load[]): Promise<number> {
  const worker = await Workerd.start(script);
  for (const load of loads) await send(worker, load);
  const { cpu } = worker;
  await worker.stop();
  return cpu;
}
