# gatewright tools examples/birds/openapi.yaml --overlay birds
overlay: 1.1.0
info:
  title: The Birds API, for an assistant that knows gardens
  version: 1.0.0
actions:
  - description: Rename a tool. The operationId stays, for whoever else reads the description.
    target: $.paths['/birds'].get
    update:
      x-mcp: { name: list_garden_birds }

  - description: Reword it, so that a model knows when to call it and what to do next.
    target: $.paths['/birds'].get
    update:
      summary: List the birds that visit gardens
      description: Call this first. Each bird's id is what the other tools ask for.

  - description: Fix a parameter. It is no longer an argument, and every call sends this value.
    target: $.paths['/birds'].get.parameters[?@.name == 'habitat']
    update:
      x-mcp: { value: garden }

  - description: Leave an operation out.
    target: $.paths.*[?@.operationId == 'deleteSighting']
    update:
      x-mcp: false
