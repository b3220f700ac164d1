import { isObject, type Json, type JsonObject, type Path, setMember } from '../../json.ts';
import { isReference } from '../walk.ts';
import { type Context, mediaTypes, type Parameter } from './context.ts';
import { listStyle } from './lists.ts';
import { mendBody } from './payload.ts';

/** Mends the parameters of a path or an operation. Takes out, and returns, those that make up a body. */
export function mendParameters(owner: JsonObject, at: Path, context: Context): Parameter[] {
  if (!Array.isArray(owner.parameters)) return [];
  const kept: Json[] = [];
  const payload: Parameter[] = [];
  for (const [index, value] of owner.parameters.entries()) {
    const from = [...at, 'parameters', index];
    if (isPayload(value)) payload.push({ value, from });
    else kept.push(mendParameter(value, from, [...at, 'parameters', kept.length], context));
  }
  owner.parameters = kept;
  return payload;
}

export function mendSharedParameters(context: Context): void {
  const { document } = context;
  const shared = isObject(document.parameters) ? document.parameters : {};
  for (const [name, value] of Object.entries(shared)) {
    const from = ['parameters', name];
    if (!isPayload(value)) {
      setMember(shared, name, mendParameter(value, from, ['components', 'parameters', name], context));
    } else if (value.in === 'body') {
      const consumes = mediaTypes('consumes', document, document);
      setMember(shared, name, mendBody({ value, from }, consumes, ['components', 'requestBodies', name], context));
    } else {
      // OpenAPI 3 cannot share one field of a form. Each operation that uses it has a copy by now.
      delete shared[name];
    }
  }
  if (Object.keys(shared).length === 0) delete document.parameters;
}

function mendParameter(value: Json, from: Path, to: Path, context: Context): Json {
  context.moves.record(to, from);
  if (isReference(value)) return value;
  if (!isObject(value) || !value.in || value.in === 'formData' || value.in === 'body' || '$ref' in value) {
    return context.shield.hide(value);
  }
  if (value.schema === undefined) context.moves.record([...to, 'schema'], from);
  const example = value['x-example'];
  // The upgrader drops an example that is not an object.
  return {
    ...value,
    ...listStyle({ value, from }, context),
    ...(example !== undefined && !isObject(example) && { example }),
  };
}

function isPayload(value: Json): value is JsonObject {
  if (!isObject(value) || '$ref' in value) return false;
  return value.in === 'body' || (value.in === 'formData' && typeof value.name === 'string');
}
