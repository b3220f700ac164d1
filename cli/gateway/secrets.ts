import { SIGNING_SECRET } from '../../worker/bindings.ts';
import type { Catalog, Scheme } from '../../worker/catalog.ts';
import { SECRET_REFERENCE, type Settings } from '../../worker/settings.ts';
import { isSignIn } from '../../worker/upstream/schemes.ts';

export interface Secret {
  name: string;
  description: string;
}

/** All that the gateway reads from its environment, apart from each API's URL. */
export function secretsOf(catalog: Catalog, settings: Settings): Secret[] {
  const servers = (catalog.targets ?? []).flatMap((target) => target.servers);
  const all = [
    ...credentialsOf(catalog, settings),
    ...servers.flatMap(({ name, variable }) =>
      variable ? [{ name: variable, description: `the base URL of the server ${name}` }] : [],
    ),
    ...(settings.writes === 'confirm'
      ? [{ name: SIGNING_SECRET, description: '32 or more random characters, which sign confirmations' }]
      : []),
  ];
  return [...new Map(all.map((secret) => [secret.name, secret])).values()];
}

/** The secrets that go to an API. */
export function credentialsOf(catalog: Catalog, settings: Settings): Secret[] {
  const { upstreams, oauth } = settings;
  const ofSchemes = catalog.apis.flatMap(({ schemes }, api) =>
    Object.values(schemes).flatMap((scheme) => {
      const signsIn = isSignIn(scheme, api, catalog, settings);
      if (signsIn && oauth?.mode === 'forward') return [];
      return signsIn && oauth?.token_exchange
        ? clientOf(scheme.variable, 'which exchanges tokens')
        : secretsOfScheme(scheme);
    }),
  );
  const ofHeaders = upstreams
    .flatMap(({ headers }) => Object.entries(headers))
    .flatMap(([header, value]) =>
      Array.from(value.matchAll(SECRET_REFERENCE), ([, name = '']) => ({
        name,
        description: `the secret in the header ${header}`,
      })),
    );
  return [...ofSchemes, ...ofHeaders];
}

function secretsOfScheme(scheme: Scheme): Secret[] {
  const name = scheme.variable;
  if (scheme.type === 'apiKey') {
    const carrier = scheme.in === 'query' ? 'query parameter' : scheme.in;
    return [{ name, description: `the API key for the ${carrier} ${scheme.name}` }];
  }
  if (scheme.type === 'http') {
    const isBasic = scheme.scheme.toLowerCase() === 'basic';
    return [{ name, description: isBasic ? 'user:password' : `a ${scheme.scheme} token` }];
  }
  if (scheme.clientCredentialsUrl) return clientOf(name, `or set ${name} to an access token`);
  return [{ name, description: 'an OAuth access token' }];
}

function clientOf(name: string, remark: string): Secret[] {
  return [
    { name: `${name}_CLIENT_ID`, description: `the OAuth client's id (${remark})` },
    { name: `${name}_CLIENT_SECRET`, description: "the OAuth client's secret" },
  ];
}
