import type { Json, JsonObject, Path } from '../../json.ts';
import type { Moves } from '../moves.ts';
import type { Shield } from './shield.ts';

/** What the mends to one Swagger document share. */
export interface Context {
  document: JsonObject;
  moves: Moves;
  shield: Shield;
  warn(path: Path, message: string, hint: string): void;
}

/** A parameter, and where it stands in the Swagger document. */
export interface Parameter {
  value: JsonObject;
  from: Path;
}

export function texts(list: Json | undefined): string[] {
  return Array.isArray(list) ? list.filter((item) => typeof item === 'string') : [];
}

/** An operation's list replaces the document's, even an empty one. */
export function mediaTypes(field: 'consumes' | 'produces', owner: JsonObject, document: JsonObject): string[] {
  const types = texts(owner[field] ?? document[field]);
  return types.length > 0 ? types : ['application/json'];
}
