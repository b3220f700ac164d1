import { compile } from '../../cli/compile/index.ts';
import { Registry } from '../../worker/registry.ts';
import { rank } from '../../worker/search/index.ts';

export const reply = (schema, more = {}) => ({
  responses: { 200: { description: 'OK', content: { 'application/json': { schema } }, ...more } },
});
export const listOf = (name) => ({ type: 'array', items: { $ref: `#/components/schemas/${name}` } });
export const required = (name, more = {}) => ({
  name,
  in: 'query',
  required: true,
  schema: { type: 'string' },
  ...more,
});

/** Rows of a route, an operationId, a summary and the rest of the operation. */
export function api(rows: [string, string, string, object?][], schemas = {}) {
  const paths = {};
  for (const [route, operationId, summary, more] of rows) {
    const [method, path] = route.split(' ');
    const parameters = [...path.matchAll(/\{(\w+)\}/g)].map(([, name]) => required(name, { in: 'path' }));
    paths[path] = { parameters, ...paths[path], [method.toLowerCase()]: { operationId, summary, ...more } };
  }
  return { openapi: '3.1.0', info: { title: 'Test', version: '1' }, paths, components: { schemas } };
}

/** Through the real compiler. A lone API goes under the empty name. */
export function searcher(documents: Record<string, object>, options = {}) {
  const sources = Object.entries(documents).map(([name, document]) => ({
    name,
    options: { include: { deprecated: true }, ...options },
    description: {
      document: JSON.parse(JSON.stringify(document)),
      unresolved: new Map(),
      locate: () => ({ file: 'api.json' }),
      spelling: () => undefined,
    },
  }));
  const registry = new Registry(JSON.parse(JSON.stringify(compile(sources, { warn() {} }).catalog)));
  const names = registry.tools.map(({ name }) => name);
  const search = (query: string, limit = 10, hidden: string[] = []) =>
    rank(registry, query, limit, (index) => !hidden.includes(names[index])).map((index) => names[index]);
  return { search, names, registry };
}
