import type { Env } from './api.ts';
import type { Registry } from './registry.ts';
import type { Settings } from './settings.ts';

/** One HTTP request to the gateway: all that a call may depend on. */
export interface Visit {
  registry: Registry;
  settings: Settings;
  request: Request;
  url: URL;
  env: Env;
}

/** A secret or variable. One that is empty counts as unset, as in a copy of `.dev.vars.example`. */
export function variable(env: Env, name: string): string | undefined {
  const value = env[name];
  return (typeof value === 'string' && value.trim()) || undefined;
}
