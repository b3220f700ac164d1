/** They steer the sign-in and permit nothing, so many issuers leave them out of an access token. */
const PROTOCOL_SCOPES = ['openid', 'offline_access'];

/** Whether a verified token with the scopes `held` has one that a description names. */
export function hasScope(held: string[], scope: string): boolean {
  // Entra is asked for api://<app>/read, and writes read. The audience has settled which app it is.
  return PROTOCOL_SCOPES.includes(scope) || held.includes(scope) || held.includes(scope.replace(/^api:\/\/.+\//, ''));
}
