// The runtime's public types. The build copies this file into each project, so it imports nothing.

/** The `mcp` template's values that act at run time, under the same names, and two hooks. */
export interface Options {
  /** The MCP endpoint. Default: `/mcp`. */
  base_path?: string;
  /** Origins whose pages may call the gateway, such as `https://*.example.com`, or `*`. */
  allowed_origins?: string[];
  /** Lets callers who were not checked use the stored credentials. */
  public?: boolean;
  /** Every request needs an API key. */
  check_app_authentication?: boolean;
  /** Every request needs an API key, and the key's product decides which tools it may use. */
  check_app_authorization?: boolean;
  products?: Record<string, Product>;
  oauth?: OAuthOptions;
  upstream?: UpstreamOptions;
  /** By the name of an API: what differs for it. */
  apis?: Record<string, { upstream?: UpstreamOptions }>;
  /** A longer result is cut. Default: 102400. */
  max_result_bytes?: number;
  /** Sends the gateway's own requests, to the API and to the issuer. Default: the global `fetch`. */
  fetch?: (url: string, init: RequestInit) => Promise<Response>;
  /** Takes one line of JSON for each call. Default: `console.log`. */
  log?: (line: string) => void;
}

export interface Product {
  /** Tool names, or `*`. Absent or empty allows nothing. */
  mcp_tools?: string[];
  /** Calls for each caller in a period of 10 or 60 (the default) seconds. */
  rate_limit?: { limit: number; period?: 10 | 60 };
}

export interface OAuthOptions {
  /** Default: `verify` where the description asks for a sign-in, otherwise `off`. */
  mode?: 'verify' | 'forward' | 'off';
  /** Default: derived from the description. */
  issuer?: string;
  /** The `aud` that a token must have. Default: `resource`. */
  audience?: string;
  /** The URL that clients use. Default: the request's origin and `base_path`. */
  resource?: string;
  /** Trades a verified token for one of the API's (RFC 8693). */
  token_exchange?: boolean;
  /** The `audience` to ask for in that trade. Default: none, and the API's URL as `resource`. */
  token_exchange_audience?: string;
}

export interface UpstreamOptions {
  /** One deadline for a whole call. Default: 30000. */
  timeout_ms?: number;
  /** How often a read is tried again. Default: 2. */
  retries?: number;
  /** Seconds for which a read is cached. Default: 0. */
  cache_ttl?: number;
  /** Sent with every request. `${UPSTREAM_NAME}` in a value stands for that secret. */
  headers?: Record<string, string>;
  /** The caller's headers that are passed on. */
  forward_headers?: string[];
}

/** The Worker's secrets, variables and bindings. */
export type Env = Record<string, unknown>;

export interface Gateway {
  fetch(request: Request, env?: object, context?: { waitUntil(work: Promise<unknown>): void }): Promise<Response>;
}
