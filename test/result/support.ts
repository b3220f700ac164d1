import { Registry } from '../../worker/registry.ts';
import { toResult } from '../../worker/result/index.ts';
import { catalogOf } from '../support/gateway.ts';

export const string = { type: 'string' };
export const integer = { type: 'integer' };
export const array = (items, more = {}) => ({ type: 'array', items, ...more });
export const object = (properties, more = {}) => ({ type: 'object', properties, ...more });

/** A description of one operation, `read`, whose reply has `schema`. */
export function describing({ schema, promised = 'application/json', method = 'get', ...more }: any = {}) {
  const responses = { 200: { description: 'OK', ...(schema && { content: { [promised]: { schema } } }) } };
  return {
    openapi: '3.2.0',
    info: { title: 'Shelves', version: '1' },
    servers: [{ url: 'https://api.example' }],
    paths: { '/shelves': { [method]: { operationId: 'read', responses } } },
    ...more,
  };
}

export const toolFor = (described = {}) => new Registry(catalogOf(describing(described))).tools[0];

/** `body` is bytes, text, or a value to send as JSON. A `type` of null sends no Content-Type. */
export function replyOf({ status = 200, type = 'application/json', headers = {}, body = '' }: any) {
  const text = (): string => (typeof body === 'string' ? body : JSON.stringify(body));
  return {
    status,
    headers: new Headers({ ...(type && { 'content-type': type }), ...headers }),
    body: body instanceof Uint8Array ? new Uint8Array(body) : new TextEncoder().encode(text()),
    url: 'https://api.example/shelves',
  };
}

export const opened = (result) => ({
  ...result,
  texts: result.content.flatMap((block) => block.text ?? []),
  data: result.structuredContent,
});

export async function resultOf(reply, described = {}, shaping = {}) {
  const tool = toolFor(described);
  const { outputSchema } = tool.listing;
  return opened(await toResult(replyOf(reply), tool, { maxBytes: 102_400, outputSchema, ...shaping }));
}

export const bytesOf = (value) => Buffer.byteLength(typeof value === 'string' ? value : JSON.stringify(value));
