import { COMPUTED_TOO_LONG } from './failure.ts';
import { MAX_CPU_MS, MAX_LOG_BYTES } from './limits.ts';
import { LOOP_CHECK } from './loops.ts';

export const SCRIPT_MODULE = 'script.js';

/** How a call or the script ended. Only text crosses the border, so no object of the host's can be reached. */
export type Answer = { json?: string; error?: string };

/** `logs` holds the lines since the last call, so that they are not lost if the host has to stop the script. */
export type Bridge = (name: unknown, json: unknown, logs: unknown) => Promise<Answer>;

export interface Guest {
  /** In JSON, a bigint is a string of `mark` and its digits. The script can forge the answer: check all of it. */
  run(
    bridge: Bridge,
    mark: string,
  ): Promise<Partial<Record<'json' | 'error' | 'logs' | 'unawaited', unknown>> | undefined>;
}

/** The isolate's main module. It serves the script and guards nothing. Text, as a bundler would rewrite a function. */
export const GUEST_SOURCE = `
import { WorkerEntrypoint } from 'cloudflare:workers';

const encode = (value, mark, strict) => JSON.stringify(value, (key, each) => {
  if (typeof each === 'bigint') return mark + each;
  if (each instanceof Map) return Object.fromEntries(each);
  if (each instanceof Set) return [...each];
  if (each instanceof Error) return String(each);
  if (each instanceof Promise) throw new TypeError(placeOf(key) + ' is a promise: await it first.');
  if (strict && typeof each === 'number' && !Number.isFinite(each)) throw new TypeError(placeOf(key) + ' is ' + each + '.');
  return each;
});
const placeOf = (key) => (key ? 'The value at "' + key + '"' : 'The value');
const decode = (json, mark) => json.includes(mark)
  ? JSON.parse(json, (_, each) => (typeof each === 'string' && each.startsWith(mark) ? BigInt(each.slice(mark.length)) : each))
  : JSON.parse(json);
const show = (value) => {
  try {
    return typeof value === 'object' && !(value instanceof Error) ? encode(value, '') : String(value);
  } catch {
    return Object.prototype.toString.call(value);
  }
};

// A timer fires only once the script pauses. On Cloudflare the clock stands still until then, and its own limit acts.
let busySince;
globalThis.${LOOP_CHECK} = () => {
  if (busySince === undefined) {
    busySince = Date.now();
    setTimeout(() => (busySince = undefined), 0);
  }
  if (Date.now() - busySince > ${MAX_CPU_MS}) throw new RangeError('${COMPUTED_TOO_LONG}');
  return true;
};

export default class extends WorkerEntrypoint {
  async run(bridge, mark) {
    const logs = [];
    let logged = 0;
    let unawaited = 0;
    for (const level of ['log', 'info', 'debug', 'dir', 'table', 'trace', 'warn', 'error']) {
      console[level] = (...values) => {
        if (logged > ${MAX_LOG_BYTES}) return;
        const line = (level === 'warn' || level === 'error' ? level + ': ' : '') + values.map(show).join(' ');
        logged += line.length + 1;
        logs.push(line.slice(0, ${MAX_LOG_BYTES}));
      };
    }
    const call = async (name, args = {}) => {
      const sent = encode(args, mark, true);
      unawaited++;
      const { json, error } = await bridge(name, sent, logs.splice(0));
      unawaited--;
      if (error !== undefined) throw new Error(error);
      return json === undefined ? undefined : decode(json, mark);
    };
    // The language itself asks objects for these two.
    const isTool = (name) => typeof name === 'string' && name !== 'then' && name !== 'toJSON';
    globalThis.api = new Proxy({}, { get: (_, name) => (isTool(name) ? (args) => call(name, args) : undefined) });
    try {
      const value = await (await import('./${SCRIPT_MODULE}')).default();
      return { json: encode(typeof value === 'function' ? await value(api) : value, mark), logs, unawaited };
    } catch (error) {
      const line = /${SCRIPT_MODULE}:(\\d+)/.exec(error?.stack)?.[1];
      return { error: show(error) + (line ? ' (line ' + line + ')' : ''), logs };
    }
  }
}
`;
