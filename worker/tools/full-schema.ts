import type { Schema } from '../catalog.ts';
import type { Tool } from '../registry.ts';

const SINGLE = ['items', 'additionalProperties', 'propertyNames', 'contains', 'not', 'if', 'then', 'else'] as const;
const LISTS = ['anyOf', 'allOf', 'prefixItems'] as const;
const MAPS = ['properties', 'patternProperties'] as const;
/** Some APIs' schemas all lead to each other. What lies beyond this many is left open. */
const MAX_DEFINITIONS = 200;

/**
 * The schema that arguments are checked against, with the listing's words. It is inline as deep as the listing goes,
 * and what the listing cut is under `$defs`, once.
 */
export function fullSchemaOf(tool: Tool): Schema & { $defs?: Record<string, Schema> } {
  const names = new Map<string, string>();

  function expand(written: Schema, listed?: Schema): Schema {
    if (written.$ref !== undefined && !listed) {
      if (!names.has(written.$ref) && names.size < MAX_DEFINITIONS) names.set(written.$ref, `s${names.size + 1}`);
      return names.has(written.$ref) ? { $ref: `#/$defs/${names.get(written.$ref)}` } : {};
    }
    const { xml, 'x-format': format, ...schema } = tool.schemas.resolve(written);
    for (const key of SINGLE) {
      const inner = schema[key];
      if (inner) schema[key] = expand(inner, listed?.[key] || undefined);
    }
    for (const key of LISTS) {
      const inner = schema[key];
      const twins = listed?.[key]?.length === inner?.length ? listed?.[key] : undefined;
      if (inner) schema[key] = inner.map((each, index) => expand(each, twins?.[index]));
    }
    for (const key of MAPS) {
      const inner = schema[key];
      const twins = new Map(Object.entries(listed?.[key] ?? {}));
      if (inner)
        schema[key] = Object.fromEntries(
          Object.entries(inner).map(([name, each]) => [name, expand(each, twins.get(name))]),
        );
    }
    const { description, default: fallback, examples, deprecated, contentEncoding } = listed ?? {};
    return { ...schema, format, contentEncoding, description, default: fallback, examples, deprecated };
  }

  const root = expand(tool.plan.input, tool.listing.inputSchema);
  const $defs: Record<string, Schema> = {};
  // The map grows while it is read.
  for (const [$ref, name] of names) $defs[name] = expand(tool.schemas.resolve({ $ref }));
  return names.size > 0 ? { ...root, $defs } : root;
}
