// One operation, through the real compiler, as a function from arguments to a request.
import { compile } from '../../cli/compile/index.ts';
import { Registry } from '../../worker/registry.ts';
import { buildRequest, checkArguments } from '../../worker/request/index.ts';

export const string = { type: 'string' };
export const integer = { type: 'integer' };
export const number = { type: 'number' };
export const binary = { type: 'string', format: 'binary' };
export const array = (items, more = {}) => ({ type: 'array', items, ...more });
export const object = (properties, more = {}) => ({ type: 'object', properties, ...more });
export const ref = (name) => ({ $ref: `#/components/schemas/${name}` });

export function caller(operation, { path = '/', openapi = '3.2.0', ...components }: any = {}) {
  const post = { operationId: 'act', responses: { 200: { description: 'OK' } }, ...operation };
  const info = { title: 'Test', version: '1' };
  const document = {
    openapi,
    info,
    servers: [{ url: 'https://api.example' }],
    paths: { [path]: { post } },
    components,
  };
  const description = {
    document: JSON.parse(JSON.stringify(document)),
    unresolved: new Map(),
    locate: () => ({ file: 'api.json' }),
    spelling: () => undefined,
  };
  const [tool] = new Registry(compile([{ name: '', options: {}, description }], { warn() {} }).catalog).tools;
  const subject = { name: tool.name, input: tool.plan.input, schemas: tool.schemas };
  return (args) => buildRequest(tool, checkArguments(subject, args));
}

/** An operation with the one parameter `v`. */
export function withParameter(where, more = {}) {
  const parameter = { name: 'v', in: where, required: where === 'path', ...('content' in more ? {} : { schema: {} }) };
  const call = caller({ parameters: [{ ...parameter, ...more }] }, { path: where === 'path' ? '/a/{v}/z' : '/' });
  return (v) => call({ v });
}

export function withBody(type, schema, { encoding, required = true, ...rest }: any = {}) {
  return caller({ requestBody: { required, content: { [type]: { schema, encoding } } } }, rest);
}
