import type { OAuthOptions, Options, Product, UpstreamOptions } from './api.ts';
import { getOwn, isRecord } from './json.ts';

/** Throws where `value` is wrong. `name` is its dotted name. */
type Rule = (value: unknown, name: string) => void;

/** A mistake in the options stops the render or the deploy, and so never loosens a running gateway. */
export class OptionError extends TypeError {
  override name = 'OptionError';
}

function rule(expected: string, holds: (value: unknown) => boolean): Rule {
  return (value, name) => {
    if (!holds(value)) throw new OptionError(`${name} must be ${expected}, and is ${JSON.stringify(value)}`);
  };
}

const text = (expected: string, pattern: RegExp): Rule =>
  rule(expected, (value) => typeof value === 'string' && pattern.test(value));
const count = (min: number): Rule =>
  rule(`a whole number, ${min} or more`, (value) => Number.isInteger(value) && Number(value) >= min);
const oneOf = (...choices: unknown[]): Rule => rule(choices.join(' or '), (value) => choices.includes(value));
const flag = oneOf(true, false);
const hook = rule('a function', (value) => typeof value === 'function');
const word = text('text', /./);
const url = rule(
  'an http or https URL',
  (value) => /^https?:\/\/[^\s"\\#]+$/.test(String(value)) && URL.canParse(String(value)),
);

function listOf(item: Rule): Rule {
  return (value, name) => {
    rule('a list', Array.isArray)(value, name);
    for (const each of value as unknown[]) item(each, `each of ${name}`);
  };
}

function mapOf(ruleFor: (key: string, name: string) => Rule): Rule {
  return (value, name) => {
    rule('a map', isRecord)(value, name);
    for (const [key, each] of Object.entries(value as object)) {
      const inner = name ? `${name}.${key}` : key;
      if (each !== undefined) ruleFor(key, inner)(each, inner);
    }
  };
}

function shape<T>(rules: Record<keyof T, Rule>): Rule {
  return mapOf((key, name) => {
    const found = getOwn<Rule>(rules, key);
    if (!found) throw new OptionError(`there is no option ${name}`);
    return found;
  });
}

const headerName = text(
  'the name of a header that HTTP does not set itself',
  /^(?!(host|connection|content-length|transfer-encoding|upgrade|te|keep-alive)$)[\w!#$%&'*+.^`|~-]+$/i,
);

const upstream = shape<UpstreamOptions>({
  timeout_ms: count(1),
  retries: count(0),
  cache_ttl: count(0),
  headers: mapOf((key, name) => {
    headerName(key, name);
    return text(
      `one line of ASCII, where a secret is named as in \${UPSTREAM_TOKEN}`,
      /^(\$\{UPSTREAM_\w+\}|(?!\$\{)[ -~])*$/,
    );
  }),
  forward_headers: listOf(headerName),
});

const product = shape<Product>({
  mcp_tools: listOf(word),
  rate_limit: (value, name) => {
    shape<NonNullable<Product['rate_limit']>>({ limit: count(1), period: oneOf(10, 60) })(value, name);
    count(1)((value as { limit?: number }).limit, `${name}.limit`);
  },
});

const options = shape<Options>({
  base_path: text('a path such as /mcp', /^\/[^?#\s"\\]*$/),
  allowed_origins: listOf(
    text('an origin such as https://*.example.com, or *', /^(\*|[a-z][a-z\d+.-]*:\/\/(\*\.)?[^/*?#\s]+\/?)$/i),
  ),
  public: flag,
  check_app_authentication: flag,
  check_app_authorization: flag,
  products: mapOf(() => product),
  oauth: shape<OAuthOptions>({
    mode: oneOf('verify', 'forward', 'off'),
    issuer: url,
    audience: word,
    resource: url,
    token_exchange: flag,
    token_exchange_audience: word,
  }),
  upstream,
  apis: mapOf(() => shape({ upstream })),
  max_result_bytes: count(1024),
  fetch: hook,
  log: hook,
});

export function checkOptions(given: Options): void {
  options(given, '');
}
