// The runtime of the `dynamic` template: the compiler and the gateway in one Worker.
import { Origins, withCors } from '../worker/access/origins.ts';
import { readBody } from '../worker/body.ts';
import type { Catalog } from '../worker/catalog.ts';
import { createGateway } from '../worker/index.ts';
import { refused } from '../worker/mcp/errors.ts';
import { Refusal } from '../worker/outcome.ts';
import { withoutLastSlash } from '../worker/settings.ts';
import type { DynamicGateway, Options } from './api.ts';
import { Gateways } from './gateways.ts';
import { readQuery } from './query.ts';
import { settle } from './settings.ts';

const NO_TOOLS: Catalog = {
  version: 1,
  server: { name: '', title: '', version: '' },
  apis: [],
  tags: [],
  tools: [],
  schemas: [],
  searchIndex: '',
};

/** A request that is refused is read only for its id. */
const MAX_REFUSED_BYTES = 2 ** 20;

export function createDynamicGateway(options: Options): DynamicGateway {
  const settings = settle(options);
  // It checks the options, and answers all that needs no description: health, preflights, wrong origins and methods.
  const doorman = createGateway(NO_TOOLS, settings.runtime);
  const endpoint = withoutLastSlash(options.base_path ?? '/mcp');
  const origins = new Origins(options.allowed_origins ?? []);
  const gateways = new Gateways(settings);

  return {
    async fetch(request) {
      const url = new URL(request.url);
      const origin = request.headers.get('origin');
      const isMessage = request.method === 'POST' && withoutLastSlash(url.pathname) === endpoint;
      if (!isMessage || (origin !== null && !origins.allows(origin, url))) return doorman.fetch(request);
      try {
        const gateway = await gateways.for(readQuery(url.searchParams, settings.domains));
        // With an empty env, a description can reach no secret, variable or binding.
        return await gateway.fetch(request, {});
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        const response = refused(error, await messageIn(request));
        return origin === null ? response : withCors(response, origin);
      }
    },
  };
}

async function messageIn(request: Request): Promise<unknown> {
  try {
    return JSON.parse(new TextDecoder().decode(await readBody(request, MAX_REFUSED_BYTES)));
  } catch {
    return undefined;
  }
}
