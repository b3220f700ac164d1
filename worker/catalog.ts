// Where the compiler and the runtime meet. Types only: a catalog is plain data.

export type { SearchIndex, SearchTable, SourceRole } from './search/layout.ts';

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

/** Whatever is large is JSON text, so that a cold start parses only the tool that is called. */
export interface Catalog {
  /** The layout. A catalog is always rendered beside the runtime that reads it. */
  version: 1;
  server: { name: string; title: string; version: string; instructions?: string };
  apis: Api[];
  tags: Tag[];
  /** In the order of `tools/list`. */
  tools: ToolEntry[];
  /** Each a `Schema`. A `$ref` is an index into this list. */
  schemas: string[];
  /** A `SearchIndex`. */
  searchIndex: string;
  /** Present where a tool asks for a sign-in. */
  signIn?: SignInSummary;
  targets?: Target[];
}

export type ToolEntry = [name: string, listing: string, plan: string, card: string];

/** A tool in brief. */
export interface Card {
  method: string;
  path: string;
  summary: string;
  /** Indexes into `Catalog.tags`. An operation with none is filed under the subject of its path. */
  tags: number[];
  readOnly: boolean;
}

export interface Tag {
  /** With the API's name in front, where there are several. */
  name: string;
  /** The name of its tool in grouped mode. */
  tool: string;
  description?: string;
}

export interface Api {
  /** Its key under `specs`, or empty where `spec` gives the only one. */
  name: string;
  title: string;
  /**
   * The base URL, with no slash at the end. Absent where nothing names an absolute one. Any base URL may be
   * `service://<worker>/<path>`, for the Worker that is bound as `UPSTREAM_SERVICE_<WORKER>`.
   */
  url?: string;
  /** The variable that replaces every server of this API at run time. */
  urlVariable: string;
  /** The security schemes that its tools use, by their names in the description. */
  schemes: Record<string, Scheme>;
}

/** `variable` holds the credential. Client credentials add `_CLIENT_ID` and `_CLIENT_SECRET` to its name. */
export type Scheme = { variable: string } & (
  | { type: 'apiKey'; in: 'header' | 'query' | 'cookie'; name: string }
  /** `scheme` is the word that opens the Authorization header: `Basic`, `Bearer`. */
  | { type: 'http'; scheme: string }
  | { type: 'oauth'; clientCredentialsUrl?: string; signIn?: SignIn }
);

/** Where a person signs in: OpenID Connect, or an OAuth flow with a sign-in page. */
export interface SignIn {
  openIdConnectUrl?: string;
  authorizationUrl?: string;
  tokenUrl?: string;
}

export interface SignInSummary {
  /** Indexes into `Catalog.apis`. */
  apis: number[];
  /** Absent where the descriptions imply none, or several. */
  issuer?: string;
  /** Enough to call every tool. */
  scopes: string[];
  /** No tool can be called without a token. */
  everyTool: boolean;
}

/** Several servers that stand in for each other: an `x-target` with a `LoadBalancer`. */
export interface Target {
  algorithm: 'RoundRobin' | 'Weighted' | 'LeastConnection';
  /** Failures in a row that take a server out of the rotation. With 0 it never leaves. */
  maxFailures: number;
  unhealthy: number[];
  servers: TargetServer[];
  monitor?: Monitor;
}

export interface TargetServer {
  name: string;
  url?: string;
  /** Holds the URL, where the description gives none. */
  variable?: string;
  weight: number;
  fallback: boolean;
}

export interface Monitor {
  intervalMs: number;
  timeoutMs: number;
  failureThreshold: number;
  method: string;
  path: string;
  port?: number;
  success: number[];
}

/** A tool as `tools/list` shows it. */
export interface Listing {
  name: string;
  title: string;
  description: string;
  inputSchema: Schema;
  /**
   * Says only `type` (always with `null` below the root), `properties`, `items`, `additionalProperties` (a schema, never
   * at the root) and `description`, since clients throw on a reply that breaks it. A reply that is no object stands
   * under `result`.
   */
  outputSchema?: Schema;
  annotations: { readOnlyHint: boolean; destructiveHint: boolean; idempotentHint: boolean; openWorldHint: boolean };
}

/** How a call becomes an HTTP request, and how to read the reply. */
export interface Plan {
  /** An index into `Catalog.apis`. */
  api: number;
  /** In upper case. */
  method: string;
  /** The path template as the description writes it, for people to read. */
  path: string;
  /** The base URL, where the operation's is not the API's. */
  server?: string;
  /** An index into `Catalog.targets`. It wins over `server`. */
  target?: number;
  /** The path to send: text that is already percent-encoded, and indexes into `parameters`. */
  route: (string | number)[];
  /** A query that the path template fixes, already encoded, with no `?`. */
  query?: string;
  /** In the order they are sent. */
  parameters: ParameterPlan[];
  body?: BodyPlan;
  /** The full schema of the arguments: an object whose `properties` name every one. */
  input: Schema;
  accept?: string;
  /** The schema of an XML success reply. Its root has `xml.name` where the description gives or implies one. */
  xmlReply?: Schema;
  /** What `Listing.outputSchema` would be, where the listing has none. */
  reply?: Schema;
  /** Alternatives. Each maps the schemes it needs together to their scopes; an empty one needs nothing. */
  security?: Record<string, string[]>[];
  /** From `x-mcp`. */
  settings?: ToolSettings;
}

export interface ToolSettings {
  select?: string;
  format?: 'json' | 'table';
  timeout_ms?: number;
  cache_ttl?: number;
  rate_limit?: RateLimit;
}

export interface RateLimit {
  limit: number;
  /** In seconds. Cloudflare counts over these two alone. Default: 60. */
  period?: 10 | 60;
}

/** OpenAPI's styles, and Swagger's list separated by tabs. The three delimited ones may stand in any location. */
export type Style =
  | 'simple'
  | 'label'
  | 'matrix'
  | 'form'
  | 'cookie'
  | 'deepObject'
  | 'spaceDelimited'
  | 'pipeDelimited'
  | 'tabDelimited';

export interface Serialization {
  style: Style;
  explode: boolean;
  allowReserved?: true;
}

export interface ParameterPlan extends Serialization {
  /** Its name on the wire. */
  name: string;
  in: 'path' | 'query' | 'querystring' | 'header' | 'cookie';
  /** The argument that gives its value, unless the value is `fixed`. */
  argument?: string;
  fixed?: Json;
  /** Replaces `style` and `explode`. */
  content?: Media;
  /** The path template says that the value spans segments: `{name+}`, `{+name}`, `{name=a/*}`. */
  segments?: true;
}

export interface Media {
  /** The Content-Type to send. Never a wildcard. */
  type: string;
  /** `lines` is a list sent as one JSON text a line. `bytes` is given as base64. */
  kind: 'json' | 'lines' | 'xml' | 'form' | 'multipart' | 'text' | 'bytes';
  /** Of the whole value. For XML, its root has `xml.name`. */
  schema: Schema;
  /** For forms and multipart, by field. */
  encoding?: Record<string, Encoding>;
}

export interface Encoding {
  /** As the description writes it: it may be a list, or hold wildcards. */
  contentType?: string;
  /** Present where the description sets `style`, `explode` or `allowReserved`. It wins over `contentType`. */
  serialization?: Serialization;
}

export interface BodyPlan extends Media {
  required: boolean;
  /** The argument that is the whole body, or the arguments that are its fields, in the schema's order. */
  from: string | [argument: string, field: string][];
  /** What `input` cannot say of fields that stand apart. Checked on the body, once there is one. */
  rules?: Schema;
}

export type SchemaType = 'null' | 'boolean' | 'integer' | 'number' | 'string' | 'array' | 'object';

/**
 * JSON Schema 2020-12, with OpenAPI's dialects translated: `allOf` is merged where it can be, `oneOf` is `anyOf`, null
 * is allowed through `type`, `enum` or an `anyOf` branch, and every pattern compiles with the `u` flag.
 */
export interface Schema {
  /** An index into `Catalog.schemas`, as text. It stands alone, and never leads to another `$ref`. */
  $ref?: string;
  type?: SchemaType | SchemaType[];
  enum?: Json[];
  const?: Json;
  anyOf?: Schema[];
  allOf?: Schema[];
  not?: Schema;
  if?: Schema;
  then?: Schema;
  else?: Schema;
  properties?: Record<string, Schema>;
  patternProperties?: Record<string, Schema>;
  additionalProperties?: Schema | false;
  propertyNames?: Schema;
  required?: string[];
  dependentRequired?: Record<string, string[]>;
  minProperties?: number;
  maxProperties?: number;
  items?: Schema;
  prefixItems?: Schema[];
  contains?: Schema;
  minItems?: number;
  maxItems?: number;
  uniqueItems?: boolean;
  minLength?: number;
  maxLength?: number;
  pattern?: string;
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  multipleOf?: number;

  // In plans alone.
  /** `format`, under a name that the validator does not assert. `binary` is raw bytes, given as base64. */
  'x-format'?: string;
  xml?: Xml;

  // In listings, except that a plan keeps `contentMediaType` for bytes.
  description?: string;
  format?: string;
  default?: Json;
  examples?: Json[];
  deprecated?: boolean;
  contentEncoding?: string;
  contentMediaType?: string;
}

/** OpenAPI 3.2's XML Object. The older `attribute` and `wrapped` are translated. */
export interface Xml {
  /** Absent: the name of the property that holds it. */
  name?: string;
  namespace?: string;
  prefix?: string;
  /** Absent: `none` for a list, otherwise `element`. */
  nodeType?: 'element' | 'attribute' | 'text' | 'cdata' | 'none';
}
