name: dynamic
description: An MCP server on Cloudflare Workers for any description, which each request names

values:
  name:
    default: dynamic-gateway
    pattern: ^[a-z0-9]([a-z0-9-]*[a-z0-9])?$
    max: 63
    description: The Worker's name, in lower-case letters, digits and hyphens
  spec: { description: Refused; each request names its description }
  overlays: { per_api: false, description: Refused; there is no description to apply them to }
  allowed_domains:
    type: list
    items: string
    required: true
    min: 1
    pattern: ^(https?:\/\/)?((\*\.[a-z\d-]+\.)?([a-z\d-]+\.)*[a-z][a-z\d-]*|((0|[1-9]\d{0,2})\.){3}(0|[1-9]\d{0,2})|\[[\da-f:]+\])(:[1-9]\d{0,4})?$
    description: Where descriptions and APIs may be, in lower case and with no path, such as api.example.com or *.example.com
  base_path:
    type: string
    default: /mcp
    pattern: ^(/|(/[\w~-][\w.~-]*|/\.[\w~-][\w.~-]*)+/?)$
    description: The path of the MCP endpoint, such as /mcp
  allowed_origins:
    type: list
    items: string
    default: []
    pattern: ^(\*|[A-Za-z][A-Za-z\d+.-]*://(\*\.)?[^/*?#\s]+/?)$
    description: The web origins that may call the gateway, such as https://app.example.com
  tool_mode:
    type: string
    enum: [direct, grouped, search]
    default: direct
    description: Show a tool for each operation, one for each tag, or three that search
  writes: { type: string, enum: [allow, deny], default: allow, description: What becomes of tools that are not reads }
  max_result_bytes: { type: integer, min: 256, default: 102400, description: A longer result is cut }
  upstream.timeout_ms:
    {
      type: integer,
      min: 1,
      max: 900000,
      default: 30000,
      description: The deadline of a call and of fetching a description,
    }

files:
  - source: wrangler.toml.njk
  - source: package.json.njk
  - source: README.md.njk
  - source: src/index.ts.njk
  - { source: runtime, destination: src/runtime }
  # npm leaves any file named .gitignore out of a package.
  - { source: gitignore, destination: .gitignore }
