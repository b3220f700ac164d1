// Settings that are legal, and would surprise their owner once deployed.
import { SECRET_REFERENCE, type Settings } from '../../worker/settings.ts';
import type { Compilation } from '../compile/index.ts';
import { didYouMean, type Warn } from '../problem.ts';
import { credentialsOf } from './secrets.ts';

const CREDENTIAL_HEADER = /authorization|cookie|token|secret|api-?key|password/;

export function reviewAccess({ catalog }: Compilation, settings: Settings, warn: Warn): void {
  const { check_app_authentication, oauth, upstreams } = settings;
  const [credential] = credentialsOf(catalog, settings);
  if (credential && !check_app_authentication && !settings.public && oauth?.mode !== 'verify') {
    warn({
      message: `nothing checks callers, so a stored credential such as ${credential.name} serves this machine alone: once deployed, calls that need it are 403`,
      hint: 'set check_app_authentication=true for API keys, oauth.issuer for a sign-in, or public=true to serve anyone',
    });
  }
  if (oauth && !oauth.issuer) {
    warn({
      message: 'the description asks for a sign-in but implies no single issuer, so nobody can sign in',
      hint: 'set oauth.issuer, or oauth.mode=off',
    });
  }
  for (const [name, value] of new Map(upstreams.flatMap(({ headers }) => Object.entries(headers)))) {
    if (!CREDENTIAL_HEADER.test(name) || value.match(SECRET_REFERENCE)) continue;
    warn({
      message: `upstream.headers.${name} looks like a credential: it would be written into src/index.ts and sent for any caller`,
      hint: `name a secret in its place, as in "Bearer \${UPSTREAM_TOKEN}"`,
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

/** How callers are checked, as rows for the summary. */
export function accessNotes({
  check_app_authentication,
  check_app_authorization,
  oauth,
  public: open,
}: Settings): string[][] {
  const keys = `API keys${check_app_authorization ? ' and products' : ''}: gatewright keys create makes one`;
  const rows = check_app_authentication
    ? [['Access', keys]]
    : oauth
      ? []
      : [['Access', open ? 'anyone, with the stored credentials' : 'anyone']];
  if (!oauth) return rows;
  const verify = "verify checks each token here, and gives the API the gateway's own credential";
  const forward = 'forward passes the token on, for a gateway and an API that count as one resource';
  const [chosen, other] = oauth.mode === 'verify' ? [verify, forward] : [forward, verify];
  return [
    ...rows,
    ['Sign-in', `oauth.mode=${chosen}`],
    ['', `the issuer is ${oauth.issuer ?? 'unknown'}; oauth.issuer corrects it`],
    ['', `oauth.mode=${other}`],
    ['', 'oauth.mode=off asks for no sign-in'],
  ];
}
