import type { OAuthOptions, Options, UpstreamOptions } from './api.ts';
import type { Catalog, SignInSummary } from './catalog.ts';
import { getOwn } from './json.ts';
import { checkOptions, OptionError } from './options.ts';

/** Options with their defaults filled in. */
export interface Settings extends Required<Omit<Options, 'oauth' | 'upstream' | 'apis'>> {
  /** Absent where the mode is `off`. */
  oauth?: OAuthSettings;
  /** By the index of the API. Header names are in lower case. */
  upstreams: Required<UpstreamOptions>[];
}

export type OAuthSettings = OAuthOptions & SignInSummary & { mode: 'verify' | 'forward' };

/** How a value in `upstream.headers` names a secret. */
export const SECRET_REFERENCE = /\$\{(\w+)\}/g;

/** Throws an `OptionError` for what is wrong, alone or together. */
export function settle(options: Options, catalog: Catalog): Settings {
  checkOptions(options);
  const settings: Settings = {
    base_path: withoutLastSlash(options.base_path ?? '/mcp'),
    allowed_origins: options.allowed_origins ?? [],
    public: options.public ?? false,
    console: options.console ?? false,
    check_app_authentication: !!(options.check_app_authentication || options.check_app_authorization),
    check_app_authorization: options.check_app_authorization ?? false,
    products: options.products ?? {},
    oauth: oauthOf(options.oauth ?? {}, catalog),
    upstreams: catalog.apis.map(({ name }) => upstreamOf(options.upstream, getOwn(options.apis, name)?.upstream)),
    tool_mode: options.tool_mode ?? 'direct',
    writes: options.writes ?? 'allow',
    keep_results: options.keep_results ?? false,
    custom: options.custom ?? {},
    max_result_bytes: options.max_result_bytes ?? 102_400,
    fetch: options.fetch ?? ((url, init) => fetch(url, init)),
    log: options.log ?? ((line) => console.log(line)),
  };
  checkHeaders(options, settings);
  return settings;
}

export function withoutLastSlash(path: string): string {
  return path.length > 1 && path.endsWith('/') ? path.slice(0, -1) : path;
}

function oauthOf(oauth: OAuthOptions, { signIn, apis }: Catalog): OAuthSettings | undefined {
  const mode = oauth.mode ?? (signIn || oauth.issuer ? 'verify' : 'off');
  if (mode === 'off') return undefined;
  if (!signIn && !oauth.issuer) {
    throw new OptionError(`oauth.mode is ${mode}, but the description names no sign-in: set oauth.issuer`);
  }
  // Where the description asks for none, the sign-in guards the gateway as a whole.
  const summary = signIn ?? { apis: [...apis.keys()], scopes: [], everyTool: true };
  if (mode === 'forward' && summary.apis.length > 1) {
    const names = summary.apis.map((index) => apis[index]?.name).join(', ');
    throw new OptionError(
      `oauth.mode=forward would send one token to several APIs (${names}): use verify, or a gateway for each`,
    );
  }
  if (mode === 'forward' && oauth.token_exchange) throw new OptionError('oauth.token_exchange needs oauth.mode=verify');
  return { ...oauth, ...summary, mode, issuer: oauth.issuer ?? signIn?.issuer };
}

function upstreamOf(common: UpstreamOptions = {}, own: UpstreamOptions = {}): Required<UpstreamOptions> {
  const headers = [common, own].flatMap((each) => Object.entries(each.headers ?? {}));
  return {
    timeout_ms: own.timeout_ms ?? common.timeout_ms ?? 30_000,
    retries: own.retries ?? common.retries ?? 2,
    cache_ttl: own.cache_ttl ?? common.cache_ttl ?? 0,
    headers: Object.fromEntries(headers.map(([name, value]) => [name.toLowerCase(), value])),
    forward_headers: (own.forward_headers ?? common.forward_headers ?? []).map((name) => name.toLowerCase()),
  };
}

function checkHeaders(options: Options, { upstreams, oauth, check_app_authentication }: Settings): void {
  const secret = Object.entries(options.upstream?.headers ?? {}).find(([, value]) => value.match(SECRET_REFERENCE));
  if (secret && upstreams.length > 1) {
    throw new OptionError(
      `upstream.headers.${secret[0]} would send one secret to every API: set it under apis.<api>.upstream.headers`,
    );
  }
  const forwarded = upstreams.flatMap((each) => each.forward_headers);
  const own =
    (oauth && forwarded.includes('authorization') && 'authorization') ||
    (check_app_authentication && forwarded.includes('x-apikey') && 'x-apikey');
  if (own)
    throw new OptionError(
      `upstream.forward_headers names ${own}, which carries the caller's credential for the gateway: remove it`,
    );
}
