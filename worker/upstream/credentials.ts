import type { Scheme } from '../catalog.ts';
import { ToolError } from '../outcome.ts';
import type { Tool } from '../registry.ts';
import { SECRET_REFERENCE } from '../settings.ts';
import { type Visit, variable } from '../visit.ts';
import { basic } from './basic.ts';
import { obtainToken } from './grants.ts';
import { type Requirement, schemesOf, secretsNamedIn, sourceOf, upstreamOf } from './schemes.ts';

/** What is added to a request for the API's own origin, and to no other. */
export interface Credentials {
  headers: Record<string, string>;
  /** Each `name=value`, encoded. */
  query: string[];
  cookies: string[];
  /** What must not come back to the caller. */
  secrets: string[];
  /** Each forgets a token that the gateway obtained, so that the next request gets a new one. */
  renewals: (() => void)[];
}

export async function credentialsFor(
  requirement: Requirement,
  tool: Tool,
  visit: Visit,
  signal: AbortSignal,
): Promise<Credentials> {
  const credentials: Credentials = { headers: {}, query: [], cookies: [], secrets: [], renewals: [] };
  for (const [name, template] of Object.entries(upstreamOf(tool, visit).headers)) {
    const names = secretsNamedIn(template);
    const secrets = names.map((each) => variable(visit.env, each) ?? '');
    if (!secrets.every(Boolean)) continue;
    credentials.secrets.push(...secrets);
    const value = template.replace(SECRET_REFERENCE, (_, each: string) => variable(visit.env, each) ?? '');
    credentials.headers[name] = sendable(value, names.join(' or '));
  }
  for (const [scheme, scopes] of schemesOf(requirement, tool)) {
    const source = sourceOf(scheme, tool, visit);
    let secret: string | undefined;
    if (source === 'caller') secret = visit.caller.token?.value;
    else if (source === 'secret') secret = variable(visit.env, scheme.variable);
    else if (source) {
      const { token, forget } = await obtainToken(
        { scheme, scopes, exchange: source === 'exchange', signal },
        tool,
        visit,
      );
      credentials.renewals.push(forget);
      secret = token;
    }
    if (secret) place(secret, scheme, credentials);
  }
  return credentials;
}

function place(secret: string, scheme: Scheme, { headers, query, cookies, secrets }: Credentials): void {
  secrets.push(secret);
  if (scheme.type === 'apiKey') {
    if (scheme.in === 'query') query.push(`${encodeURIComponent(scheme.name)}=${encodeURIComponent(secret)}`);
    else if (scheme.in === 'cookie')
      cookies.push(`${scheme.name}=${sendable(secret, scheme.variable).replace(/[ ;]/g, encodeURIComponent)}`);
    else headers[scheme.name.toLowerCase()] = sendable(secret, scheme.variable);
    // An API that declares its Authorization header as a key takes "Token abc", and may echo "abc".
    secrets.push(secret.replace(/^\w+ /, ''));
    return;
  }
  const word = scheme.type === 'http' ? scheme.scheme : 'Bearer';
  let value = secret.toLowerCase().startsWith(`${word.toLowerCase()} `) ? secret.slice(word.length + 1) : secret;
  if (word.toLowerCase() === 'basic') {
    // Some APIs take a key as the user, with no password.
    const [user = '', password = ''] = secret.split(/:(.*)/s);
    secrets.push(password || user);
    value = basic(`${user}:${password}`);
  }
  secrets.push(value);
  headers.authorization = `${word} ${sendable(value, scheme.variable)}`;
}

/** `fetch` would refuse it too, but would quote the secret in its error. */
function sendable(value: string, source: string): string {
  if (/^[ -~]*$/.test(value)) return value;
  throw new ToolError(
    `The secret ${source} holds a line break or a character beyond ASCII, which a header cannot carry.`,
  );
}
