import type { Description } from '../../description.ts';
import { fromPointer, isObject, type JsonObject, member, type Path, setMember, valueAt } from '../../json.ts';
import { trackMoves } from '../moves.ts';
import { schemaName } from '../names.ts';
import { toRef } from '../target.ts';
import { isReference, type Kind, walk } from '../walk.ts';

/**
 * The upgrader knows references to `#/definitions/…`, `#/parameters/X` and `#/responses/X`, and moves everything
 * else from under those that point to it. So each other target is copied to where it will be understood.
 */
export function inlineStrayReferences(description: Description): Description {
  const { document } = description;
  const moves = trackMoves(description);
  // Copies are taken from the text as written, which is what the source map knows.
  const original = structuredClone(document);
  const homes = new Map<string, Path>();

  function visit(object: JsonObject, kind: Kind, at: Path): boolean {
    for (const followed = new Set<string>(); isReference(object) && !followed.has(object.$ref); ) {
      followed.add(object.$ref);
      const from = fromPointer(object.$ref);
      const target = from && valueAt(original, from);
      if (!from || !isObject(target)) break;
      if (kind === 'schema') {
        if (from[0] !== 'definitions') object.$ref = toRef(homes.get(object.$ref) ?? hoist(object.$ref, from, target));
        break;
      }
      if (!mustCopy(kind, from, target, at)) break;
      delete (object as JsonObject).$ref;
      for (const key of Object.keys(object)) moves.pin([...at, key]);
      for (const [key, value] of Object.entries(structuredClone(target))) {
        if (!Object.hasOwn(object, key)) setMember(object, key, value);
      }
      moves.record(at, from);
    }
    // Swagger has neither callbacks nor `content`, and only through them could a copy hold itself.
    return kind !== 'paths*' && kind !== 'mediaType*';
  }

  function hoist(ref: string, from: Path, target: JsonObject): Path {
    const definitions = isObject(document.definitions) ? document.definitions : {};
    document.definitions = definitions;
    const name = schemaName([], from, definitions);
    const home = ['definitions', name];
    homes.set(ref, home);
    moves.record(home, from);
    definitions[name] = structuredClone(target);
    walk(definitions[name], 'schema', visit, home);
    return home;
  }

  function mustCopy(kind: Kind, from: Path, target: JsonObject, at: Path): boolean {
    if (kind === 'parameter') {
      // A body takes its media types from the operation, and form fields join into one body.
      const isPayload = target.in === 'body' || target.in === 'formData' || isReference(target);
      return isPayload || from.length !== 2 || from[0] !== 'parameters';
    }
    if (kind === 'response') {
      const produces = member(valueAt(document, at.slice(0, -2)), 'produces');
      return (
        JSON.stringify(produces) !== JSON.stringify(produces && document.produces) ||
        from.length !== 2 ||
        from[0] !== 'responses'
      );
    }
    return ['pathItem', 'operation', 'responses'].includes(kind);
  }

  walk(document, 'document', visit);
  return { ...description, ...moves.map };
}
