import type { Reply } from '../http.ts';
import type { Tool } from '../registry.ts';
import { adviceOnSecrets, type Requirement, schemesOf, sourceOf } from '../upstream/schemes.ts';
import type { Visit } from '../visit.ts';
import { challenge } from './resource.ts';

/** The API's verdict on a forwarded token is a challenge for the client. Any other is for the gateway's owner. */
export function onDenial(
  { status, headers }: Reply,
  requirement: Requirement,
  tool: Tool,
  visit: Visit,
): string | undefined {
  if (status !== 401 && status !== 403) return undefined;
  const schemes = schemesOf(requirement, tool);
  const sources = schemes.map(([scheme]) => sourceOf(scheme, tool, visit));
  const advice = adviceOnSecrets(tool, requirement, visit);
  if (advice) return advice;
  if (sources.includes('caller')) {
    const scopes = schemes.flatMap(([, each]) => each);
    if (status === 401)
      throw challenge(visit, { message: 'The API refused the token. Sign in again.', error: 'invalid_token', scopes });
    if (headers.get('www-authenticate')?.includes('insufficient_scope')) {
      throw challenge(visit, {
        message: `The token lacks a scope for ${tool.name}.`,
        error: 'insufficient_scope',
        scopes,
      });
    }
  }
  if (status === 403 || schemes.length === 0) return undefined;
  const names = schemes.map(([scheme]) => scheme.variable).join(' and ');
  const renews = sources.includes('client') || sources.includes('exchange');
  return renews
    ? "The API refused the gateway's token. The next call gets a new one."
    : `The API refused the gateway's credential. Its owner should check the secret ${names}.`;
}
