import { gatewayFor } from '../support/gateway.ts';
import { load } from './support.ts';

/** Converts a file, and gives the means to call its tools against an API that is a function. */
export async function imported(content, env = {}) {
  const description = await load({ requests: content });
  const operations = Object.values<any>(description.document.paths).flatMap((item) => Object.values<any>(item));
  async function send(tool, args = {}) {
    const gateway = gatewayFor(description.document, { public: true }, env);
    const { result, text } = await gateway.call(tool, args);
    if (!result || result.isError) throw new Error(text);
    const [request] = gateway.api.seen;
    const headers = Object.fromEntries(request.headers);
    return { line: `${request.method} ${request.url}`, headers, body: await request.text() };
  }
  const said = description.warnings.map(({ place, message }) => `${place.line}: ${message}`);
  return { ...description, operations, said, send, names: () => gatewayFor(description.document).names() };
}

export const bodyOf = (operation): any => Object.values<any>(operation.requestBody.content)[0].schema;
export const collection = (item, more = {}) => ({ info: { name: 'Depot' }, item, ...more });
export const request = (name, url, more = {}) => ({ name, request: { method: 'GET', url, ...more } });
export const entries = (values) => Object.entries(values).map(([key, value]) => ({ key, value }));
