name: mcp
description: An MCP server on Cloudflare Workers

# Each value that is new here becomes an option of createGateway, under the same name.
# Those that the compiler reads are in ../common.yaml.
values:
  name:
    pattern: ^[a-z0-9]([a-z0-9-]*[a-z0-9])?$
    max: 63
    description: The Worker's name, in lower-case letters, digits and hyphens; by default from the title
  base_path:
    type: string
    default: /mcp
    pattern: ^(/|(/[\w~-][\w.~-]*|/\.[\w~-][\w.~-]*)+/?)$
    description: The path of the MCP endpoint, such as /mcp
  allowed_origins:
    type: list
    items: string
    pattern: ^(\*|[A-Za-z][A-Za-z\d+.-]*://(\*\.)?[^/*?#\s]+/?)$
    description: The web origins that may call the gateway, such as https://app.example.com
  public:
    type: boolean
    default: false
    description: Use the stored credentials for anyone who calls
  console: { type: boolean, default: false, description: A browser that opens the MCP URL gets a page to try the tools }
  tool_mode:
    type: string
    enum: [direct, grouped, search, code]
    default: direct
    description: Show a tool for each operation, one for each tag, three that search, or those and scripts
  writes:
    type: string
    enum: [allow, confirm, deny]
    default: allow
    description: What becomes of tools that are not read-only
  max_result_bytes: { type: integer, min: 256, default: 102400, description: A longer result is cut }
  keep_results:
    { type: boolean, default: false, description: Keep a reply that was cut in KV so that the rest can be read }
  check_app_authentication: { type: boolean, default: false, description: Every request needs an API key }
  check_app_authorization:
    { type: boolean, default: false, description: Every request needs an API key whose product decides its tools }
  products.*.mcp_tools: { type: list, items: string, description: "The tools that this product's keys may use, or *" }
  products.*.rate_limit.limit:
    { type: integer, min: 1, description: How many calls each of this product's keys may make in a period }
  products.*.rate_limit.period: { type: integer, enum: [10, 60], description: "That period in seconds, 60 unless set" }
  oauth.mode:
    type: string
    enum: [verify, forward, "off"]
    description: What becomes of a caller's token; by default verify where there is a sign-in
  oauth.issuer: { type: string, description: Who issues the tokens; by default derived from the description }
  oauth.audience: { type: string, description: The audience that a token must have; by default the resource }
  oauth.resource: { type: string, description: The URL that clients use; by default that of the request }
  oauth.token_exchange: { type: boolean, description: Trade a verified token for one that the API takes }
  oauth.token_exchange_audience: { type: string, description: The audience to ask for in that trade }
  upstream.timeout_ms:
    { type: integer, min: 1, max: 900000, default: 30000, per_api: true, description: The deadline of a whole call }
  upstream.retries:
    { type: integer, min: 0, max: 10, default: 2, per_api: true, description: How often a read is tried again }
  upstream.cache_ttl:
    { type: integer, min: 0, default: 0, per_api: true, description: Seconds for which a read is cached }
  upstream.headers.*:
    type: string
    per_api: true
    description: A header for every request; ${UPSTREAM_NAME} in it stands for that secret
  upstream.forward_headers:
    { type: list, items: string, per_api: true, description: The caller's headers that are passed on }

files:
  - source: wrangler.toml.njk
  # The user's own code may add dependencies.
  - { source: package.json.njk, once: true }
  - { source: tsconfig.json.njk, once: true }
  - source: README.md.njk
  - source: src/index.ts.njk
  - { source: src/custom.ts, once: true }
  - source: src/catalog.js.njk
  - source: src/catalog.d.ts.njk
  - { source: runtime, destination: src/runtime }
  - { source: dev.vars.example.njk, destination: .dev.vars.example }
  # npm leaves any file named .gitignore out of a package.
  - { source: gitignore, destination: .gitignore }
