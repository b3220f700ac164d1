// A Worker that runs the script it is sent against a few tools, and reports what those tools saw.
import { ToolError } from '../../worker/outcome.ts';
import { runScript } from '../../worker/sandbox/index.ts';
import { MAX_WALL_MS } from '../../worker/sandbox/limits.ts';

const realTimeout = setTimeout;
const pause = (ms: number) => new Promise((resolve) => realTimeout(resolve, ms));
let expire: () => void;
// The deadline comes when a script calls `expire`, so no test waits for the clock.
globalThis.setTimeout = ((callback, ms) => {
  if (ms === MAX_WALL_MS) expire = callback;
  return realTimeout(callback, ms);
}) as any;

export default {
  async fetch(request: Request, env: any) {
    const seen = { started: [] as string[], finished: 0, mostAtOnce: 0 };
    const tools = {
      echo: (args) => args,
      'get-crate': () => ({ id: 9007199254740993n }),
      types: (args) => Object.values(args).map((value) => typeof value),
      nothing: () => undefined,
      leaky: () => ({ loader: env.GATEWAY_LOADER, read: () => env.SECRET }),
      slow: () => pause(40),
      refuse: () => Promise.reject(new ToolError('404: no such crate')),
      expire: () => new Promise(() => expire()),
    };
    const call = async (name: string, args: unknown) => {
      seen.started.push(name);
      seen.mostAtOnce = Math.max(seen.mostAtOnce, seen.started.length - seen.finished);
      try {
        return await tools[name](args);
      } finally {
        seen.finished++;
      }
    };
    const outcome = await runScript(await request.text(), env.GATEWAY_LOADER, call).catch((error) => ({
      [error instanceof ToolError ? 'error' : 'bug']: error.message,
    }));
    await pause(Number(new URL(request.url).searchParams.get('linger')));
    return new Response(
      JSON.stringify({ ...outcome, ...seen }, (_, each) => (typeof each === 'bigint' ? `${each}n` : each)),
    );
  },
};
