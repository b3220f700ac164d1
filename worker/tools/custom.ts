// How code calls tools: the user's own, and a model's script.
import type { CustomContext } from '../api.ts';
import { callTool } from '../call.ts';
import { isRecord } from '../json.ts';
import { ToolError } from '../outcome.ts';
import { Tool } from '../registry.ts';
import { readValue } from '../result/index.ts';
import type { Visit } from '../visit.ts';
import { findCallable } from './visible.ts';

/** Resolves to the whole reply as data, and throws where the API refuses. */
export async function callForValue(name: string, args: unknown, visit: Visit, confirmed = false): Promise<unknown> {
  const tool = findCallable(name, visit);
  if (!(tool instanceof Tool)) throw new ToolError(`${name} is not an operation of the API. Call it on its own.`);
  const { reply, advice } = await callTool({ tool, args: asJson(args ?? {}), visit, confirmed });
  return readValue(reply, tool, advice);
}

export function contextFor(visit: Visit, confirmed = false): CustomContext {
  const { key, token } = visit.caller;
  return {
    call: async <Reply>(name: string, args?: object) => (await callForValue(name, args, visit, confirmed)) as Reply,
    caller: { app: key?.app, product: key?.product, subject: token?.claims?.subject },
    env: visit.env,
  };
}

/** Code passes dates, and fields that are undefined. JSON text would lose the difference between 2n ** 60n and 2 ** 60. */
function asJson(value: unknown): unknown {
  if (value instanceof Date) return value.toJSON();
  if (Array.isArray(value)) return value.map((each) => asJson(each) ?? null);
  if (!isRecord(value)) return value;
  return Object.fromEntries(
    Object.entries(value).flatMap(([key, each]) => (each === undefined ? [] : [[key, asJson(each)]])),
  );
}
