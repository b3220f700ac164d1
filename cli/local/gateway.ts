// The Worker's own runtime, in Node, for the user of this machine.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Options } from '../../worker/api.ts';
import type { Settings } from '../../worker/settings.ts';
import { type Bindings, bindingsOf, settingsOf } from '../gateway/index.ts';
import { messageOf, type Warn } from '../problem.ts';
import { BUILT_IN_TEMPLATES } from '../template/locate.ts';
import type { Project } from '../template/prepare.ts';
import { OPEN_ACCESS } from './open-access.ts';
import { standInsFor } from './stand-ins.ts';
import { readVariables } from './variables.ts';

const RUNTIME = pathToFileURL(join(BUILT_IN_TEMPLATES, 'mcp', 'runtime', 'index.js')).href;

export interface LocalGateway {
  /** The MCP endpoint's. */
  path: string;
  /** How it differs from the Worker that the same values give. */
  differences: string[];
  /** Whoever hands a request in vouches that it comes from this machine. */
  fetch(request: Request): Promise<Response>;
}

export async function openGateway(project: Project, overrides: Options, warn: Warn): Promise<LocalGateway> {
  const { compilation } = project;
  const deployed = settingsOf(compilation, project.options);
  const bindings = bindingsOf(compilation, { ...deployed, products: {}, check_app_authentication: false });
  const env = { ...(await readVariables(['.env'], warn)), ...standInsFor(bindings) };
  const { apis } = compilation.catalog;
  for (const { service } of apis.every(({ urlVariable }) => urlVariable in env) ? [] : bindings.services) {
    warn({
      message: `only a Worker can reach service://${service}, so calls to it fail here`,
      hint: `give the API's address in ${apis.map(({ urlVariable }) => urlVariable).join(' or ')}`,
    });
  }

  const { createGateway }: typeof import('../../worker/index.ts') = await import(RUNTIME);
  const tool_mode = deployed.tool_mode === 'code' ? 'search' : deployed.tool_mode;
  // With no key or token asked for, a page on a listed origin could spend the stored credentials.
  const local: Options = { ...OPEN_ACCESS, allowed_origins: [], public: false, tool_mode };
  const gateway = createGateway(compilation.catalog, { ...project.options, ...local, ...overrides });
  const context = {
    waitUntil: (work: Promise<unknown>): void => void work.catch((error) => warn({ message: messageOf(error) })),
  };
  return {
    path: deployed.base_path,
    differences: differencesOf(deployed, bindings),
    fetch: (request) => gateway.fetch(fromLoopback(request), env, context),
  };
}

/** A request as a program on this machine would send it. */
export function postTo(gateway: LocalGateway, body: string | Uint8Array, init: RequestInit = {}): Promise<Response> {
  const headers = {
    'content-type': 'application/json',
    accept: 'application/json, text/event-stream',
    ...init.headers,
  };
  return gateway.fetch(new Request(`http://localhost${gateway.path}`, { ...init, method: 'POST', headers, body }));
}

/** On Cloudflare the edge writes the peer's address, so the runtime believes it. Here no client may. */
function fromLoopback(request: Request): Request {
  request.headers.set('cf-connecting-ip', '127.0.0.1');
  return request;
}

function differencesOf(deployed: Settings, { ratelimits }: Bindings): string[] {
  return [
    deployed.check_app_authentication && 'no API key is asked for here, so products do not apply',
    deployed.oauth && 'no sign-in is asked for here: the API gets the stored credential',
    deployed.allowed_origins.length > 0 && 'allowed_origins does not apply here: only pages on this machine may call',
    ratelimits.length > 0 && 'rate limits are counted in this process',
    deployed.keep_results && 'results are kept in memory, in place of KV',
    deployed.tool_mode === 'code' && 'scripts need a Worker, so the mode is search here; gatewright dev runs them',
  ].filter((each) => typeof each === 'string');
}
