import type { Json, JsonObject, Path } from './json.ts';
import type { Place, Problem } from './problem.ts';

/** Leads from a parsed value back to the text that the user wrote. Both look-ups may be slow. */
export interface SourceMap {
  /** The file and line of the value at `path`, or of its nearest ancestor that can be found. */
  locate(path: Path): Place;
  /** The number or boolean at `path` as it was typed: `1.10`, `007`, or all 19 digits of an id. */
  spelling(path: Path): string | undefined;
}

/** One JSON or YAML file, parsed. No two places in `value` share an object. */
export interface DataFile extends SourceMap {
  value: Json;
}

/** What `source/` hands to the compiler: one OpenAPI 3.x document, with other files folded in. */
export interface Description extends SourceMap {
  /** `openapi` is a string, and methods are in lower case. */
  document: JsonObject;
  /** The URL it was fetched from, without credentials or query. Relative servers resolve against it. */
  url?: string;
  /** Why each `$ref` that still points outside the document could not be loaded. */
  unresolved: ReadonlyMap<string, Problem>;
}

/** A server that is not relative, though it lacks its scheme: `api.example.com/v1`, `localhost:8080`. */
export const BARE_HOST = /^(?:(?:[\w-]+\.)+[a-z]{2,}|localhost|\d+(?:\.\d+){3})(?::\d+)?(?:\/|$)/i;
