// The public types of the dynamic runtime. The build copies this file into each project, so it imports nothing.

/** The `dynamic` template's values that act at run time, under the same names. */
export interface Options {
  /** Where descriptions and APIs may be: `api.example.com`, `*.example.com`, `http://example.com:8080`. */
  allowed_domains: string[];
  /** The MCP endpoint. Default: `/mcp`. */
  base_path?: string;
  /** Origins whose pages may call the gateway, such as `https://*.example.com`, or `*`. */
  allowed_origins?: string[];
  /** How the tools are shown. Default: `direct`. */
  tool_mode?: 'direct' | 'grouped' | 'search';
  /** `deny` leaves only reads. Default: `allow`. */
  writes?: 'allow' | 'deny';
  /** A longer result is cut. Default: 102400. */
  max_result_bytes?: number;
  /** `timeout_ms` is the deadline of a call, and that of fetching a description. Default: 30000. */
  upstream?: { timeout_ms?: number };
}

/** It takes no `env`: nothing that the Worker holds can be reached through it. */
export interface DynamicGateway {
  fetch(request: Request): Promise<Response>;
}
