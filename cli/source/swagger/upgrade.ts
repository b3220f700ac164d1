import { upgradeFromTwoToThree } from '@scalar/openapi-upgrader/2.0-to-3.0';
import type { Description } from '../../description.ts';
import { isObject, type Json, type JsonObject, type Path, setMember } from '../../json.ts';
import type { Warn } from '../../problem.ts';
import { trackMoves } from '../moves.ts';
import { isMethod } from '../walk.ts';
import { type Context, mediaTypes, type Parameter, texts } from './context.ts';
import { inlineStrayReferences } from './inline.ts';
import { mendParameters, mendSharedParameters } from './parameters.ts';
import { mendPayload } from './payload.ts';
import { serversOf } from './servers.ts';
import { Shield } from './shield.ts';

/** Swagger 2.0, tidied, to OpenAPI 3.0. What the upgrader would lose or throw on is put right before it runs. */
export function upgradeSwagger(swagger: Description, warn: Warn): Description {
  const description = inlineStrayReferences(swagger);
  const shield = new Shield();
  const moves = trackMoves(description);
  const document = shield.hideLiterals(description.document);
  const context: Context = {
    document,
    moves,
    shield,
    warn: (path, message, hint) => warn({ message, hint, place: description.locate(path) }),
  };

  for (const [path, item] of members(document.paths)) {
    if (!isObject(item) || path.startsWith('x-')) setMember(document.paths as JsonObject, path, shield.hide(item));
    else mendPathItem(item, ['paths', path], description.url, context);
  }
  mendShared(context);
  const servers = serversOf(document, document, description.url);
  for (const field of ['host', 'basePath', 'schemes']) delete document[field];
  moves.record(['servers'], ['host']);

  const { openapi, info, ...rest } = upgradeFromTwoToThree(document) as JsonObject;
  const upgraded = { openapi, ...(info !== undefined && { info }), ...(servers.length > 0 && { servers }), ...rest };
  return { ...description, document: shield.restore(upgraded as JsonObject, moves), ...moves.map };
}

function mendShared(context: Context): void {
  const { document, moves, shield } = context;
  document.consumes = mediaTypes('consumes', document, document);
  document.produces = mediaTypes('produces', document, document);
  mendSharedParameters(context);
  mendResponses(document, [], ['components'], context);
  moves.record(['components', 'schemas'], ['definitions']);
  moves.record(['components', 'securitySchemes'], ['securityDefinitions']);
  for (const [name, scheme] of members(document.securityDefinitions)) {
    if (!isObject(scheme)) setMember(document.securityDefinitions as JsonObject, name, shield.hide(scheme));
  }
}

function mendPathItem(item: JsonObject, at: Path, url: string | undefined, context: Context): void {
  const inherited = mendParameters(item, at, context);
  for (const [key, operation] of members(item)) {
    if (key === 'parameters' || typeof operation !== 'object') continue;
    if (!isMethod(key) || !isObject(operation) || !Array.isArray(operation.parameters ?? [])) {
      setMember(item, key, context.shield.hide(operation));
      continue;
    }
    const own = mendParameters(operation, [...at, key], context);
    const payload = [...inherited.filter((each) => !own.some((other) => replaces(other, each))), ...own];
    mendPayload(operation, payload, [...at, key], context);
    mendResponses(operation, [...at, key], [...at, key], context);
    const servers = texts(operation.schemes).length > 0 ? serversOf(operation, context.document, url) : [];
    if (servers.length > 0) operation.servers = servers;
    delete operation.schemes;
  }
}

function replaces({ value: own }: Parameter, { value: inherited }: Parameter): boolean {
  return own.in === 'body' || inherited.in === 'body' || own.name === inherited.name;
}

function mendResponses(owner: JsonObject, from: Path, to: Path, { document, moves, shield }: Context): void {
  const { responses } = owner;
  const produces = mediaTypes('produces', owner, document);
  owner.produces = produces;
  if (!isObject(responses)) {
    if (responses) owner.responses = shield.hide(responses);
    return;
  }
  moves.record([...to, 'responses'], [...from, 'responses']);
  for (const [status, response] of Object.entries(responses)) {
    if (!isObject(response)) setMember(responses, status, shield.hide(response));
    else if (response.content === null) delete response.content;
    for (const type of produces)
      moves.record([...to, 'responses', status, 'content', type], [...from, 'responses', status]);
  }
}

function members(value: Json | undefined): [string, Json][] {
  return isObject(value) ? Object.entries(value) : [];
}
