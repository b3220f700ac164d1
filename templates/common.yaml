# The values that every template has, whether or not it extends another. They decide what is compiled.
name: common
values:
  spec:
    type: oas
    description: The description, as a path or a URL
  specs.*:
    type: oas
    description: One of several descriptions, whose tools get its name as a prefix
  overlays:
    type: list
    items: overlay
    per_api: true
    description: Overlays to apply in order, as paths, URLs or built-in names; --overlay adds one
  name:
    type: string
    description: The project's name; by default it comes from the description's title
  target_url:
    type: string
    pattern: ^(https?|service)://[^\s/?#@]+(/[^\s?#]*)?$
    per_api: true
    description: The API's base URL, with no password or query; replaces the description's servers
  include.tags: { type: list, items: string, per_api: true, description: Keep only operations with one of these tags }
  include.paths: { type: list, items: string, per_api: true, description: Keep only operations at these paths }
  include.methods: { type: list, items: string, per_api: true, description: Keep only operations with these methods }
  include.tools: { type: list, items: string, per_api: true, description: Keep only these tools }
  include.deprecated: { type: boolean, default: false, per_api: true, description: Keep deprecated operations too }
  exclude.tags: { type: list, items: string, per_api: true, description: Leave out operations with one of these tags }
  exclude.paths: { type: list, items: string, per_api: true, description: Leave out operations at these paths }
  exclude.methods: { type: list, items: string, per_api: true, description: Leave out operations with these methods }
  exclude.tools: { type: list, items: string, per_api: true, description: Leave out these tools }
  tool_names:
    type: string
    enum: [keep, snake]
    default: keep
    per_api: true
    description: Keep each operationId as it is, or write it in snake_case
  output_schema:
    type: boolean
    default: true
    per_api: true
    description: Advertise an outputSchema where a JSON or XML reply is described
