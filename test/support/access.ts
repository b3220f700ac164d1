import { exportJWK, generateKeyPair, SignJWT } from 'jose';
import { newKey, recordNameOf } from '../../worker/access/key-record.ts';
import { notes } from './gateway.ts';

/** The notes API behind these schemes. By default every operation needs all of them. */
export const secured = (
  securitySchemes: object,
  security: object[] = [Object.fromEntries(Object.keys(securitySchemes).map((name) => [name, []]))],
) => notes({ components: { securitySchemes }, security });

export const bearer = (token: string) => ({ headers: { authorization: `Bearer ${token}` } });

/** Stands in for the KV namespace. */
export function keyStore() {
  const records = new Map<string, string>();
  return {
    env: { GATEWAY_KEYS: { get: async (name: string) => records.get(name) ?? null } },
    async add(product: string, more: object = {}) {
      const key = newKey();
      records.set(
        await recordNameOf(key),
        JSON.stringify({ version: 1, product, app: `${product} app`, created: '2026-01-01T00:00:00.000Z', ...more }),
      );
      return key;
    },
  };
}

export const ISSUER = 'https://issuer.example';
export const SIGN_IN = { type: 'openIdConnect', openIdConnectUrl: `${ISSUER}/.well-known/openid-configuration` };

/** An authorization server as a function, for the gateway's `fetch`. */
export async function fakeIssuer() {
  const keys: any[] = [];
  let signer: any;
  const issuer = {
    seen: [] as string[],
    async rotate() {
      const { publicKey, privateKey } = await generateKeyPair('ES256');
      signer = { kid: `key${keys.length}`, privateKey };
      keys.push({ ...(await exportJWK(publicKey)), kid: signer.kid });
    },
    token: (claims: object = {}, header: object = {}) =>
      new SignJWT({
        iss: ISSUER,
        aud: 'https://gateway.example/mcp',
        sub: 'user-1',
        scope: 'read',
        exp: Math.floor(Date.now() / 1000) + 3600,
        ...claims,
      })
        .setProtectedHeader({ alg: 'ES256', kid: signer.kid, ...header })
        .sign(signer.privateKey),
    answer({ url }: Request) {
      if (!url.startsWith(ISSUER) || url.endsWith('/token')) return undefined;
      issuer.seen.push(new URL(url).pathname);
      return Response.json(
        url.endsWith('/jwks')
          ? { keys }
          : { issuer: ISSUER, jwks_uri: `${ISSUER}/jwks`, token_endpoint: `${ISSUER}/token` },
      );
    },
  };
  await issuer.rotate();
  return issuer;
}
