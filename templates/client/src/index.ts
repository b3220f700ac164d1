import { type CallOptions, type Connection, GatewayError, type Listing, request, type ToolResult } from './protocol.js';
import { dataOf, textsOf } from './results.js';
import { DEFAULT_URL, TOOLS, type Tools } from './tools.js';

export * as models from './models.js';
export { type CallOptions, type Content, GatewayError, type Listing, type ToolResult } from './protocol.js';
export type { Tools };

export type ClientOptions = Partial<Connection>;

export interface Client {
  /** A typed function for each tool. */
  tools: Tools;
  /** Calls any tool by name, and gives the whole result. */
  call(name: string, args?: object, options?: CallOptions): Promise<ToolResult>;
  /** The tools that the gateway lets this caller use. */
  list(options?: CallOptions): Promise<Listing[]>;
}

/** It opens no connection, so there is nothing to close. A failed call throws a `GatewayError`. */
export function createClient(given: ClientOptions = {}): Client {
  const connection = { ...given, url: given.url ?? DEFAULT_URL };

  const call: Client['call'] = async (name, args = {}, options = {}) => {
    const result = await request<ToolResult>(connection, 'tools/call', { name, arguments: args }, options);
    if (result.isError) throw new GatewayError(textsOf(result).join('\n'), { result });
    return result;
  };

  const tools: unknown = Object.fromEntries(
    TOOLS.map(([name, gives]) => [
      name,
      async (args?: object, options?: CallOptions): Promise<unknown> => {
        const result = await call(name, args, options);
        return gives === 'data' ? dataOf(result) : result;
      },
    ]),
  );

  return {
    tools: tools as Tools,
    call,
    list: async (options) => (await request<{ tools: Listing[] }>(connection, 'tools/list', {}, options)).tools,
  };
}
