import { fromPointer, isObject, type Json, type JsonObject, type Path, valueAt } from '../json.ts';

const METHODS = new Set(['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace', 'query']);

/** `text` and `data` may be a reference as a whole, but what is inside them is never looked at. */
type Single =
  | ('document' | 'components' | 'paths' | 'pathItem' | 'operation' | 'parameter' | 'requestBody' | 'responses')
  | ('response' | 'mediaType' | 'encoding' | 'schema' | 'discriminator' | 'codeSample' | 'other' | 'text' | 'data');

/** What a value is, by where it stands. `schema*` is a map or a list of schemas. */
export type Kind = Single | `${Single}*`;

function fields(byKind: Partial<Record<Kind, string>>): Map<string, Kind> {
  const groups = Object.entries(byKind) as [Kind, string][];
  const entries = groups.flatMap(([kind, keys]) => keys.split(' ').map((key) => [key, kind] as const));
  return new Map([['description', 'text'], ...entries]);
}

const NESTED_ENCODINGS = { 'encoding*': 'encoding prefixEncoding', encoding: 'itemEncoding' };

/** The fields that can lead to a reference, from Swagger 2.0 to OpenAPI 3.2. A header is a parameter, a callback is paths. */
const FIELDS: Partial<Record<Kind, Map<string, Kind>>> = {
  document: fields({
    paths: 'paths',
    components: 'components',
    'pathItem*': 'webhooks x-webhooks',
    'schema*': 'definitions',
    'parameter*': 'parameters',
    'response*': 'responses',
    other: 'info externalDocs',
    'other*': 'servers tags securityDefinitions',
    data: 'security',
  }),
  components: fields({
    'schema*': 'schemas',
    'parameter*': 'parameters headers',
    'requestBody*': 'requestBodies',
    'response*': 'responses',
    'pathItem*': 'pathItems',
    'paths*': 'callbacks',
    'mediaType*': 'mediaTypes',
    'other*': 'examples links securitySchemes',
  }),
  pathItem: fields({ 'parameter*': 'parameters', 'operation*': 'additionalOperations', 'other*': 'servers' }),
  operation: fields({
    'parameter*': 'parameters',
    requestBody: 'requestBody',
    responses: 'responses',
    'paths*': 'callbacks',
    'other*': 'servers',
    'codeSample*': 'x-codeSamples x-code-samples',
    data: 'security tags externalDocs',
  }),
  parameter: fields({ schema: 'schema items', 'mediaType*': 'content', 'other*': 'examples', data: 'enum' }),
  requestBody: fields({ 'mediaType*': 'content' }),
  response: fields({ schema: 'schema', 'mediaType*': 'content', 'parameter*': 'headers', 'other*': 'links' }),
  mediaType: fields({ schema: 'schema itemSchema', 'other*': 'examples', ...NESTED_ENCODINGS }),
  encoding: fields({ 'parameter*': 'headers', ...NESTED_ENCODINGS }),
  schema: fields({
    schema:
      'items additionalItems unevaluatedItems contains additionalProperties unevaluatedProperties propertyNames ' +
      'not if then else contentSchema',
    'schema*':
      'properties patternProperties dependentSchemas dependencies $defs definitions allOf anyOf oneOf prefixItems',
    discriminator: 'discriminator',
    data: 'enum',
  }),
  codeSample: fields({ text: 'source' }),
  other: fields({}),
};

/** `schema` for `schema*`. Cutting the star off at each step of a walk would make a new string each time. */
const ITEM_KINDS = new Map(
  Object.values(FIELDS)
    .flatMap((kinds) => [...kinds.values()].filter((kind) => kind.endsWith('*')))
    .map((kind) => [kind, kind.slice(0, -1) as Single]),
);

/** `path` changes as the walk goes on: copy it to keep it. Return `false` to leave the object's members out. */
export type Visit = (object: JsonObject, kind: Kind, path: Path) => boolean | undefined;

export function isMethod(key: string): boolean {
  return METHODS.has(key.toLowerCase());
}

/** Visits every object that the specification gives a meaning, and so none in examples, defaults or extensions. */
export function walk(start: Json | undefined, startKind: Kind, visit: Visit, at: Path = []): void {
  const path = [...at];

  function enter(value: Json | undefined, kind: Kind): void {
    if (typeof value !== 'object' || value === null) return;
    const isList = Array.isArray(value);
    // A list where a schema belongs is a tuple's `items`.
    const itemKind = isList && kind === 'schema' ? kind : ITEM_KINDS.get(kind);
    if (isList ? !itemKind : visit(value, kind, path) === false) return;
    for (const key in value) {
      const inner = (value as JsonObject)[key];
      if (typeof inner !== 'object') continue;
      const innerKind = itemKind ?? kindOf(kind, key);
      if (!innerKind) continue;
      path.push(key);
      enter(inner, innerKind);
      path.pop();
    }
  }

  enter(start, startKind);
}

/** Walks a document from `start`, and on through its `#/…` references, which may lead anywhere. Visits each object once. */
export function walkLinked(
  document: JsonObject,
  visit: Visit,
  start: [Path, Kind] = [[], 'document'],
  seen = new Set<JsonObject>(),
): void {
  const links = new Map<string, Kind>();
  const visitOnce: Visit = (object, kind, path) => {
    if (seen.has(object)) return false;
    seen.add(object);
    if (isReference(object) && !links.has(object.$ref)) links.set(object.$ref, kind);
    return visit(object, kind, path);
  };
  walk(valueAt(document, start[0]), start[1], visitOnce, start[0]);
  for (const [ref, kind] of links) {
    const path = fromPointer(ref);
    if (path) walk(valueAt(document, path), kind, visitOnce, path);
  }
}

/** A property that is named `$ref` holds a schema, not a string. */
export function isReference(value: Json | undefined): value is JsonObject & { $ref: string } {
  return isObject(value) && typeof value.$ref === 'string';
}

function kindOf(parent: Kind, key: string): Kind | undefined {
  if (parent === 'paths') return key.startsWith('x-') ? undefined : 'pathItem';
  if (parent === 'responses') return key.startsWith('x-') ? undefined : 'response';
  return parent === 'pathItem' && isMethod(key) ? 'operation' : FIELDS[parent]?.get(key);
}
