import type { JsonObject } from '../../json.ts';
import type { Address } from './address.ts';
import { byName, type Example, type Field, type Remark } from './example.ts';
import { schemaOfFields } from './schema.ts';
import type { Credential } from './schemes.ts';
import type { Secrets } from './secrets.ts';
import { STAND_IN } from './stand-ins.ts';
import { looksLikeToken } from './suspects.ts';

/** The body, the replies or the connection decide these. */
const IMPLIED =
  /^(?:accept|accept-encoding|connection|content-length|content-type|expect|host|keep-alive|postman-token|proxy-.*|te|transfer-encoding|:.*)$/i;
/** What a browser, or a page's monitoring, adds to every request. */
const OF_BROWSER =
  /^(?:sec-.*|accept-language|cache-control|dnt|if-modified-since|if-none-match|origin|pragma|priority|referer|upgrade-insecure-requests|baggage|sentry-trace|traceparent|tracestate|newrelic|b3|x-(?:b3|datadog|newrelic)-.*|x-client-data)$/i;
/** The value of one call would be wrong for the next. */
const PER_CALL =
  /^(?:if-.*|(?:content-)?range|content-md5|digest)$|idempoten|(?:request|correlation|trace)-?id|nonce|date$|timestamp/i;

export interface Parameters {
  parameters: JsonObject[];
  credentials: Credential[];
  /** Keys without a value, such as `?acl`, which name the operation as its path does. */
  switches: string[];
}

export function parametersOf(example: Example, address: Address, secrets: Secrets, remark: Remark): Parameters {
  const result: Parameters = { parameters: [], credentials: [], switches: [] };
  const add = (location: string, fields: [Field, ...Field[]], more?: JsonObject): void => {
    const [{ name, description }] = fields;
    const words = description && { description: secrets.redact(description) };
    result.parameters.push({ name, in: location, ...words, schema: schemaOfFields(fields, secrets), ...more });
  };
  /** Whether the field is dealt with, as a credential or as one without a usable name. */
  const isSetAside = (location: Credential['in'], field: Field, isSecret: boolean): boolean => {
    if (field.name.includes('{{') || looksLikeToken(field.name) || secrets.isKnownIn(field.name)) {
      remark(`a ${location} field whose name is a variable or a secret is left out`, 'write it as a name and a value');
      return true;
    }
    if (isSecret && !field.disabled) result.credentials.push({ ...field, in: location });
    return isSecret;
  };

  for (const field of address.fields) add('path', [field], { required: true });
  for (const fields of byName(example.query)) {
    const [field] = fields;
    const isSecret = fields.some((each) => secrets.isIn(each));
    if (isSetAside('query', field, isSecret)) continue;
    if (field.value === undefined && !field.disabled && !field.description)
      result.switches.push(encodeURIComponent(field.name.toWellFormed()));
    else add('query', fields);
  }
  for (const field of headersOf(example)) {
    const { name, value = '', disabled } = field;
    const varies = disabled || PER_CALL.test(name) || value === '' || STAND_IN.test(value);
    // A header that would be sent as it is must be safe to copy.
    const isSecret =
      secrets.isIn(field) ||
      (!varies && (secrets.redact(value) !== value || /-key$/i.test(name) || /^[\da-f]{32,}$/i.test(value)));
    if (isSetAside('header', field, isSecret)) continue;
    if (varies) add('header', [field]);
    else if (/[^\t -~]/.test(value))
      remark('a header whose value is not ASCII is left out', 'percent-encode the value');
    else add('header', [field], { schema: { type: 'string' }, 'x-mcp': { value } });
  }
  if (address.hasUserinfo)
    result.credentials.push({ in: 'header', name: 'Authorization', value: 'Basic user:password' });
  return result;
}

/** One field for each header that matters. */
function headersOf({ headers }: Example): Field[] {
  const isBrowser = headers.some(
    ({ name, value = '' }) => /^sec-(?:ch|fetch)-/i.test(name) || /^Mozilla\/.*\(/.test(value),
  );
  const own = headers.filter(({ name }) => !IMPLIED.test(name) && !(isBrowser && OF_BROWSER.test(name)));
  return byName(own, (name) => name.toLowerCase()).map((fields) => {
    const [first] = fields;
    if (/^authorization$/i.test(first.name)) return fields.at(-1) ?? first;
    const value = fields.map((field) => field.value ?? '').join(/^cookie$/i.test(first.name) ? '; ' : ', ');
    return { ...first, value, secret: fields.some(({ secret }) => secret) };
  });
}
