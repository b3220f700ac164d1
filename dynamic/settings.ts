import type { Options as RuntimeOptions } from '../worker/api.ts';
import { OptionError } from '../worker/options.ts';
import { ToolError } from '../worker/outcome.ts';
import type { Options } from './api.ts';
import { Domains } from './domains.ts';

export interface Settings {
  domains: Domains;
  timeoutMs: number;
  /** For each `createGateway`, which checks them. */
  runtime: RuntimeOptions;
}

/** Throws an `OptionError` for what is wrong. */
export function settle(options: Options): Settings {
  const { allowed_domains, base_path, allowed_origins, tool_mode, writes, max_result_bytes, ...rest } = options ?? {};
  const { upstream: { timeout_ms = 30_000, ...upstream } = {}, ...others } = rest;
  const domains = new Domains(allowed_domains);
  const [stray] = [...Object.keys(others), ...Object.keys(upstream).map((name) => `upstream.${name}`)];
  if (stray) throw new OptionError(`a dynamic gateway has no option ${stray}`);
  if (String(tool_mode) === 'code' || String(writes) === 'confirm') {
    throw new OptionError(
      'tool_mode=code needs a binding and writes=confirm a secret, and a dynamic gateway has neither',
    );
  }
  const runtime: RuntimeOptions = {
    base_path,
    allowed_origins,
    tool_mode,
    writes,
    max_result_bytes,
    oauth: { mode: 'off' },
    upstream: { timeout_ms },
    // The runtime follows redirects itself, so each hop comes through here.
    async fetch(url, init) {
      const objection = domains.objectionTo(new URL(url));
      if (objection) throw new ToolError(`The gateway does not go where the API leads: ${objection}.`);
      return fetch(url, init);
    },
  };
  return { domains, timeoutMs: timeout_ms, runtime };
}
