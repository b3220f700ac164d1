// For a body that Prism misreads: another parser decodes it, and Ajv checks it against the original description.
import { createRequire } from 'node:module';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { fromPointer, isObject, type Json, type JsonObject, member, valueAt } from '../../cli/json.ts';
import type { Plan } from '../../worker/catalog.ts';
import type { Sent } from './trial.ts';

export async function bodyIsValid(document: Json, plan: Plan, { init }: Sent): Promise<boolean> {
  const isJson = plan.body?.kind === 'json';
  // A form has only text, and cannot tell one value from a list of one.
  const coerceTypes = !isJson && 'array';
  const ajv = new Ajv2020({ strict: false, validateSchema: false, validateFormats: false, coerceTypes });
  try {
    const schema = inJsonSchema(schemaOf(document, plan), document);
    const body = new Response(init.body, { headers: init.headers });
    return ajv.validate(schema, isJson ? await body.json() : await decodeForm(body));
  } catch {
    return false;
  }
}

async function decodeForm(body: Response): Promise<unknown> {
  const qs: { parse(text: string, options: object): object } = createRequire(import.meta.url)('qs');
  const pairs = new URLSearchParams();
  for (const [name, part] of await body.formData())
    pairs.append(name, typeof part === 'string' ? part : await part.text());
  const fields = qs.parse(String(pairs), { depth: 20, parameterLimit: Number.POSITIVE_INFINITY });
  // An object with no style is sent as JSON.
  return JSON.parse(JSON.stringify(fields), (_, value) => (/^\{/.test(value) ? JSON.parse(value) : value));
}

function schemaOf(document: Json, { path, method, body }: Plan): Json {
  const item = follow(valueAt(document, ['paths', path]), document);
  const operation = member(item, method.toLowerCase());
  const requestBody = follow(member(operation, 'requestBody'), document);
  if (requestBody) return valueAt(requestBody, ['content', body?.type ?? '', 'schema']) ?? false;

  const listed = [item, operation].flatMap((owner) => member(owner, 'parameters') ?? []);
  const parameters = listed.map((each) => follow(each, document)).filter(isObject);
  const fields = parameters.filter((each) => each.in === 'formData');
  const field = ({ required, ...schema }: JsonObject): Json =>
    schema.type === 'file' || (schema.type === 'array' && schema.collectionFormat !== 'multi')
      ? { type: 'string' }
      : schema;
  return (
    parameters.find((each) => each.in === 'body')?.schema ?? {
      properties: Object.fromEntries(fields.map((each) => [each.name, field(each)])),
      required: fields.flatMap((each) => (each.required && each.name) || []),
      additionalProperties: false,
    }
  );
}

/** With all that it refers to under `$defs`, and with `oneOf` read as `anyOf`, as the gateway reads it. */
function inJsonSchema(root: Json, document: Json): JsonObject {
  const refs: string[] = [];
  function convert(value: Json): Json {
    if (Array.isArray(value)) return value.map(convert);
    if (!isObject(value)) return value;
    const schema = Object.fromEntries(Object.entries(value).map(([key, each]) => [key, convert(each)]));
    if (typeof value.$ref === 'string') {
      if (!refs.includes(value.$ref)) refs.push(value.$ref);
      schema.$ref = `#/$defs/${refs.indexOf(value.$ref)}`;
    }
    if (Array.isArray(schema.oneOf)) schema.allOf = [schema.allOf ?? [], { anyOf: schema.oneOf }].flat();
    for (const key of ['oneOf', 'nullable']) delete schema[key];
    // Ajv refuses the `id` of older drafts.
    if (typeof schema.id === 'string') delete schema.id;
    return value.nullable === true ? { anyOf: [schema, { type: 'null' }] } : schema;
  }
  const allOf = [convert(root)];
  const $defs: JsonObject = {};
  for (const [n, $ref] of refs.entries()) $defs[n] = convert(follow({ $ref }, document) ?? false);
  return { allOf, $defs };
}

function follow(value: Json | undefined, document: Json): Json | undefined {
  const ref = member(value, '$ref');
  const path = typeof ref === 'string' && fromPointer(ref);
  return path ? valueAt(document, path) : value;
}
