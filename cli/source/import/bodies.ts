import { isObject, type Json, type JsonObject } from '../../json.ts';
import {
  type Body,
  byName,
  type Example,
  type Field,
  FORM,
  FORM_TEXT,
  headerOf,
  pairsOf,
  type Remark,
  type Reply,
} from './example.ts';
import { isJsonType, jsonIn, parseLoosely } from './loose-json.ts';
import { schemaOf, schemaOfFields } from './schema.ts';
import type { Secrets } from './secrets.ts';

const MEDIA_TYPE = /^[\w.+-]+\/[\w.+-]+ *(?:;[ -z]*)?$/;
const GRAPHQL = /^(?:\s|#.*\n)*(?:(?:query|mutation|subscription|fragment)\b[^{]*)?\{(?!\{|\s*")/;

/** A Request Body Object. */
export function requestBodyOf(example: Example, secrets: Secrets, remark: Remark): JsonObject | undefined {
  const { body, method } = example;
  if (!body || (body.kind === 'text' && body.text.trim() === '')) return undefined;
  const stated = headerOf(example, 'content-type')?.trim();
  const [type, media] = contentOf(body, stated && MEDIA_TYPE.test(stated) ? stated : undefined, secrets, remark);
  // A Worker sends no body with these, and a required one would cost the whole tool.
  return { required: method !== 'GET' && method !== 'HEAD', content: { [type]: media } };
}

/** A Responses Object. No value of a reply is copied. */
export function responsesOf(example: Example, secrets: Secrets): JsonObject {
  const statuses = [...new Set(example.replies.map(({ status }) => status))];
  const responses = statuses.map((status): [string, Json] => {
    const replies = example.replies.filter((reply) => reply.status === status);
    return [status, { description: secrets.redact(replies[0]?.name ?? status), ...contentOfReplies(replies, secrets) }];
  });
  if (statuses.some((status) => status.startsWith('2'))) return Object.fromEntries(responses);
  const [accepted = ''] = headerOf(example, 'accept')?.split(',') ?? [];
  const content = MEDIA_TYPE.test(accepted) && { content: { [accepted]: {} } };
  return { '2XX': { description: 'Success', ...content }, ...Object.fromEntries(responses) };
}

function contentOf(body: Body, stated: string | undefined, secrets: Secrets, remark: Remark): [string, JsonObject] {
  if ('fields' in body) {
    // The boundary in a stated multipart type is not the one that the gateway will use.
    const multipart = /^multipart\/[\w-]+/i.exec(stated ?? '')?.[0] ?? 'multipart/form-data';
    const form = stated?.toLowerCase().startsWith(FORM) ? stated : FORM;
    return [body.kind === 'form' ? form : multipart, formOf(body.fields, secrets)];
  }
  const text = body.kind === 'text' && !/^\s*\{\{[^{}]+\}\}\s*$/.test(body.text) ? body.text : undefined;
  const type = stated ?? (text && jsonIn(text) ? 'application/json' : body.type);
  if (isJsonType(type)) {
    const value = text === undefined ? null : parseLoosely(text);
    if (value === undefined)
      remark('the body is not valid JSON, so the tool takes any', 'mend it to get an argument for each field');
    return [type, { schema: jsonSchemaOf(value ?? null, secrets) }];
  }
  if (/^multipart\//i.test(type))
    return contentOf({ kind: 'multipart', fields: partsOf(text ?? '') }, type, secrets, remark);
  if (text === undefined) {
    const isText = body.kind === 'text' || /^text\/|xml|urlencoded/i.test(type);
    return [type, { schema: { type: 'string', ...(!isText && { format: 'binary' }) } }];
  }
  if (type.toLowerCase().startsWith(FORM) && FORM_TEXT.test(text)) return [type, formOf(pairsOf(text), secrets)];
  // One word alone has no name to tell whether it is a secret.
  const description = /\s|</.test(text.trim()) && `For example:\n\`\`\`\n${secrets.redact(text.trim())}\n\`\`\``;
  return [type, { schema: { type: 'string', ...(description && { description }) } }];
}

/** GraphQL's query is what tells one request from the next, so it is shown whole and must be given. */
function jsonSchemaOf(value: Json, secrets: Secrets): JsonObject {
  const schema = schemaOf([value], secrets, '');
  if (!isObject(value) || typeof value.query !== 'string' || !GRAPHQL.test(value.query)) return schema;
  const description = `The GraphQL document. This request's is:\n\`\`\`\n${secrets.redact(value.query.trim())}\n\`\`\``;
  const properties = { ...(schema.properties as JsonObject), query: { type: 'string', description } };
  return { ...schema, required: ['query'], properties };
}

function formOf(fields: Field[], secrets: Secrets): JsonObject {
  const groups = byName(fields);
  const properties = groups.map((group) => {
    const [{ name, description, type = '', value = '', isFile }] = group;
    // The gateway writes such a part as JSON itself, so text would be quoted twice.
    const isJson = isJsonType(type) && !isFile;
    const schema = isJson ? schemaOf([jsonIn(value) ?? null], secrets, name) : schemaOfFields(group, secrets);
    return [name, { ...schema, ...(description && { description: secrets.redact(description) }) }];
  });
  const encoding = groups.flatMap(([{ name, type }]) =>
    type && MEDIA_TYPE.test(type) ? [[name, { contentType: type }]] : [],
  );
  return {
    schema: { type: 'object', properties: Object.fromEntries(properties) },
    ...(encoding.length > 0 && { encoding: Object.fromEntries(encoding) }),
  };
}

/** A browser copies a multipart body as its text. */
function partsOf(text: string): Field[] {
  const parts = text.matchAll(/^content-disposition: *form-data; *name="([^"]*)"(; *filename)?/gim);
  return Array.from(parts, ([, name = '', file]) => ({ name, isFile: file !== undefined }));
}

function contentOfReplies(replies: Reply[], secrets: Secrets): JsonObject {
  const byType = new Map<string, Json[]>();
  for (const { type: stated = '', text } of replies) {
    const value = stated === '' || isJsonType(stated) ? jsonIn(text) : undefined;
    const type = stated.replace(/;.*/s, '').trim() || (value ? 'application/json' : '');
    if (MEDIA_TYPE.test(type)) byType.set(type, [...(byType.get(type) ?? []), ...(value ? [value] : [])]);
  }
  const content = [...byType].map(([type, values]) => [
    type,
    values.length > 0 ? { schema: schemaOf(values, secrets) } : {},
  ]);
  return content.length > 0 ? { content: Object.fromEntries(content) } : {};
}
