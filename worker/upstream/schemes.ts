// Where the credential for a security scheme comes from. Nothing here reads one out, or sends anything.
import type { UpstreamOptions } from '../api.ts';
import type { Catalog, Scheme } from '../catalog.ts';
import { getOwn } from '../json.ts';
import type { Tool } from '../registry.ts';
import { SECRET_REFERENCE, type Settings } from '../settings.ts';
import { type Visit, variable } from '../visit.ts';

/** Schemes that are needed together, each with its scopes. */
export type Requirement = Record<string, string[]>;

export function upstreamOf(tool: Tool, { settings }: Visit): Required<UpstreamOptions> {
  return settings.upstreams[tool.plan.api] as Required<UpstreamOptions>;
}

export function schemesOf(requirement: Requirement, tool: Tool): [Scheme, scopes: string[]][] {
  return Object.entries(requirement).flatMap(([name, scopes]) => {
    const scheme = getOwn(tool.api.schemes, name);
    return scheme ? [[scheme, scopes]] : [];
  });
}

/** Whether the caller's token answers this scheme. */
export function takesToken(scheme: Scheme, tool: Tool, { settings, registry }: Visit): boolean {
  return isSignIn(scheme, tool.plan.api, registry.catalog, settings);
}

/** The same before there is a caller, for render. `api` is an index into the catalog. */
export function isSignIn(scheme: Scheme, api: number, catalog: Catalog, { oauth }: Settings): boolean {
  if (!oauth?.apis.includes(api)) return false;
  if (catalog.signIn) return scheme.type === 'oauth' && !!scheme.signIn;
  // `oauth.issuer` has supplied the sign-in for a description that says only "bearer".
  return scheme.type === 'oauth' || (scheme.type === 'http' && scheme.scheme.toLowerCase() === 'bearer');
}

/** `undefined` where nothing is set. */
export function sourceOf(
  scheme: Scheme,
  tool: Tool,
  visit: Visit,
): 'caller' | 'exchange' | 'secret' | 'client' | undefined {
  const { env, settings, caller } = visit;
  const hasClient = variable(env, `${scheme.variable}_CLIENT_ID`) && variable(env, `${scheme.variable}_CLIENT_SECRET`);
  if (caller.token && takesToken(scheme, tool, visit)) {
    if (settings.oauth?.mode === 'forward') return 'caller';
    if (settings.oauth?.token_exchange) return hasClient ? 'exchange' : undefined;
  }
  if (variable(env, scheme.variable)) return 'secret';
  return scheme.type === 'oauth' && hasClient ? 'client' : undefined;
}

export function secretsNamedIn(header: string): string[] {
  return Array.from(header.matchAll(SECRET_REFERENCE), (match) => match[1] as string);
}

export function hasSecretHeaders(tool: Tool, visit: Visit): boolean {
  const names = Object.values(upstreamOf(tool, visit).headers).flatMap(secretsNamedIn);
  return names.some((name) => variable(visit.env, name));
}

/** What to say when the API refuses a call for which a secret was not set. */
export function adviceOnSecrets(tool: Tool, sent: Requirement, visit: Visit): string | undefined {
  const unset = (requirement: Requirement): string =>
    schemesOf(requirement, tool)
      .filter(([scheme]) => !sourceOf(scheme, tool, visit))
      .map(([scheme]) => namesOf(scheme, !!visit.settings.oauth?.token_exchange && takesToken(scheme, tool, visit)))
      .join(' and ');
  const alternatives = Object.keys(sent).length > 0 ? [sent] : (tool.plan.security ?? []);
  const inHeaders = Object.values(upstreamOf(tool, visit).headers).flatMap(secretsNamedIn);
  const missing = [
    [...new Set(alternatives.map(unset))].filter(Boolean).join(', or '),
    ...inHeaders.filter((name) => !variable(visit.env, name)),
  ];
  const names = missing.filter(Boolean).join(' and ');
  return names ? `The gateway lacks a credential for this call. Its owner must set the secret ${names}.` : undefined;
}

function namesOf(scheme: Scheme, exchanges: boolean): string {
  const client = `${scheme.variable}_CLIENT_ID and ${scheme.variable}_CLIENT_SECRET`;
  if (exchanges) return client;
  return scheme.type === 'oauth' ? `${scheme.variable} (or ${client})` : scheme.variable;
}
