import { serviceBinding, serviceOf } from '../bindings.ts';
import { ToolError } from '../outcome.ts';
import type { Settings } from '../settings.ts';
import type { Arrival } from '../visit.ts';

/** One place that a request can be sent to. */
export interface Server {
  /** With no slash at the end. */
  base: string;
  fetch: Settings['fetch'];
  /** It is reached through a service binding. */
  isWorker?: true;
}

export function serverAt(url: string, { env, settings }: Arrival): Server {
  const base = url.endsWith('/') ? url.replace(/\/+$/, '') : url;
  const worker = serviceOf(base);
  if (!worker) return { base, fetch: settings.fetch };
  const binding = env[serviceBinding(worker)] as Pick<Server, 'fetch'> | undefined;
  if (typeof binding?.fetch !== 'function') {
    throw new ToolError(
      `The API is the Worker "${worker}", but the gateway has no service binding ${serviceBinding(worker)}.`,
    );
  }
  return {
    base: base.replace('service:', 'https:'),
    fetch: (target, init) => binding.fetch(target, init),
    isWorker: true,
  };
}

/** A base URL from a variable, which nothing has checked yet. Its value is not repeated, as it may hold a password. */
export function checkedBase(url: string, variableName: string): string {
  if (/^(https?|service):\/\/[^/@?#\s]+(\/[^?#\s]*)?$/.test(url) && URL.canParse(url)) return url;
  throw new ToolError(`${variableName} must be an http or https URL with no user, query or fragment.`);
}
