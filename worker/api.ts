// The runtime's public types. The build copies this file into each project, so it imports nothing.

/** The `mcp` template's values that act at run time, under the same names, and what only code can give. */
export interface Options {
  /** The MCP endpoint. Default: `/mcp`. */
  base_path?: string;
  /** Origins whose pages may call the gateway, such as `https://*.example.com`, or `*`. */
  allowed_origins?: string[];
  /** Lets callers who were not checked use the stored credentials. */
  public?: boolean;
  /** A browser that opens the MCP endpoint gets a page for trying the tools. */
  console?: boolean;
  /** Every request needs an API key. */
  check_app_authentication?: boolean;
  /** Every request needs an API key, and the key's product decides which tools it may use. */
  check_app_authorization?: boolean;
  products?: Record<string, Product>;
  oauth?: OAuthOptions;
  upstream?: UpstreamOptions;
  /** By the name of an API: what differs for it. */
  apis?: Record<string, { upstream?: UpstreamOptions }>;
  /** How the tools are shown. Default: `direct`. */
  tool_mode?: 'direct' | 'grouped' | 'search' | 'code';
  /** What becomes of tools that are not read-only. Default: `allow`. */
  writes?: 'allow' | 'confirm' | 'deny';
  /** Keeps a reply that was cut in KV for a while, so that the rest can be read. */
  keep_results?: boolean;
  /** A longer result is cut. Default: 102400. */
  max_result_bytes?: number;
  /** Your own tools, resources and prompts. */
  custom?: Custom;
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

export interface Custom {
  tools?: CustomTool<object>[];
  resources?: CustomResource[];
  prompts?: CustomPrompt[];
}

export interface CustomTool<Args = Record<string, unknown>> {
  name: string;
  title?: string;
  description: string;
  /** JSON Schema 2020-12 without `$ref`. The arguments are checked against it before `run`. */
  inputSchema: { type: 'object'; properties: Record<string, object>; required?: string[]; [keyword: string]: unknown };
  /** A tool counts as a write unless `readOnlyHint` is true. */
  annotations?: {
    readOnlyHint?: boolean;
    destructiveHint?: boolean;
    idempotentHint?: boolean;
    openWorldHint?: boolean;
  };
  /** What it returns is the result: a string as text, anything else as JSON. What it throws is an `isError` result. */
  run(args: Args, context: CustomContext): unknown;
}

export interface CustomResource {
  uri: string;
  name: string;
  description?: string;
  mimeType?: string;
  read(context: CustomContext): string | Promise<string>;
}

export interface CustomPrompt {
  name: string;
  description?: string;
  arguments?: { name: string; description?: string; required?: boolean }[];
  /** The text of the user's message. */
  get(args: Record<string, string>, context: CustomContext): string | Promise<string>;
}

export interface CustomContext {
  /** Calls a generated tool as this caller, with every check. Resolves to the whole reply, and throws on an error. */
  call<Reply = unknown>(tool: string, args?: object): Promise<Reply>;
  /** Known where the caller was checked by an API key, or by a token. */
  caller: { app?: string; product?: string; subject?: string };
  env: Env;
}

/** The Worker's secrets, variables and bindings. */
export type Env = Record<string, unknown>;

export interface Gateway {
  fetch(request: Request, env?: object, context?: { waitUntil(work: Promise<unknown>): void }): Promise<Response>;
}
