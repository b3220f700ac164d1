// Settings that are legal, and would surprise their owner once deployed.
import { isLoopback } from '../../worker/address.ts';
import type { Catalog, Plan } from '../../worker/catalog.ts';
import { type OAuthSettings, SECRET_REFERENCE, type Settings } from '../../worker/settings.ts';
import { isSignIn, secretsNamedIn } from '../../worker/upstream/schemes.ts';
import type { Compilation } from '../compile/index.ts';
import { didYouMean, type Warn } from '../problem.ts';
import { credentialsOf } from './secrets.ts';

const CREDENTIAL_HEADER = /authorization|cookie|token|secret|api-?key|password/;

/** Entra's names for "any tenant". Its tokens name the tenant itself. */
const ANY_TENANT = /^https:\/\/login\.[\w.]+\/(common|organizations|consumers)\//;

export function reviewAccess(compilation: Compilation, settings: Settings, warn: Warn): void {
  if (!settings.check_app_authentication && !settings.public) reviewUnchecked(compilation, settings, warn);
  if (settings.oauth) reviewIssuer(settings.oauth, warn);
  const literal = settings.upstreams
    .flatMap(({ headers }) => Object.entries(headers))
    .filter(([name, value]) => CREDENTIAL_HEADER.test(name) && !value.match(SECRET_REFERENCE));
  for (const name of new Map(literal).keys()) {
    warn({
      message: `upstream.headers.${name} looks like a credential: it would be written into src/index.ts and sent for any caller`,
      hint: `name a secret in its place, as in "Bearer \${UPSTREAM_TOKEN}"`,
    });
  }
}

/** Where stored credentials will be refused to callers. */
function reviewUnchecked({ catalog, tools }: Compilation, settings: Settings, warn: Warn): void {
  const { oauth } = settings;
  if (oauth?.mode !== 'verify') {
    const [credential] = credentialsOf(catalog, settings);
    if (!credential) return;
    const signIn = oauth || catalog.signIn ? 'oauth.mode=verify' : 'oauth.issuer';
    warn({
      message: `nothing checks callers, so a stored credential such as ${credential.name} serves this machine alone: once deployed, calls that need it are 403`,
      hint: `set check_app_authentication=true for API keys, ${signIn} for a sign-in, or public=true to serve anyone`,
    });
  } else if (!oauth.everyTool) {
    const [first, ...more] = tools.filter(({ plan }) => needsStoredAlone(plan, catalog, settings));
    if (!first) return;
    warn({
      message: `a stored credential, and no sign-in, is asked for by ${first.listing.name}${more.length > 0 ? ` and ${more.length} more` : ''}: once deployed, that is 403 until the caller has signed in, and then open whatever the scopes`,
      hint: 'give those operations a sign-in with an overlay, exclude them, or set check_app_authorization=true',
    });
  }
}

/** Whether a tool needs a stored credential, and would never ask its caller to sign in. */
function needsStoredAlone({ api, security = [] }: Plan, catalog: Catalog, settings: Settings): boolean {
  const schemes = Object.entries(catalog.apis[api]?.schemes ?? {});
  const signsIn = (requirement: object): boolean =>
    schemes.some(([name, scheme]) => Object.hasOwn(requirement, name) && isSignIn(scheme, api, catalog, settings));
  if (security.length === 0 || security.some((each) => Object.keys(each).length === 0))
    return Object.values(settings.upstreams[api]?.headers ?? {}).flatMap(secretsNamedIn).length > 0;
  return !security.some(signsIn);
}

function reviewIssuer({ issuer, mode }: OAuthSettings, warn: Warn): void {
  if (!issuer) {
    warn({
      message: 'the description asks for a sign-in but implies no single issuer, so nobody can sign in',
      hint: 'set oauth.issuer, or oauth.mode=off',
    });
  } else if (mode === 'verify' && ANY_TENANT.test(issuer)) {
    warn({
      message: `the issuer ${issuer} names no single tenant, so no token can be verified`,
      hint: "set oauth.issuer, with your tenant's id in the path",
    });
  } else if (issuer.startsWith('http:') && !isLoopback(new URL(issuer).hostname)) {
    warn({
      message: `the issuer ${issuer} is not on https, so anyone on the way to it can pass for it`,
      hint: 'set oauth.issuer to its https URL',
    });
  }
}

export function reviewProducts({ tools }: Compilation, settings: Settings, warn: Warn): void {
  const products = Object.entries(settings.products);
  if (settings.check_app_authorization && products.length === 0) {
    warn({
      message: 'there are no products, so no key may use any tool',
      hint: "add one: --set 'products.full.mcp_tools=*'",
    });
  }
  const names = tools.map(({ listing }) => listing.name);
  for (const [product, { mcp_tools, rate_limit }] of products) {
    if (mcp_tools && !settings.check_app_authorization) {
      warn({ message: `products.${product}.mcp_tools restricts nobody`, hint: 'set check_app_authorization=true' });
    } else if (rate_limit && !settings.check_app_authentication) {
      warn({ message: `products.${product}.rate_limit limits nobody`, hint: 'set check_app_authentication=true' });
    }
    for (const name of mcp_tools?.filter((each) => each !== '*' && !names.includes(each)) ?? []) {
      const hint = didYouMean(name, names) ?? 'gatewright tools lists the names; one from src/custom.ts is fine';
      warn({ message: `products.${product}.mcp_tools names "${name}", which is no generated tool`, hint });
    }
  }
}
