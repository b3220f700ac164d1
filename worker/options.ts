import type {
  Custom,
  CustomPrompt,
  CustomResource,
  CustomTool,
  OAuthOptions,
  Options,
  Product,
  UpstreamOptions,
} from './api.ts';
import { getOwn, isRecord } from './json.ts';
import { schemaFault } from './schema-fault.ts';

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
    for (const [index, each] of (value as unknown[]).entries()) item(each, `${name}[${index}]`);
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

function shape<T>(rules: Record<keyof T, Rule>, required: (keyof T & string)[] = []): Rule {
  const given = mapOf((key, name) => {
    const found = getOwn<Rule>(rules, key);
    if (!found) throw new OptionError(`there is no option ${name}`);
    return found;
  });
  return (value, name) => {
    given(value, name);
    for (const key of required) rules[key]((value as T)[key], `${name}.${key}`);
  };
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
  rate_limit: shape({ limit: count(1), period: oneOf(10, 60) }, ['limit']),
});

const inputSchema: Rule = (value, name) => {
  const isOfObject = (each: unknown): boolean => isRecord(each) && each.type === 'object' && isRecord(each.properties);
  rule('a schema with type "object" and properties', isOfObject)(value, name);
  const fault = schemaFault(value, name);
  if (fault) throw new OptionError(fault);
  const { properties, required = [] } = value as CustomTool['inputSchema'];
  const isDeclared = (each: unknown): boolean => Object.hasOwn(properties, String(each));
  listOf(rule('the name of a property', isDeclared))(required, `${name}.required`);
};

/** Only one of two with the same `key` could be reached. */
function distinct(key: string, item: Rule): Rule {
  return (value, name) => {
    listOf(item)(value, name);
    const keys = (value as Record<string, unknown>[]).map((each) => each[key]);
    const index = keys.findIndex((each, at) => keys.indexOf(each) < at);
    if (index >= 0) throw new OptionError(`${name}[${index}].${key} repeats "${keys[index]}": change one of them`);
  };
}

const resourceUri = text('a URI such as guide://rules, outside tag://', /^(?!tag:\/\/)[a-z][a-z\d+.-]*:/i);

const customTool = shape<CustomTool>(
  {
    name: text('at most 64 letters, digits, _ or -', /^[A-Za-z_][\w-]{0,63}$/),
    title: word,
    description: word,
    inputSchema,
    annotations: shape({ readOnlyHint: flag, destructiveHint: flag, idempotentHint: flag, openWorldHint: flag }),
    run: hook,
  },
  ['name', 'description', 'inputSchema', 'run'],
);

const custom = shape<Custom>({
  tools: listOf(customTool),
  resources: distinct(
    'uri',
    shape<CustomResource>({ uri: resourceUri, name: word, description: word, mimeType: word, read: hook }, [
      'uri',
      'name',
      'read',
    ]),
  ),
  prompts: distinct(
    'name',
    shape<CustomPrompt>(
      {
        name: word,
        description: word,
        arguments: listOf(shape({ name: word, description: word, required: flag }, ['name'])),
        get: hook,
      },
      ['name', 'get'],
    ),
  ),
});

const options = shape<Options>({
  base_path: text('a path such as /mcp', /^\/[^?#\s"\\]*$/),
  allowed_origins: listOf(
    text('an origin such as https://*.example.com, or *', /^(\*|[a-z][a-z\d+.-]*:\/\/(\*\.)?[^/*?#\s]+\/?)$/i),
  ),
  public: flag,
  console: flag,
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
  tool_mode: oneOf('direct', 'grouped', 'search', 'code'),
  writes: oneOf('allow', 'confirm', 'deny'),
  keep_results: flag,
  max_result_bytes: count(256),
  custom,
  fetch: hook,
  log: hook,
});

export function checkOptions(given: Options): void {
  options(given, '');
}
