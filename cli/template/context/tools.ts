import { fromPointer, isObject, type Json, type JsonObject, member, valueAt } from '../../json.ts';
import type { Project } from '../prepare.ts';
import { descriptionOf, type Property, propertiesOf } from './models.ts';
import type { NamedSchemas } from './schemas.ts';

export interface Tool {
  name: string;
  title: string;
  description: string;
  api: string;
  method: string;
  path: string;
  tags: string[];
  read_only: boolean;
  destructive: boolean;
  idempotent: boolean;
  input_schema: Json;
  output_schema: Json;
  readonly arguments: Property[];
  readonly reply_schema: Json;
}

export interface Service {
  name: string;
  description: string;
  tools: Tool[];
}

export function toolsOf({ compilation }: Project, schemas: () => NamedSchemas): Tool[] {
  return compilation.tools.map(({ listing, plan: { method, path }, tags, source, at }) => {
    const { name, title, description, inputSchema, outputSchema, annotations } = listing;
    const { document } = source.description;
    return Object.freeze({
      name,
      title,
      description,
      api: source.name,
      method,
      path,
      tags,
      read_only: annotations.readOnlyHint,
      destructive: annotations.destructiveHint,
      idempotent: annotations.idempotentHint,
      input_schema: inputSchema as Json,
      output_schema: (outputSchema ?? null) as Json,
      get arguments(): Property[] {
        return propertiesOf(inputSchema as Json);
      },
      get reply_schema(): Json {
        const schema = replySchema(document, valueAt(document, at));
        return schema === undefined ? null : schemas().link(document, schema);
      },
    });
  });
}

/** Each tool stands under its first tag, or under `default`. */
export function servicesOf(tools: readonly Tool[], { apis }: Project): Service[] {
  const described = apis.flatMap(({ description }) => description.document.tags ?? []);
  const services = new Map<string, Service>();
  for (const tool of tools) {
    const name = tool.tags[0] || 'default';
    const service = services.get(name) ?? {
      name,
      description: descriptionOf(described.find((tag) => member(tag, 'name') === name)),
      tools: [],
    };
    service.tools.push(tool);
    services.set(name, service);
  }
  return [...services.values()].map((service) => Object.freeze(service));
}

/** The schema of the first success reply that is JSON, or failing that XML. */
function replySchema(document: JsonObject, operation: Json | undefined): Json | undefined {
  const media = entriesOf(member(operation, 'responses'))
    .filter(([status]) => status.startsWith('2'))
    .flatMap(([, response]) => entriesOf(member(resolved(document, response), 'content')));
  const ofType = (kind: RegExp): Json | undefined => media.find(([type]) => kind.test(type))?.[1];
  return member(resolved(document, ofType(/[/+]json(;|$)/i) ?? ofType(/[/+]xml(;|$)/i)), 'schema');
}

function resolved(document: JsonObject, value: Json | undefined, seen: readonly Json[] = []): Json | undefined {
  const path = isObject(value) && typeof value.$ref === 'string' ? fromPointer(value.$ref) : undefined;
  if (!path || !isObject(value) || seen.includes(value)) return value;
  const target = resolved(document, valueAt(document, path), [...seen, value]);
  return { ...(isObject(target) && target), ...value };
}

function entriesOf(value: Json | undefined): [string, Json][] {
  return isObject(value) ? Object.entries(value) : [];
}
