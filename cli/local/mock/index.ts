// An API that answers from its description.
import { Schemas } from '../../../worker/registry.ts';
import type { Compilation } from '../../compile/index.ts';
import { messageOf } from '../../problem.ts';
import type { Variables } from '../variables.ts';
import { replyOf } from './reply.ts';
import { prefixOf, Routes } from './routes.ts';

export function mockOf({ catalog, tools }: Compilation): (request: Request) => Response {
  const routes = new Routes(tools);
  const schemas = new Schemas(catalog.schemas);
  return (request) => {
    const tool = routes.find(request);
    if (!tool) return Response.json({ error: 'The mock knows no such operation.' }, { status: 404 });
    try {
      return replyOf(tool, request.headers.get('accept') ?? '', schemas);
    } catch (error) {
      return Response.json({ error: `The mock cannot make a reply: ${messageOf(error)}` }, { status: 500 });
    }
  };
}

/** Points every API at the mock. Real credentials are left out, so none is sent and no token is asked for. */
export function mockVariables(variables: Variables, { catalog }: Compilation, origin: string): Variables {
  return Object.fromEntries([
    ...Object.entries(variables).filter(([name]) => !name.startsWith('UPSTREAM_')),
    ...catalog.apis.map(({ name, urlVariable }) => [urlVariable, origin + prefixOf(name)]),
  ]);
}
