// What render tells the owner about access.
import { expect, test } from 'vitest';
import { summaryOf } from '../../cli/commands/summary.ts';
import { ISSUER, SIGN_IN, secured } from '../support/access.ts';
import { notes } from '../support/gateway.ts';
import { rendered, set, spec } from '../template/support.ts';

const BEARER = { type: 'http', scheme: 'bearer' };
const SECRET_HEADER = 'upstream.headers.x-token=${UPSTREAM_TOKEN}';

function partly(security: object[]) {
  const description = secured({ main: SIGN_IN, key: BEARER }, [{ main: ['read'] }]);
  description.paths['/notes'].get.security = security;
  return description;
}

const APIS = {
  open: notes(),
  bearer: secured({ main: BEARER }),
  'sign-in': secured({ main: SIGN_IN }),
  'one open tool': partly([]),
  'one tool with a key': partly([{ key: [] }]),
  'one tool with either': partly([{ key: [] }, { main: [] }]),
  'two issuers': secured({ a: SIGN_IN, b: { ...SIGN_IN, openIdConnectUrl: 'https://other.example' } }),
};

const render = (api: string, values: string[]) =>
  rendered({ settings: [spec(APIS[api]), ...set(...values)], dryRun: true });

test.each([
  ['open', [], undefined],
  ['bearer', [], /nothing checks callers.*UPSTREAM_MAIN.*403/],
  ['open', [SECRET_HEADER], /nothing checks callers.*UPSTREAM_TOKEN/],
  ['bearer', ['public=true'], undefined],
  ['bearer', ['check_app_authentication=true'], undefined],
  ['bearer', [`oauth.issuer=${ISSUER}`], undefined],
  ['bearer', [`oauth.issuer=${ISSUER}`, 'oauth.mode=forward'], undefined],
  ['sign-in', [], undefined],
  ['sign-in', ['oauth.mode=off'], /nothing checks callers/],
  ['sign-in', ['oauth.mode=forward'], undefined],
  ['one tool with a key', ['oauth.mode=forward'], /nothing checks callers.*UPSTREAM_KEY/],
  ['one tool with a key', [], /no sign-in.*listNotes.*403.*whatever the scopes/],
  ['one tool with either', [], undefined],
  ['one open tool', [], undefined],
  ['one open tool', [SECRET_HEADER], /no sign-in.*listNotes/],
  ['two issuers', [], /no single issuer/],
  ['sign-in', ['oauth.issuer=http://id.example'], /not on https/],
  ['sign-in', ['oauth.issuer=http://localhost:9000'], undefined],
  ['sign-in', ['oauth.issuer=https://login.microsoftonline.com/common/v2.0'], /no single tenant/],
  ['open', ['upstream.headers.Authorization=Bearer abc'], /authorization looks like a credential/],
  ['open', ['check_app_authorization=true'], /no products/],
  ['open', ['check_app_authorization=true', 'products.a.mcp_tools=getNote,getNot'], /"getNot", which is no/],
  ['open', ['check_app_authentication=true', 'products.a.mcp_tools=*'], /restricts nobody/],
  ['open', ['products.a.rate_limit.limit=1'], /limits nobody/],
])('%s with %j warns of %s', async (api, values, warning) => {
  expect((await render(api, values)).warnings).toEqual(warning ? [expect.stringMatching(warning)] : []);
});

test.each([
  ['open', [], /Access +anyone\n +Secrets +none/],
  ['bearer', ['public=true'], /Access +anyone, with the stored credentials/],
  ['bearer', ['check_app_authorization=true'], /Access +API keys and products: gatewright keys create/],
  ['sign-in', [], /has signed in\n +Sign-in +oauth.mode=verify.*issuer.example.*mode=forward.*mode=off/s],
  ['sign-in', ['oauth.mode=forward'], /sends a token\n +Sign-in +oauth.mode=forward.*mode=verify.*Secrets +none/s],
  ['one tool with a key', ['public=true'], /Access +anyone, where .* no sign-in, with the stored credentials/],
  ['bearer', [`oauth.issuer=${ISSUER}`, 'oauth.token_exchange=true'], /Secrets +UPSTREAM_MAIN_CLIENT_ID, \w+_SECRET/],
])('%s with %j is summed up as %s', async (api, values, summary) => {
  expect(summaryOf(await render(api, values), 'out', true)).toMatch(summary);
});
