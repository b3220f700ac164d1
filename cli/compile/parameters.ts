import type { ParameterPlan } from '../../worker/catalog.ts';
import { isObject, type Json } from '../json.ts';
import type { Context } from './context.ts';
import { type Cursor, Fault } from './cursor.ts';
import { parameterExtension } from './extension.ts';
import { type Content, chooseContent } from './media.ts';
import { familyOf, isMediaType } from './media-type.ts';
import type { Operation } from './operations.ts';
import { notesOf } from './schema/notes.ts';
import { type Field, noteOn } from './schema/shape.ts';
import { type Credential, TOKEN } from './security.ts';
import { spansSegments } from './segments.ts';
import { isLocation, serializationOf } from './serialization.ts';
import { parseTemplate, type QueryItem } from './template.ts';

/** The gateway sets these, or HTTP itself does. */
const RESERVED_HEADERS = new Set(
  `accept accept-encoding authorization connection content-length content-type cookie expect host keep-alive
  proxy-authorization te trailer transfer-encoding upgrade`.split(/\s+/),
);

/** Hundreds of operations may refer to one parameter. */
const sharedFields = new WeakMap<Cursor, Field>();

export interface Parameter {
  /** All but `argument` and `content`, which are known later. */
  plan: ParameterPlan;
  required: boolean;
  /** Absent where the value is fixed. */
  field?: Field;
  content?: Content;
}

export interface Parameters {
  list: Parameter[];
  route: (string | number)[];
  query: string;
  /** For each parameter that is a credential, the schemes that could fill it. */
  credentials: Credential[][];
}

/** A Parameter Object, as the path template leaves it. */
interface Declared {
  cursor: Cursor;
  name: string;
  in: ParameterPlan['in'];
  required: boolean;
  segments?: boolean;
  pattern?: string;
}

export function parametersOf(operation: Operation): Parameters {
  const declared = declarations(operation);
  const inPath = new Set([...declared.values()].filter((each) => each.in === 'path').map(({ name }) => name));
  const template = parseTemplate(operation.path, inPath, operation.cursor);
  const undeclared = (name: string): Declared => ({
    cursor: operation.cursor.with({}),
    name,
    in: 'path',
    required: true,
  });

  const placed = new Map<string, Declared>();
  const route = template.route.map((piece) => {
    if (typeof piece === 'string') return piece;
    const { name, segments, pattern } = piece;
    if (!placed.has(name))
      placed.set(name, { ...(declared.get(`path ${name}`) ?? undeclared(name)), segments, pattern });
    return [...placed.keys()].indexOf(name);
  });
  for (const name of placed.keys()) declared.delete(`path ${name}`);
  const query = template.query.flatMap((item) => settleQueryItem(item, declared, undeclared)).join('&');

  const list = [...placed.values()].flatMap((each) => compileParameter(each, operation) ?? []);
  const credentials: Credential[][] = [];
  for (const each of declared.values()) {
    const schemes = operation.context.security.keyedBy(each.in, each.name);
    if (schemes.length > 0) credentials.push(schemes.map((scheme) => ({ scheme, required: each.required })));
    if (schemes.length > 0) continue;
    const parameter = isSendable(each, operation) ? compileParameter(each, operation) : typeHeader(each, operation);
    if (parameter) list.push(parameter);
  }
  return { list, route, query, credentials };
}

/** By location and name. The operation's replace the path item's. */
function declarations({ cursor: own, items, context }: Operation): Map<string, Declared> {
  const declared = new Map<string, Declared>();
  for (const owner of [...items.toReversed(), own]) {
    const list = context.references.follow(owner.at('parameters'));
    if (list.value && !Array.isArray(list.value) && JSON.stringify(list.value) !== '{}') {
      throw new Fault(list, 'parameters is not a list', 'start each parameter with a dash');
    }
    for (const item of list.items()) {
      if (item.value === null) continue;
      const cursor = context.references.follow(item);
      const name = cursor.text('name');
      const location = cursor.text('in')?.toLowerCase() ?? '';
      if (!name) throw new Fault(cursor, 'a parameter has no name', 'give it "name" and "in"');
      if (!isLocation(location)) {
        const swagger = location === 'body' || location === 'formdata';
        const hint = swagger ? 'OpenAPI 3 has requestBody for this' : 'set "in" to path, query, header or cookie';
        throw new Fault(cursor, `the parameter "${name}" has ${location ? `"in: ${location}"` : 'no location'}`, hint);
      }
      const required = location === 'path' || cursor.flag('required') === true;
      const key = `${location} ${location === 'header' ? name.toLowerCase() : name}`;
      declared.set(key, { cursor, name, in: location, required });
    }
  }
  return declared;
}

/** Sees that a key of the template's own query is sent once: as the text returned, or by a parameter. */
function settleQueryItem(
  item: QueryItem,
  declared: Map<string, Declared>,
  undeclared: (name: string) => Declared,
): string[] {
  const { key, text, name = key } = item;
  const source = [`path ${name}`, `query ${name}`, `query ${key}`].find(
    (each) => declared.has(each) && (!text || each.startsWith('query')),
  );
  if (text && (!source || /=./.test(text))) {
    declared.delete(`query ${key}`);
    return [text];
  }
  const found = source ? declared.get(source) : undefined;
  const required = found && (item.name || !item.required) ? found.required : item.required;
  if (source) declared.delete(source);
  declared.set(`query ${key}`, { ...(found ?? undeclared(name)), name: key, in: 'query', required });
  return [];
}

function isSendable({ cursor, name, in: location, required }: Declared, { context }: Operation): boolean {
  if (location === 'path') {
    cursor.warn(`the path has no {${name}}, so this parameter is left out`, 'add the placeholder, or change "in"');
    return false;
  }
  if (location === 'header' && RESERVED_HEADERS.has(name.toLowerCase())) {
    if (/^(authorization|cookie)$/i.test(name) && !context.root.at('components').has('securitySchemes')) {
      const hint = 'declare a security scheme, or send it with upstream.headers';
      context.root.warn(`the ${name} header is a credential, so it is no argument`, hint);
    }
    return false;
  }
  if (location !== 'header' || TOKEN.test(name)) return true;
  const [message, hint] = [`"${name}" cannot be the name of a header`, 'use letters, digits and dashes'];
  if (required) throw new Fault(cursor, message, hint);
  cursor.warn(`${message}, so it is left out`, hint);
  return false;
}

/** An API that requires Accept or Content-Type as a parameter gets it, even with no reply or body to name a type. */
function typeHeader({ cursor, name, in: location, required }: Declared, { context }: Operation): Parameter | undefined {
  if (!required || location !== 'header' || !/^(accept|content-type)$/i.test(name)) return undefined;
  const field = context.shapes.field([cursor.at('schema')]);
  const types = [notesOf(field).default, ...(field.shape.keywords.enum ?? [])].map(String).filter(isMediaType);
  const fixed = types.find((type) => familyOf(type) === 'json') ?? types[0];
  return fixed ? { plan: { name, in: location, style: 'simple', explode: false, fixed }, required } : undefined;
}

function compileParameter(declared: Declared, operation: Operation): Parameter | undefined {
  const { context } = operation;
  const { cursor, name, required, pattern } = declared;
  const { hidden, fixed } = parameterExtension(cursor);
  if (hidden && required) {
    throw new Fault(cursor, `x-mcp hides the required parameter "${name}"`, 'give it a value: x-mcp: { value: … }');
  }
  if (hidden) return undefined;

  const segments = declared.in === 'path' && (declared.segments || spansSegments(cursor, name, operation));
  const plan: ParameterPlan = {
    name,
    in: declared.in,
    ...serializationOf(cursor, declared.in),
    ...(segments && { segments: true }),
  };
  const content = chooseContent(cursor.at('content'), 'parameter', context);
  if (fixed !== undefined) return { plan: { ...plan, fixed }, required, content };

  if (content) return { plan, required, content, field: noteOn(content.field, cursor) };
  if (pattern) return { plan, required, field: fieldOf(cursor, context, cursor.with({ pattern })) };
  const field = sharedFields.get(cursor) ?? fieldOf(cursor, context);
  sharedFields.set(cursor, field);
  return { plan, required, field };
}

function fieldOf(parameter: Cursor, { shapes }: Context, ...more: Cursor[]): Field {
  // Swagger's habit of writing the schema on the parameter itself lives on.
  const schema = parameter.has('schema') ? parameter.at('schema') : parameter.with(inlineSchema(parameter.value));
  return noteOn(shapes.field([schema, ...more]), parameter);
}

function inlineSchema(parameter: Json | undefined): Json {
  if (!isObject(parameter)) return {};
  const { required, ...keywords } = parameter;
  return { ...(!keywords.enum && !keywords.items && { type: 'string' }), ...keywords };
}
