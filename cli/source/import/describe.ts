// From example requests to an OpenAPI description: the step that Postman collections and curl commands share.
import type { DataFile } from '../../description.ts';
import { type JsonObject, member, type Path, setMember, toPointer } from '../../json.ts';
import { GatewrightError, located, type Problem, type Warn } from '../../problem.ts';
import { isMethod } from '../walk.ts';
import { type Address, addressOf, alignPrefixes } from './address.ts';
import { requestBodyOf, responsesOf } from './bodies.ts';
import type { Example, Remark } from './example.ts';
import { operationIds } from './operation-ids.ts';
import { parametersOf } from './parameters.ts';
import { Schemes } from './schemes.ts';
import type { Secrets } from './secrets.ts';

export interface Examples {
  file: string;
  info: { title: string; description?: string; version?: string };
  /** The description of each folder, by its name. */
  folders: Map<string, string | undefined>;
  examples: Example[];
  secrets: Secrets;
}

type Addressed = Example & { address: Address };

export function describe(source: Examples, warn: Warn): DataFile {
  const { file, info, secrets } = source;
  const words = (text?: string): string | undefined => (text?.trim() ? secrets.redact(text.trim()) : undefined);
  const remarkOn =
    (example: Example): Remark =>
    (message, hint) =>
      warn({ message, hint, place: example.place() });
  for (const example of source.examples) secrets.learn(example);
  const examples = addressed(source, remarkOn, warn);
  const [server = ''] = serversOf(examples, remarkOn);
  const ids = operationIds(
    examples.map(({ name, folders }) => ({ name: words(name), folders: folders.map((each) => words(each) ?? '') })),
  );
  const schemes = new Schemes(secrets);
  const paths: Record<string, JsonObject> = {};
  const origins = new Map<string, Example>();
  const said = new Set<string>();

  for (const [index, example] of examples.entries()) {
    const { address, method } = example;
    const remark = remarkOn(example);
    const { parameters, credentials, switches } = parametersOf(example, address, secrets, remark);
    // One auth block may serve a thousand requests.
    const remarkOnce: Remark = (message, hint) => said.size < said.add(message).size && remark(message, hint);
    const requirement = schemes.requirement(credentials, address.server, example.flows, remarkOnce);
    const operation = defined({
      operationId: ids[index],
      summary: words(example.summary),
      description: words(example.description),
      tags: example.folders.toReversed().flatMap((name) => words(name) ?? []),
      servers: address.server === server ? undefined : [serverOf(address.server)],
      security: Object.keys(requirement).length > 0 ? [requirement] : undefined,
      parameters,
      requestBody: requestBodyOf(example, secrets, remark),
      responses: responsesOf(example, secrets),
    });
    const at = insert(paths, address.path + (switches.length > 0 ? `?${switches.join('&')}` : ''), method, operation);
    origins.set(toPointer(['paths', ...at]), example);
  }

  const value = defined({
    openapi: examples.every(({ method }) => isMethod(method) && method !== 'QUERY') ? '3.1.0' : '3.2.0',
    info: defined({
      title: words(info.title) ?? 'API',
      version: info.version ?? '1.0.0',
      description: words(info.description),
    }),
    servers: [serverOf(server)],
    tags: [...source.folders].map(([name, description]) =>
      defined({ name: words(name), description: words(description) }),
    ),
    paths,
    components: Object.keys(schemes.all).length > 0 ? { securitySchemes: schemes.all } : undefined,
  });
  const originOf = (path: Path): Example | undefined =>
    origins.get(toPointer(path.slice(0, 3))) ?? origins.get(toPointer(path.slice(0, 4)));
  return { value, locate: (path) => originOf(path)?.place() ?? { file }, spelling: () => undefined };
}

/** Those that can be sent. Throws where there is none. */
function addressed(
  { examples, secrets, file }: Examples,
  remarkOn: (example: Example) => Remark,
  warn: Warn,
): Addressed[] {
  const lost: Problem[] = [];
  const usable = examples.flatMap((example) => {
    const hasMethod = /^[A-Z][A-Z-]*$/.test(example.method);
    const address = hasMethod ? addressOf(example, secrets, remarkOn(example)) : undefined;
    if (address) return [{ ...example, address }];
    const [lack, hint] = hasMethod
      ? ['http or https URL', 'write one like https://api.example.com/pets']
      : ['method', 'name one, such as GET'];
    lost.push({ message: `this request is left out, since it has no ${lack}`, place: example.place(), hint });
    return [];
  });
  if (usable.length === 0) {
    const message = ['no request here can become a tool', ...lost.slice(0, 5).map(located)].join('\n  ');
    throw new GatewrightError(message, { place: { file }, hint: lost[0]?.hint ?? 'add a request, with its URL' });
  }
  for (const problem of lost) warn(problem);
  alignPrefixes(usable.map(({ address }) => address));
  return usable;
}

/** The most used comes first. */
function serversOf(examples: Addressed[], remarkOn: (example: Example) => Remark): string[] {
  const counts = new Map<string, number>();
  for (const example of examples) {
    const { server } = example.address;
    if (server.includes('{') && !counts.has(server)) {
      remarkOn(example)(
        `the server ${server} has a variable with no value`,
        'define it in this file, or give the URL as target_url',
      );
    }
    counts.set(server, (counts.get(server) ?? 0) + 1);
  }
  return [...counts].sort(([, a], [, b]) => b - a).map(([server]) => server);
}

/** A variable must have a default. With itself as that, it stays unknown, and no call goes astray. */
function serverOf(url: string): JsonObject {
  const variables = Array.from(url.matchAll(/\{(.+?)\}/g), ([whole, name]) => [name, { default: whole }]);
  return { url, ...(variables.length > 0 && { variables: Object.fromEntries(variables) }) };
}

/** A fragment tells apart requests of one method and path, and is never sent. Gives the place under `paths`. */
function insert(paths: Record<string, JsonObject>, path: string, method: string, operation: JsonObject): string[] {
  const steps = isMethod(method) ? [method.toLowerCase()] : ['additionalOperations', method];
  let key = path;
  for (let n = 2; steps.reduce(member, paths[key]); n++) key = `${path}#${n}`;
  const item = paths[key] ?? {};
  if (isMethod(method)) item[method.toLowerCase()] = operation;
  else item.additionalOperations = { ...(item.additionalOperations as JsonObject), [method]: operation };
  setMember(paths, key, item);
  return [key, ...steps];
}

/** Without what is absent or an empty list. */
function defined(members: Partial<JsonObject>): JsonObject {
  const entries = Object.entries(members).filter(([, value]) =>
    Array.isArray(value) ? value.length > 0 : value !== undefined,
  );
  return Object.fromEntries(entries) as JsonObject;
}
