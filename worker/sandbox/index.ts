// Runs a model's JavaScript in an isolate of its own, straight on the Worker Loader binding.
//
// The executor of @cloudflare/codemode does not fit: it imports `cloudflare:workers` statically, which Node cannot
// load, keeps its timeout inside the isolate, where the script can undo it, sets no CPU limit and carries no bigint.
import { LOADER_BINDING } from '../bindings.ts';
import { ToolError } from '../outcome.ts';
import { GUEST_SOURCE, type Guest, SCRIPT_MODULE } from './guest.ts';
import { exceeds, MAX_CODE_BYTES, MAX_CPU_MS } from './limits.ts';
import { withLoopChecks } from './loops.ts';
import { type Call, Run, type ScriptResult } from './run.ts';
import { moduleOf } from './source.ts';

/** As much of the binding as is used. The CLI compiles this file too, without Cloudflare's types. */
interface Loader {
  get(name: null, code: () => object): { getEntrypoint(): Guest };
}

/**
 * `code` is the body of an async function, or such a function, and `api.name(args)` in it is `call(name, args)`.
 * Values cross as JSON with bigints. Whatever goes wrong is a `ToolError` that counts the calls already made.
 */
export async function runScript(code: string, loader: unknown, call: Call): Promise<ScriptResult> {
  if (!isLoader(loader)) {
    throw new ToolError(
      `Scripts cannot run here: the binding ${LOADER_BINDING} is missing. Use execute, or run the gateway with wrangler.`,
    );
  }
  if (exceeds(code, MAX_CODE_BYTES)) {
    throw new ToolError(`The script is longer than ${MAX_CODE_BYTES} bytes. Shorten it.\nNo calls were made.`);
  }
  // An isolate without a name is never used again. With no `env` it has no bindings.
  const isolate = {
    compatibilityDate: '2026-04-01',
    mainModule: 'main.js',
    modules: { 'main.js': GUEST_SOURCE, [SCRIPT_MODULE]: withLoopChecks(moduleOf(code)) },
    globalOutbound: null,
    limits: { cpuMs: MAX_CPU_MS },
  };
  return new Run(call).finish(() => loader.get(null, () => isolate).getEntrypoint());
}

function isLoader(binding: unknown): binding is Loader {
  return typeof (binding as Partial<Loader> | undefined)?.get === 'function';
}
