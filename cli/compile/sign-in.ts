import type { Api, SignIn, SignInSummary } from '../../worker/catalog.ts';
import type { CompiledTool } from './compilation.ts';

/** Each turns the URL of a discovery document, a sign-in page or a token endpoint into its issuer. The first fit wins. */
const ISSUER_SHAPES: [shape: RegExp, issuer: string][] = [
  // Auth0 ends its name in a slash.
  [/^(https:\/\/[^/]+\.auth0\.com)\/.*/, '$1/'],
  // RFC 8414 puts the issuer's path after the well-known part, and OpenID Connect before it.
  [/^(.*?)\/\.well-known\/(?:openid-configuration|oauth-authorization-server)(.*?)\/?$/, '$1$2'],
  // Keycloak
  [/^(.*\/realms\/[^/]+)\/protocol\/openid-connect\/.*/, '$1'],
  // Entra
  [/^(.*)\/oauth2\/v2\.0\/(?:authorize|token)$/, '$1/v2.0'],
  [/^(https:\/\/login\.(?:microsoftonline\.\w+|windows\.net)\/[^/]+)\/oauth2\/(?:authorize|token)$/, '$1/v2.0'],
  // Okta: a custom authorization server. Its organisation's own is at the origin, as most others are.
  [/^(.*\/oauth2\/[^/]+)\/v1\/(?:authorize|token)$/, '$1'],
  // Duende and OpenIddict
  [/^(.*)\/connect\/(?:authorize|token)$/, '$1'],
  [/^(https?:\/\/[^/]+).*/, '$1'],
];

/** What the runtime must know of sign-ins before it has read any plan. */
export function signInOf(tools: CompiledTool[], apis: Api[]): SignInSummary | undefined {
  const asking = new Set<number>();
  const issuers = new Set<string | undefined>();
  const scopes = new Set<string>();
  let everyTool = true;
  for (const { plan } of tools) {
    const alternatives = (plan.security ?? []).map((requirement) =>
      Object.entries(requirement).flatMap(([name, wanted]) => {
        const scheme = apis[plan.api]?.schemes[name];
        return scheme?.type === 'oauth' && scheme.signIn ? [{ signIn: scheme.signIn, wanted }] : [];
      }),
    );
    everyTool &&= alternatives.length > 0 && alternatives.every((each) => each.length > 0);
    for (const { signIn, wanted } of alternatives.find((each) => each.length > 0) ?? []) {
      asking.add(plan.api);
      issuers.add(issuerOf(signIn));
      for (const scope of wanted) scopes.add(scope);
    }
  }
  if (asking.size === 0) return undefined;
  const [issuer] = issuers.size === 1 ? issuers : [];
  return { apis: [...asking], ...(issuer && { issuer }), scopes: [...scopes], everyTool };
}

function issuerOf({ openIdConnectUrl, authorizationUrl, tokenUrl }: SignIn): string | undefined {
  const written = openIdConnectUrl ?? authorizationUrl ?? tokenUrl ?? '';
  if (!URL.canParse(written)) return undefined;
  const { origin, pathname } = new URL(written);
  const url = origin + pathname;
  // Some descriptions give the issuer itself where its discovery document belongs.
  if (openIdConnectUrl && !url.includes('/.well-known/')) return pathname === '/' ? origin : url;
  const [shape, issuer] = ISSUER_SHAPES.find(([each]) => each.test(url)) ?? [];
  return shape && issuer && url.replace(shape, issuer);
}
