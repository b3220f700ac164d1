import { createHash } from 'node:crypto';
import {
  KEYS_BINDING,
  LOADER_BINDING,
  RESULTS_BINDING,
  rateLimitBinding,
  serviceBinding,
  serviceOf,
} from '../../worker/bindings.ts';
import type { Settings } from '../../worker/settings.ts';
import type { Compilation } from '../compile/index.ts';
import { GatewrightError } from '../problem.ts';

/** In the words of wrangler.toml. */
export interface Bindings {
  kv_namespaces: { binding: string }[];
  ratelimits: { name: string; namespace_id: string; limit: number; period: number }[];
  services: { binding: string; service: string }[];
  worker_loaders: { binding: string }[];
}

export function bindingsOf(compilation: Compilation, settings: Settings): Bindings {
  const stores = [settings.check_app_authentication && KEYS_BINDING, settings.keep_results && RESULTS_BINDING];
  return {
    kv_namespaces: stores.flatMap((binding) => (binding ? [{ binding }] : [])),
    ratelimits: rateLimitsOf(compilation, settings),
    services: servicesOf(compilation),
    worker_loaders: settings.tool_mode === 'code' ? [{ binding: LOADER_BINDING }] : [],
  };
}

function rateLimitsOf({ catalog, tools }: Compilation, { products }: Settings): Bindings['ratelimits'] {
  const rates = [...Object.values(products), ...tools.map(({ plan }) => plan.settings)].flatMap(
    (each) => each?.rate_limit ?? [],
  );
  return [...new Map(rates.map((rate) => [rateLimitBinding(rate), rate]))].map(([name, { limit, period = 60 }]) => {
    // Workers of one account that name the same namespace share its counters.
    const id = createHash('sha256').update(`${catalog.server.name} ${name}`).digest().readUInt32BE() >>> 2;
    return { name, namespace_id: String(id + 1), limit, period };
  });
}

function servicesOf({ catalog, tools }: Compilation): Bindings['services'] {
  const urls = [
    ...catalog.apis.map(({ url }) => url),
    ...tools.map(({ plan }) => plan.server),
    ...(catalog.targets ?? []).flatMap(({ servers }) => servers.map(({ url }) => url)),
  ];
  const services = new Map<string, string>();
  for (const service of urls.flatMap((url) => serviceOf(url ?? '') ?? [])) {
    const binding = serviceBinding(service);
    const other = services.get(binding) ?? service;
    if (other !== service)
      throw new GatewrightError(`the Workers ${other} and ${service} would both be bound as ${binding}`, {
        hint: 'rename one of them',
      });
    services.set(binding, service);
  }
  return [...services].map(([binding, service]) => ({ binding, service }));
}
