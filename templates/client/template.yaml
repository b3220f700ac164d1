name: client
description: A typed TypeScript client for a gateway, with a REPL

values:
  name:
    pattern: ^(@[a-z0-9][a-z0-9._-]*/)?[a-z0-9][a-z0-9._-]*$
    max: 214
    description: The package's name, as npm allows it; by default from the title
  gateway_url:
    type: string
    default: http://localhost:8787/mcp
    pattern: ^https?://[^\s/?#@`]+(/[^\s?#`]*)?$
    description: The gateway's MCP endpoint, with no password or query, for a client that is given no other

files:
  - source: package.json.njk
  - source: tsconfig.json
  - source: README.md.njk
  - source: src
  # npm leaves any file named .gitignore out of a package.
  - { source: gitignore, destination: .gitignore }
