import { listenFetch } from '../support/servers.ts';

type Route = object | string | ((request: Request) => Response | Promise<Response>);

/** A loopback server that remembers its requests. A path with no route answers with what it was sent. */
export async function site() {
  const routes = new Map<string, Route>();
  const seen: { path: string; headers: Record<string, string> }[] = [];
  const origin = await listenFetch((request) => {
    const entry = { path: new URL(request.url).pathname, headers: Object.fromEntries(request.headers) };
    seen.push(entry);
    const route = routes.get(entry.path) ?? entry;
    if (typeof route === 'function') return route(request);
    return typeof route === 'string' ? new Response(route) : Response.json(route);
  });
  return {
    origin,
    seen,
    /** Gives the URL. */
    serve(path: string, route: Route) {
      routes.set(path, route);
      return origin + path;
    },
  };
}

export const redirect = (location: string) => () => new Response(null, { status: 302, headers: { location } });

export const operation = (operationId: string, more = {}) => ({
  operationId,
  responses: { 200: { description: 'OK' } },
  ...more,
});

export const description = (server: string, paths: object, more = {}) => ({
  openapi: '3.1.0',
  info: { title: 'Pets', version: '1', description: 'All about pets.' },
  servers: [{ url: server }],
  paths,
  ...more,
});
