import type { JsonObject } from '../../json.ts';
import type { Field, Remark } from './example.ts';
import type { Secrets } from './secrets.ts';

export interface Credential extends Field {
  in: 'header' | 'query';
}

/** They sign each request or answer a challenge, which a stored secret cannot do. */
const SIGNATURES = /^(?:OAuth(?= +(?:oauth_|realm))|Hawk|AWS4-HMAC-SHA256|EG1-HMAC-SHA256)(?= )/i;

interface Known {
  name: string;
  scheme: JsonObject;
  /** The scheme and the server that it is for. */
  use: string;
  variable?: string;
}

/** The security schemes of one file. Two servers never share one, lest one get the other's secret. */
export class Schemes {
  readonly #secrets: Secrets;
  readonly #known: Known[] = [];

  constructor(secrets: Secrets) {
    this.#secrets = secrets;
  }

  get all(): JsonObject {
    return Object.fromEntries(this.#known.map(({ name, scheme }) => [name, scheme]));
  }

  /** A Security Requirement Object that asks for all of `credentials`. */
  requirement(credentials: Credential[], server: string, flows: JsonObject | undefined, remark: Remark): JsonObject {
    // A request has one Authorization header, and the first to claim it wins.
    const winner = credentials.find(isAuthorization);
    const names = credentials
      .filter((each) => !isAuthorization(each) || each === winner)
      .flatMap((credential) => {
        const signature = credential === winner && SIGNATURES.exec(credential.value ?? '')?.[0];
        if (!signature) return [this.#nameOf(credential, server, flows)];
        remark(
          `the gateway cannot make ${signature} signatures, so no credential is sent`,
          'use a token or a key, if the API takes one',
        );
        return [];
      });
    return Object.fromEntries(names.map((name) => [name, []]));
  }

  #nameOf(credential: Credential, server: string, flows?: JsonObject): string {
    const [wanted, scheme] = schemeOf(credential, flows);
    const host = server.replace(/^.*?:\/\/|\/.*/g, '');
    const use = `${JSON.stringify(scheme).toLowerCase()} ${host}`;
    const variable = this.#secrets.variableIn(credential.value ?? '');
    const alike = this.#known.filter((each) => each.use === use);
    // Two variables are two secrets. Two pasted values are more often one secret at two times.
    const same = alike.find((each) => each.variable === variable) ?? alike.find((each) => !variable || !each.variable);
    if (same) {
      same.variable ??= variable;
      return same.name;
    }
    const name = this.#freeName(wanted, (alike.length > 0 && variable) || host);
    this.#known.push({ name, scheme, use, variable });
    return name;
  }

  /** Each name becomes that of a variable, where case and punctuation are lost, and `url` is taken. */
  #freeName(wanted: string, qualifier: string): string {
    const legal = (text: string): string => text.replace(/[^A-Za-z\d-]+/g, '_').replace(/^_|_$/g, '') || 'key';
    const folded = (text: string): string => text.replace(/[_-]/g, '').toLowerCase();
    const taken = new Set(['url', ...this.#known.map(({ name }) => folded(name))]);
    let name = legal(wanted);
    for (let n = 1; taken.has(folded(name)); n++) name = legal(`${wanted} ${qualifier} ${n > 1 ? n : ''}`);
    return name;
  }
}

function isAuthorization({ name, in: location }: Credential): boolean {
  return location === 'header' && name.toLowerCase() === 'authorization';
}

function schemeOf(credential: Credential, flows?: JsonObject): [name: string, scheme: JsonObject] {
  const { name, value = '', in: location } = credential;
  const word = isAuthorization(credential) && /^[A-Za-z][A-Za-z-]{1,15}(?= +\S)|^(?:bearer|basic)\b/i.exec(value)?.[0];
  if (word && flows) return ['oauth2', { type: 'oauth2', flows }];
  if (word) {
    const scheme = /^(?:bearer|basic)$/i.test(word) ? word.toLowerCase() : word;
    return [`${word.toLowerCase()}Auth`, { type: 'http', scheme }];
  }
  if (location === 'header' && name.toLowerCase() === 'cookie') {
    // Of several cookies, nothing says which one signs in, so the whole header is the secret.
    const only = /^([\w.-]+)=[^;]*;? *$/.exec(value)?.[1];
    if (only) return [only, { type: 'apiKey', in: 'cookie', name: only }];
  }
  return [name, { type: 'apiKey', in: location, name }];
}
