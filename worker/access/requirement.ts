import type { Scheme } from '../catalog.ts';
import { Refusal } from '../outcome.ts';
import type { Tool } from '../registry.ts';
import { hasSecretHeaders, type Requirement, schemesOf, sourceOf, takesToken } from '../upstream/schemes.ts';
import type { Visit } from '../visit.ts';
import { isTrusted } from './caller.ts';
import { challenge } from './resource.ts';
import { hasScope } from './scopes.ts';

const UNCHECKED =
  'This gateway holds a credential for the API, and uses it only for callers that it has checked. Its owner has three ways ' +
  'out: require API keys (check_app_authentication=true), verify OAuth tokens (oauth.mode=verify), or let anyone use the ' +
  'credential (public=true).';

/** Picks the security requirement that this call will meet. Throws a `Refusal` where the caller may meet none. */
export function chooseRequirement(tool: Tool, visit: Visit): Requirement {
  const sources = (requirement: Requirement): ReturnType<typeof sourceOf>[] =>
    schemesOf(requirement, tool).map(([scheme]) => sourceOf(scheme, tool, visit));
  const isStored = (requirement: Requirement): boolean =>
    sources(requirement).some((source) => source && source !== 'caller');
  const isComplete = (requirement: Requirement): boolean => sources(requirement).every(Boolean);
  const isOpen = (requirement: Requirement): boolean =>
    isComplete(requirement) && (!isStored(requirement) || isTrusted(visit));

  const allowed = afterSignIn(tool, visit, isOpen);
  // One that needs nothing comes last, so that a credential is sent where it is optional. With none set, the call is
  // still tried.
  const chosen =
    allowed.find((each) => sources(each).length > 0 && isOpen(each)) ??
    allowed.find(isOpen) ??
    allowed.find(isComplete) ??
    allowed.find((each) => sources(each).some(Boolean)) ??
    {};
  if ((isStored(chosen) || hasSecretHeaders(tool, visit)) && !isTrusted(visit)) {
    const advice = visit.settings.oauth?.mode === 'verify' ? `Sign in before you call ${tool.name}. ` : '';
    throw new Refusal(403, advice + UNCHECKED);
  }
  return chosen;
}

/** The alternatives that the caller's token, or the lack of one, leaves. */
function afterSignIn(tool: Tool, visit: Visit, isOpen: (requirement: Requirement) => boolean): Requirement[] {
  const all = tool.plan.security ?? [];
  const asks = ([scheme]: [Scheme, string[]]): boolean => takesToken(scheme, tool, visit);
  const signIns = all.filter((each) => schemesOf(each, tool).some(asks));
  const [first] = signIns;
  if (!first) return all;

  const others = all.filter((each) => !signIns.includes(each));
  const scopesOf = (requirement: Requirement): string[] =>
    schemesOf(requirement, tool)
      .filter(asks)
      .flatMap(([, scopes]) => scopes);
  const { token } = visit.caller;
  if (!token) {
    if (others.some(isOpen)) return others;
    throw challenge(visit, { message: `Sign in to call ${tool.name}.`, scopes: scopesOf(first) });
  }
  const held = token.claims?.scopes;
  const granted = signIns.filter((each) => !held || scopesOf(each).every((scope) => hasScope(held, scope)));
  if (granted.length > 0) return [...granted, ...others];
  // A stored key must not stand in for a missing scope.
  if (others.some((each) => Object.keys(each).length === 0)) return [{}];
  // The scopes that it has are asked for again, or the next token would lose them.
  const kept = visit.settings.oauth?.scopes.filter((scope) => hasScope(held ?? [], scope)) ?? [];
  throw challenge(visit, {
    message: `${tool.name} needs the scopes: ${scopesOf(first).join(', ')}.`,
    error: 'insufficient_scope',
    scopes: [...new Set([...scopesOf(first), ...kept])],
  });
}
