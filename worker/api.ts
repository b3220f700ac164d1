// The runtime's public types. The build copies this file into each project, so it imports nothing.

/** The `mcp` template's values that act at run time, under the same names. */
export interface Options {
  /** The MCP endpoint. Default: `/mcp`. */
  base_path?: string;
  /** Origins whose pages may call the gateway, such as `https://*.example.com`, or `*`. */
  allowed_origins?: string[];
  /** Lets callers who were not checked use the stored credentials. */
  public?: boolean;
  /** Sends the requests that go to the API. Default: the global `fetch`. */
  fetch?: (url: string, init: RequestInit) => Promise<Response>;
}

/** The Worker's secrets, variables and bindings. */
export type Env = Record<string, unknown>;

export interface Gateway {
  fetch(request: Request, env?: object, context?: { waitUntil(work: Promise<unknown>): void }): Promise<Response>;
}
