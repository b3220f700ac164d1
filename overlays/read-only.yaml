overlay: 1.1.0
info:
  title: Read only
  version: 1.0.0
  description: Leaves tools only for GET, HEAD, OPTIONS, TRACE and QUERY.
x-generic: true
actions:
  # false cannot be merged into settings that an operation already has, so those go first.
  - target: $.paths.*['post','put','patch','delete']['x-mcp']
    remove: true
  - target: $.paths.*['post','put','patch','delete']
    update: { x-mcp: false }

  - target: $.paths.*.additionalOperations.*['x-mcp']
    remove: true
  - target: $.paths.*.additionalOperations.*
    update: { x-mcp: false }
