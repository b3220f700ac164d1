// What templates see. Every name here is a promise to their authors: docs/templates.md lists them.
import type { Catalog } from '../../../worker/catalog.ts';
import { type Bindings, bindingsOf, type Secret, secretsOf, settingsOf } from '../../gateway/index.ts';
import type { JsonObject } from '../../json.ts';
import { firstDocument, type Project } from '../prepare.ts';
import { type Models, modelsOf } from './models.ts';
import { NamedSchemas } from './schemas.ts';
import { type Service, servicesOf, type Tool, toolsOf } from './tools.ts';

interface Gateway {
  title: string;
  apis: { name: string; title: string; url: string | null; url_variable: string }[];
  secrets: Secret[];
  bindings: Bindings;
  catalog: Catalog;
  options: JsonObject;
}

interface Variables extends Models {
  values: JsonObject;
  spec: JsonObject;
  tools: Tool[];
  services: Service[];
  gateway: Gateway;
}

/** Nothing is computed until a template reads it. Records are frozen, which makes a misspelt key an error. */
export function contextOf(project: Project): { [Name in keyof Variables]: () => Variables[Name] } {
  const documents = project.apis.map(({ name, description }) => ({ name, document: description.document }));
  const schemas = once(() => new NamedSchemas(documents));
  const named = once(() => modelsOf(schemas().byName));
  const tools = once(() => toolsOf(project, schemas));
  return {
    values: () => project.values,
    spec: () => firstDocument(project.apis),
    tools,
    services: once(() => servicesOf(tools(), project)),
    models: () => named().models,
    enums: () => named().enums,
    aliases: () => named().aliases,
    gateway: once(() => gatewayOf(project)),
  };
}

function gatewayOf({ compilation, options }: Project): Gateway {
  const { catalog } = compilation;
  const settings = settingsOf(compilation, options);
  return Object.freeze({
    title: catalog.server.title,
    apis: catalog.apis.map(({ name, title, url = null, urlVariable }) =>
      Object.freeze({ name, title, url, url_variable: urlVariable }),
    ),
    secrets: secretsOf(catalog, settings).map((secret) => Object.freeze(secret)),
    bindings: Object.freeze(bindingsOf(compilation, settings)),
    catalog,
    options,
  });
}

function once<T>(compute: () => T): () => T {
  let value: T | undefined;
  return () => {
    value ??= compute();
    return value;
  };
}
