import type { Catalog, Scheme } from '../../worker/catalog.ts';

export interface Secret {
  name: string;
  description: string;
}

/** The variables that hold the credentials of a catalog's APIs. */
export function secretsOf(catalog: Catalog): Secret[] {
  return catalog.apis.flatMap((api) => Object.values(api.schemes).flatMap(secretsOfScheme));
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
  if (!scheme.clientCredentialsUrl) return [{ name, description: 'an OAuth access token' }];
  return [
    { name: `${name}_CLIENT_ID`, description: `the OAuth client's id (or set ${name} to an access token)` },
    { name: `${name}_CLIENT_SECRET`, description: "the OAuth client's secret" },
  ];
}
