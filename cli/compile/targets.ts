// The `x-target` extension, in the form that Apigee's users write. Its mistakes are errors: a slip sends calls astray.
import type { Monitor, Target, TargetServer } from '../../worker/catalog.ts';
import { isObject } from '../json.ts';
import { didYouMean } from '../problem.ts';
import type { Cursor } from './cursor.ts';
import { variableName } from './security.ts';
import { baseUrl } from './url.ts';

const ALGORITHMS = ['RoundRobin', 'Weighted', 'LeastConnection'] as const;

/** A base URL, or servers to balance over. */
export function readTarget(cursor: Cursor, api: string): string | Target {
  if (typeof cursor.value === 'string') return urlAt(cursor);
  allow(cursor, ['URL', 'LoadBalancer', 'HealthMonitor']);
  if (cursor.has('URL') === cursor.has('LoadBalancer'))
    throw cursor.error('x-target needs either a URL or a LoadBalancer');
  if (cursor.has('URL')) {
    if (cursor.has('HealthMonitor'))
      cursor.at('HealthMonitor').warn('a lone URL is not monitored', 'list it under LoadBalancer');
    return urlAt(cursor.at('URL'));
  }

  const balancer = allow(cursor.at('LoadBalancer'), ['Algorithm', 'MaxFailures', 'ServerUnhealthyResponse', 'Server']);
  const written = balancer.text('Algorithm') ?? 'RoundRobin';
  const algorithm = ALGORITHMS.find((each) => each === written || `${each}s` === written);
  if (!algorithm)
    throw balancer.at('Algorithm').error(`there is no algorithm "${written}"`, `use ${ALGORITHMS.join(', ')}`);
  const list = balancer.at('Server');
  const servers = (isObject(list.value) ? [list] : list.items()).map((server) => readServer(server, api));
  if (servers.length === 0)
    throw list.error('the LoadBalancer has no Server', 'list them: Server: [{ name: a, url: "https://a.example" }]');
  const twice = servers.find(({ name }, index) => servers.findIndex((other) => other.name === name) < index);
  if (twice) throw list.error(`two servers are named "${twice.name}"`, 'give each a name of its own');
  const monitor = cursor.has('HealthMonitor') ? readMonitor(cursor.at('HealthMonitor')) : undefined;
  return {
    algorithm,
    maxFailures: number(balancer.at('MaxFailures'), 0) ?? 3,
    unhealthy: statuses(balancer.at('ServerUnhealthyResponse')) ?? [502, 503, 504],
    servers,
    ...(monitor && { monitor }),
  };
}

function readServer(cursor: Cursor, api: string): TargetServer {
  const name = allow(cursor, ['name', 'url', 'weight', 'IsFallback']).text('name');
  if (!name) throw cursor.error('a Server needs a name');
  return {
    name,
    ...(cursor.has('url') ? { url: urlAt(cursor.at('url')) } : { variable: variableName(api, `server ${name} url`) }),
    weight: number(cursor.at('weight'), 1) ?? 1,
    fallback: flag(cursor, 'IsFallback') ?? false,
  };
}

function readMonitor(cursor: Cursor): Monitor | undefined {
  allow(cursor, ['IsEnabled', 'IntervalInSec', 'TimeoutInSec', 'FailureThreshold', 'Request', 'SuccessCodes']);
  if (flag(cursor, 'IsEnabled') === false) return undefined;
  const request = cursor.has('Request') ? allow(cursor.at('Request'), ['Path', 'Verb', 'Port']) : cursor.at('Request');
  const path = request.text('Path') ?? '/';
  if (!/^\/\S*$/.test(path)) throw request.at('Path').error('Path must start with / and hold no space');
  const method = request.text('Verb')?.toUpperCase() ?? 'GET';
  if (!['GET', 'HEAD', 'OPTIONS', 'POST', 'PUT'].includes(method))
    throw request.at('Verb').error(`a probe cannot be a ${method}`, 'use GET');
  const port = number(request.at('Port'), 1, 65_535);
  return {
    intervalMs: (number(cursor.at('IntervalInSec'), 1) ?? 10) * 1000,
    timeoutMs: (number(cursor.at('TimeoutInSec'), 1) ?? 5) * 1000,
    failureThreshold: number(cursor.at('FailureThreshold'), 1) ?? 3,
    method,
    path,
    ...(port && { port }),
    success: statuses(cursor.at('SuccessCodes')) ?? [200],
  };
}

function allow(cursor: Cursor, keys: string[]): Cursor {
  const known = `its keys are ${keys.join(', ')}`;
  if (!isObject(cursor.value)) throw cursor.error('this part of x-target must be an object', known);
  for (const [key, child] of cursor.entries()) {
    if (!keys.includes(key)) throw child.error(`x-target has no key "${key}" here`, didYouMean(key, keys) ?? known);
  }
  return cursor;
}

function urlAt(cursor: Cursor): string {
  return baseUrl(String(cursor.value), (message, hint) => cursor.error(`the URL in x-target ${message}`, hint));
}

/** Apigee's settings are XML, so its users often quote their numbers. */
function number(cursor: Cursor, least: number, most = Number.MAX_SAFE_INTEGER): number | undefined {
  if (cursor.value === undefined) return undefined;
  const value = /^\d+$/.test(String(cursor.value)) ? Number(cursor.value) : Number.NaN;
  if (value >= least && value <= most) return value;
  const range = most === Number.MAX_SAFE_INTEGER ? `of at least ${least}` : `from ${least} to ${most}`;
  throw cursor.error(`${JSON.stringify(cursor.value)} is not a whole number ${range}`);
}

function flag(cursor: Cursor, key: string): boolean | undefined {
  if (cursor.has(key) && cursor.flag(key) === undefined) throw cursor.at(key).error(`${key} must be true or false`);
  return cursor.flag(key);
}

function statuses(cursor: Cursor): number[] | undefined {
  if (cursor.value === undefined) return undefined;
  return (Array.isArray(cursor.value) ? cursor.items() : [cursor]).flatMap((each) => number(each, 100, 599) ?? []);
}
