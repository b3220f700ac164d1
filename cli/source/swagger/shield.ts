import { isObject, type Json, type JsonObject, type Path } from '../../json.ts';
import { mapJson } from '../map-json.ts';
import type { Moves } from '../moves.ts';
import { isReference, walkLinked } from '../walk.ts';

const SAMPLES = /^(?:(?:x-)?examples?|default|enum)$/;

/** Carries values through the upgrader untouched, as tokens. */
export class Shield {
  readonly #prefix = crypto.randomUUID();
  readonly #hidden = new Map<Json | undefined, { value: Json; from?: Path }>();

  /**
   * A copy without two things: large integers, whose spelling must be found wherever they end up,
   * and sample data that looks like a reference, which the upgrader would rewrite.
   */
  hideLiterals(document: JsonObject): JsonObject {
    const meaningful = new Set<JsonObject>();
    walkLinked(document, () => true, undefined, meaningful);
    return mapJson(document, (value, path) => {
      const isLarge = Number.isInteger(value) && !Number.isSafeInteger(value);
      const isSample = isReference(value) && !meaningful.has(value) && path.some((key) => SAMPLES.test(String(key)));
      return isLarge || isSample ? this.#token(value, [...path]) : value;
    }) as JsonObject;
  }

  /** Stands in for something malformed, on which the upgrader would throw. The compiler reports it in its place. */
  hide(value: Json): JsonObject {
    return { $ref: this.#token(value) };
  }

  restore(document: JsonObject, moves: Moves): JsonObject {
    return mapJson(document, (value, path) => {
      const hidden = this.#hidden.get(isObject(value) ? value.$ref : value);
      if (hidden?.from) moves.record(path, hidden.from);
      return hidden ? hidden.value : value;
    }) as JsonObject;
  }

  #token(value: Json, from?: Path): string {
    const token = `${this.#prefix}-${this.#hidden.size}`;
    this.#hidden.set(token, { value, from });
    return token;
  }
}
