import type { Description } from '../description.ts';
import type { Json, JsonObject, Path } from '../json.ts';
import type { Warn } from '../problem.ts';
import { trackMoves } from './moves.ts';
import { versionOf } from './version.ts';
import { isMethod, type Kind, walkLinked } from './walk.ts';

const LOCATIONS = ['path', 'query', 'querystring', 'header', 'cookie', 'body', 'formData'];

/** Fields that are text, and that YAML reads as a number or a boolean where the quotes are missing. */
const TEXT_FIELDS: Partial<Record<Kind, string[]>> = {
  operation: ['operationId', 'summary', 'description'],
  parameter: ['name', 'description'],
  other: ['title', 'version', 'name', 'description'],
};

/** Fields that are lists of text, and that authors write without the list where there is one item. */
const TEXT_LISTS: Partial<Record<Kind, string[]>> = {
  document: ['consumes', 'produces', 'schemes'],
  operation: ['consumes', 'produces', 'schemes', 'tags'],
};

/** Rewrites, in place, what is sloppy but clear into what the specification asks for. */
export function tidy(description: Description, warn: Warn): Description {
  const moves = trackMoves(description);
  const document = withVersion(description);

  function asText(value: Json, path: Path): Json {
    return typeof value === 'number' || typeof value === 'boolean'
      ? (moves.map.spelling(path) ?? String(value))
      : value;
  }

  function lowerMethods(item: JsonObject, path: Path): void {
    for (const [key, operation] of Object.entries(item)) {
      const method = key.toLowerCase();
      if (key === method || !isMethod(key)) continue;
      delete item[key];
      if (Object.hasOwn(item, method)) {
        const place = moves.map.locate([...path, key]);
        warn({
          message: `"${key}" is left out, since this path also has "${method}"`,
          place,
          hint: 'keep one of the two',
        });
      } else {
        item[method] = operation;
        moves.record([...path, method], [...path, key]);
      }
    }
  }

  walkLinked(document, (object, kind, path) => {
    for (const key of TEXT_FIELDS[kind] ?? []) {
      const value = object[key];
      if (value !== undefined && typeof value !== 'string') object[key] = asText(value, [...path, key]);
    }
    for (const key of TEXT_LISTS[kind] ?? []) {
      const value = object[key];
      if (typeof value === 'string') object[key] = [value];
      else if (Array.isArray(value)) object[key] = value.map((item, n) => asText(item, [...path, key, n]));
    }
    if (kind === 'pathItem') lowerMethods(object, path);
    if (kind === 'parameter') tidyLocation(object, path);
    return kind !== 'schema' && kind !== 'schema*';
  });
  return { ...description, document, ...moves.map };
}

function withVersion({ document, locate, spelling }: Description): JsonObject {
  const version = versionOf({ value: document, locate, spelling });
  const { openapi: _openapi, swagger: _swagger, ...rest } = document;
  return { [version === '2.0' ? 'swagger' : 'openapi']: version, ...rest };
}

function tidyLocation(parameter: JsonObject, path: Path): void {
  const written = parameter.in;
  if (typeof written === 'string') {
    parameter.in = LOCATIONS.find((each) => each.toLowerCase() === written.toLowerCase()) ?? written;
  } else if (path[0] === 'paths' && path.at(-2) === 'parameters' && String(path[1]).includes(`{${parameter.name}}`)) {
    parameter.in = 'path';
  }
}
