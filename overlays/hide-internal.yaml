overlay: 1.1.0
info:
  title: Hide internal operations
  version: 1.0.0
  description: Leaves no tool for an operation that has x-internal or the tag "internal", or whose path has x-internal.
x-generic: true
actions:
  # In each pair, the first action drops an operation's own settings, into which false cannot be merged.
  - target: $.paths.*[?@['x-internal'] == true || @['x-internal'] == 'true']['x-mcp']
    remove: true
  - target: $.paths.*[?@['x-internal'] == true || @['x-internal'] == 'true']
    update: { x-mcp: false }

  - target: $.paths.*[?@.tags[?match(@, '[Ii]nternal|INTERNAL')] || match(@.tags, '[Ii]nternal|INTERNAL')]['x-mcp']
    remove: true
  - target: $.paths.*[?@.tags[?match(@, '[Ii]nternal|INTERNAL')] || match(@.tags, '[Ii]nternal|INTERNAL')]
    update: { x-mcp: false }

  - target: >-
      $.paths.*.additionalOperations
      [?@['x-internal'] == true || @['x-internal'] == 'true' || @.tags[?match(@, '[Ii]nternal|INTERNAL')]]['x-mcp']
    remove: true
  - target: >-
      $.paths.*.additionalOperations
      [?@['x-internal'] == true || @['x-internal'] == 'true' || @.tags[?match(@, '[Ii]nternal|INTERNAL')]]
    update: { x-mcp: false }

  # An operation's x-mcp wins over its path's, so each operation of an internal path gets its own.
  - target: >-
      $.paths[?@['x-internal'] == true || @['x-internal'] == 'true']
      ['get','head','options','trace','query','post','put','patch','delete']['x-mcp']
    remove: true
  - target: >-
      $.paths[?@['x-internal'] == true || @['x-internal'] == 'true']
      ['get','head','options','trace','query','post','put','patch','delete']
    update: { x-mcp: false }

  - target: $.paths[?@['x-internal'] == true || @['x-internal'] == 'true'].additionalOperations.*['x-mcp']
    remove: true
  - target: $.paths[?@['x-internal'] == true || @['x-internal'] == 'true'].additionalOperations.*
    update: { x-mcp: false }
