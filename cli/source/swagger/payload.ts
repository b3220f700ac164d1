import { isObject, type JsonObject, member, type Path } from '../../json.ts';
import { type Context, mediaTypes, type Parameter } from './context.ts';
import { listStyle } from './lists.ts';

const MULTIPART = 'multipart/form-data';
const URLENCODED = 'application/x-www-form-urlencoded';

/** Gives an operation its body: a body parameter for the upgrader to move, or else a finished form. */
export function mendPayload(operation: JsonObject, payload: Parameter[], at: Path, context: Context): void {
  const consumes = mediaTypes('consumes', operation, context.document);
  const fields = payload.filter(({ value }) => value.in === 'formData');
  const bodies = payload.filter(({ value }) => value.in === 'body');
  const body = fields.length > 0 && (fields.some(isFile) || formTypes(consumes).length > 0) ? undefined : bodies[0];
  for (const { value, from } of body ? payload.filter((each) => each !== body) : bodies) {
    const message = `parameter ${JSON.stringify(value.name ?? '')} is left out, since a request has only one body`;
    context.warn(from, message, 'use one body parameter, or formData parameters alone');
  }
  const to = [...at, 'requestBody'];
  if (body) {
    operation.consumes = consumes;
    operation.parameters = [
      ...(Array.isArray(operation.parameters) ? operation.parameters : []),
      mendBody(body, consumes, to, context),
    ];
  } else if (fields.length > 0) {
    operation.requestBody = formBody(fields, consumes, to, context);
  }
}

export function mendBody({ value, from }: Parameter, consumes: string[], to: Path, { moves }: Context): JsonObject {
  moves.record(to, from);
  for (const type of consumes) moves.record([...to, 'content', type], from);
  // The upgrader writes into `content` if there is one.
  if (!isObject(value.content)) delete value.content;
  if (value.schema !== undefined) return value;
  // Some bodies are described as other parameters are.
  const { type, format, items, ...body } = value;
  return { ...body, schema: { ...(type && { type }), ...(format && { format }), ...(items && { items }) } };
}

function formBody(fields: Parameter[], consumes: string[], to: Path, context: Context): JsonObject {
  const declared = formTypes(consumes);
  const types = fields.some(isFile) ? [MULTIPART] : declared.length > 0 ? declared : [URLENCODED];
  const required = fields.filter(({ value }) => value.required === true).map(nameOf);
  const properties = Object.fromEntries(fields.map((field) => [nameOf(field), fieldSchema(field.value)]));
  const styles = fields.flatMap((field) => {
    // Files cannot be joined: each is a part of its own.
    const style = isFile(field) ? undefined : listStyle(field, context);
    return style ? [[nameOf(field), style] as const] : [];
  });
  context.moves.record(to, fields[0]?.from ?? to);
  for (const type of types) {
    for (const field of fields)
      context.moves.record([...to, 'content', type, 'schema', 'properties', nameOf(field)], field.from);
  }
  const media = {
    schema: { type: 'object', properties, ...(required.length > 0 && { required }) },
    ...(styles.length > 0 && { encoding: Object.fromEntries(styles) }),
  };
  return {
    ...(required.length > 0 && { required: true }),
    content: Object.fromEntries(types.map((type) => [type, media])),
  };
}

function fieldSchema(field: JsonObject): JsonObject {
  const {
    name: _name,
    in: _in,
    required: _required,
    collectionFormat: _format,
    allowEmptyValue: _empty,
    schema,
    ...rest
  } = field;
  return { ...(isObject(schema) && schema), ...rest };
}

function formTypes(consumes: string[]): string[] {
  const essences = consumes.map((type) => type.replace(/\s*;.*/s, '').toLowerCase());
  return [...new Set(essences)].filter((type) => type === MULTIPART || type === URLENCODED);
}

function isFile({ value }: Parameter): boolean {
  const schemas = [value, value.items, value.schema];
  return schemas.some((schema) => member(schema, 'type') === 'file' || member(schema, 'format') === 'binary');
}

function nameOf({ value }: Parameter): string {
  return String(value.name);
}
