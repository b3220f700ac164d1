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

files:
  - source: wrangler.toml.njk
  - source: package.json.njk
  - source: README.md.njk
  - source: src/index.ts.njk
  - source: src/catalog.js.njk
  - source: src/catalog.d.ts.njk
  - { source: runtime, destination: src/runtime }
  - { source: dev.vars.example.njk, destination: .dev.vars.example }
  # npm leaves any file named .gitignore out of a package.
  - { source: gitignore, destination: .gitignore }
