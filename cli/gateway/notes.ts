import type { Settings } from '../../worker/settings.ts';

/** How callers are checked, as rows for the summary. */
export function accessNotes({
  check_app_authentication,
  check_app_authorization,
  oauth,
  public: open,
}: Settings): string[][] {
  const keys = `API keys${check_app_authorization ? ' and products' : ''}: gatewright keys create makes one`;
  const anyone = oauth ? 'anyone, where an operation asks for no sign-in' : 'anyone';
  // A token that is only forwarded may be any text.
  const signedIn = oauth?.mode === 'verify' ? 'anyone who has signed in' : 'anyone who sends a token';
  const unkeyed = `${oauth?.everyTool ? signedIn : anyone}${open ? ', with the stored credentials' : ''}`;
  const rows = [['Access', check_app_authentication ? keys : unkeyed]];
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
