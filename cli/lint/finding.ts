import type { ApiSource, CompiledTool } from '../compile/index.ts';
import type { Operation } from '../compile/operations.ts';
import { type JsonObject, type Path, toPointer } from '../json.ts';
import type { Place } from '../problem.ts';

/** Users' scripts go by these names. */
export type Rule =
  | 'missing-description'
  | 'missing-argument-description'
  | 'vague-name'
  | 'near-duplicate'
  | 'oversized-schema'
  | 'too-many-tools';

export type Subjects = Map<CompiledTool, Operation>;

export interface Finding {
  rule: Rule;
  source: ApiSource;
  place: Place;
  tools: string[];
  message: string;
  hint: string;
  /** Where in the compiled document an overlay would mend it. A file that is used twice stands there twice. */
  targets: Path[];
  /** What the overlay would add there, with empty text where only the author knows what to say. */
  update?: JsonObject;
}

type Details = Pick<Finding, 'message' | 'hint' | 'update'>;

export function findingAt(rule: Rule, source: ApiSource, at: Path, tools: string[], details: Details): Finding {
  const place = { pointer: toPointer(at), ...source.description.locate(at) };
  return { rule, source, place, tools, targets: [at], ...details };
}

export function findingOn(rule: Rule, { source, at, listing }: CompiledTool, details: Details): Finding {
  return findingAt(rule, source, at, [listing.name], details);
}

/** An update that sets a tool's name or description. An overlay cannot merge settings into `x-mcp: true`. */
export function setting({ cursor }: Operation, key: 'name' | 'description', text: string): JsonObject {
  if (cursor.get('x-mcp') !== true) return { 'x-mcp': { [key]: text } };
  return { [key === 'name' ? 'operationId' : key]: text };
}
