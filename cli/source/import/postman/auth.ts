import { isObject, type Json, type JsonObject, member } from '../../../json.ts';
import type { Example, Remark } from '../example.ts';
import type { Secrets } from '../secrets.ts';
import { isCredential } from '../suspects.ts';
import type { Variables } from '../variables.ts';
import { listOf, textOf } from './fields.ts';

/** How the Authorization header opens, for the types whose other settings do not matter here. */
const OPENINGS = new Map([
  ['jwt', 'Bearer token'],
  ['asap', 'Bearer token'],
  ['digest', 'Digest username'],
  ['ntlm', 'NTLM message'],
  ['oauth1', 'OAuth oauth_signature'],
  ['hawk', 'Hawk id'],
  ['awsv4', 'AWS4-HMAC-SHA256 Credential'],
  ['edgegrid', 'EG1-HMAC-SHA256 client_token'],
]);

type Setting = (key: string) => string;
type Auth = Partial<Pick<Example, 'headers' | 'query' | 'flows'>>;

/** What an auth block adds to a request. */
export function authOf(auth: Json | undefined, variables: Variables, secrets: Secrets, remark: Remark): Auth {
  const type = textOf(auth, 'type').toLowerCase();
  // Version 2.1 has a list of entries where 2.0 has a map.
  const block = member(auth, type);
  const settings = isObject(block)
    ? block
    : Object.fromEntries(listOf(auth, type).map((entry) => [textOf(entry, 'key'), textOf(entry, 'value')]));
  const setting: Setting = (key) => variables.resolve(textOf(settings, key));
  for (const key of Object.keys(settings)) if (key !== 'key' && isCredential(key)) secrets.add(setting(key));

  const header = (value: string, name = 'Authorization'): Auth => ({ headers: [{ name, value, secret: true }] });
  const query = (value: string, name: string): Auth => ({ query: [{ name, value, secret: true }] });
  if (type === 'bearer') return header(`Bearer ${setting('token')}`);
  if (type === 'basic') return header(`Basic ${setting('username')}:${setting('password')}`);
  if (type === 'apikey') {
    const name = setting('key').replace(/.*\{\{.*/s, '');
    if (!name) remark('the API key has no name, so it is sent as X-API-Key', 'set "key" in the auth block');
    return (setting('in') === 'query' ? query : header)(setting('value'), name || 'X-API-Key');
  }
  if (type === 'oauth2') {
    if (setting('addTokenTo') === 'queryParams') return query(setting('accessToken'), 'access_token');
    const prefix = setting('headerPrefix').trim() || 'Bearer';
    return {
      ...header(`${prefix} ${setting('accessToken') || 'token'}`),
      flows: /^bearer$/i.test(prefix) ? flowsOf(setting) : undefined,
    };
  }
  const opening = OPENINGS.get(type);
  if (opening) return header(opening);
  if (type && type !== 'noauth')
    remark(`the auth type "${type}" is unknown, so no credential is sent`, 'use bearer, basic, apikey or oauth2');
  return {};
}

/** Without usable URLs, the token is a plain bearer token. */
function flowsOf(setting: Setting): JsonObject | undefined {
  const url = (key: string): string | undefined => /^https?:\/\/[^\s{}@?#]+(?=$|\?)/.exec(setting(key))?.[0];
  const [authorizationUrl, tokenUrl] = [url('authUrl'), url('accessTokenUrl')];
  const names = setting('scope').split(/[\s,]+/);
  const scopes = Object.fromEntries(names.filter((name) => name && !name.includes('{{')).map((name) => [name, '']));
  const grant = setting('grant_type') || 'authorization_code';
  if (grant === 'client_credentials' && tokenUrl) return { clientCredentials: { tokenUrl, scopes } };
  if (grant === 'implicit' && authorizationUrl) return { implicit: { authorizationUrl, scopes } };
  if (!grant.startsWith('authorization_code') || !authorizationUrl || !tokenUrl) return undefined;
  return { authorizationCode: { authorizationUrl, tokenUrl, scopes } };
}
