import type { Env } from './api.ts';
import type { Registry } from './registry.ts';
import type { Settings } from './settings.ts';

/** One HTTP request to the gateway, before it is known who sent it. */
export interface Arrival {
  registry: Registry;
  settings: Settings;
  request: Request;
  /** Ties together the log lines of the calls that it makes. */
  requestId: string;
  url: URL;
  env: Env;
  /** Lets work go on after the answer. */
  waitUntil(work: Promise<unknown>): void;
}

/** All that a call may depend on. */
export interface Visit extends Arrival {
  caller: Caller;
  /** The `_meta` of the JSON-RPC request. */
  meta?: Record<string, unknown>;
  /** Present where the client can put a question to a person. `answer` is there when it has. */
  person?: { answer?: { accepted: boolean; state: string } };
  /** Told when access is decided and the wait for the API begins, or has lasted some seconds already. */
  onWait?(waited?: number): void;
}

export interface Caller {
  /** The API key that was found valid. */
  key?: { id: string; app: string; product: string; header: string };
  /** The bearer token. It has `claims` if it was verified, and none if it is only passed on. */
  token?: { value: string; claims?: { subject: string; scopes: string[] } };
  /** Tells checked callers apart. Absent for one who was not checked. */
  identity?: string;
}

/** A secret or variable. One that is empty counts as unset, as in a copy of `.dev.vars.example`. */
export function variable(env: Env, name: string): string | undefined {
  const value = env[name];
  return (typeof value === 'string' && value.trim()) || undefined;
}
