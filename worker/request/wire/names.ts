// An exploded object's keys become names in the request. These are the names that they may not take.

import type { ParameterPlan, Schema, Serialization } from '../../catalog.ts';
import { getOwn, isRecord } from '../../json.ts';
import type { Tool } from '../../registry.ts';
import { listed } from '../check/explain.ts';
import { ANYTHING, schemasByPattern } from '../check/members.ts';
import type { Pair } from './styles.ts';
import { Unsendable, within } from './unsendable.ts';

export function schemaOfParameter({ argument }: ParameterPlan, { plan }: Tool): Schema {
  return (argument !== undefined && getOwn(plan.input.properties, argument)) || ANYTHING;
}

/** What the other parameters, the path template and the credentials are called in the same part of the request. */
export function namesBeside(parameter: ParameterPlan, place: ParameterPlan['in'], tool: Tool): string[] {
  const own = explodedNames(parameter, tool);
  const names: string[] = [];
  for (const other of tool.plan.parameters) {
    if (other === parameter || other.in !== place) continue;
    // Two objects may declare the same field, but a fixed one is never shared.
    const fields = explodedNames(other, tool).filter((name) => other.argument === undefined || !own.includes(name));
    names.push(other.name, ...fields);
  }
  if (place === 'query') names.push(...new URLSearchParams(tool.plan.query).keys());
  for (const scheme of Object.values(tool.api.schemes)) {
    if (scheme.type === 'apiKey' && scheme.in === place) names.push(scheme.name);
    // RFC 6750 §2.3: a server may take a bearer token from the query.
    const bearer = scheme.type === 'oauth' || (scheme.type === 'http' && /^bearer$/i.test(scheme.scheme));
    if (bearer && place === 'query') names.push('access_token');
  }
  return names;
}

function explodedNames(parameter: ParameterPlan, tool: Tool): string[] {
  if (!parameter.explode || parameter.style === 'deepObject' || parameter.content) return [];
  if (isRecord(parameter.fixed)) return Object.keys(parameter.fixed);
  return Object.keys(tool.schemas.resolve(schemaOfParameter(parameter, tool)).properties ?? {});
}

/** ASP.NET ignores case, and PHP reads a full stop or a space as an underscore. */
const asServersRead = (name: string): string => name.trim().toLowerCase().replace(/[. ]/g, '_');

export function refuseTaken(names: string[], taken: string[], shape: Schema = ANYTHING): void {
  const loosely = taken.map(asServersRead);
  for (const name of names) {
    const read = asServersRead(name);
    const poses = getOwn(shape.properties, name)
      ? taken.includes(name)
      : loosely.some((each) => read === each || read.startsWith(`${each}[`));
    if (poses) refuseKey(name, 'is the name of another part of the request: leave it out');
  }
}

/** An object that lists its properties has no others here, unless it says that it has. */
export function refuseUndeclared(keys: string[], shape: Schema): void {
  const declared = Object.keys(shape.properties ?? {});
  if (declared.length === 0 || shape.additionalProperties) return;
  const key = keys.find((each) => !getOwn(shape.properties, each) && schemasByPattern(each, shape).length === 0);
  if (key !== undefined) refuseKey(key, `is not a known field (known: ${listed(declared, 30)})`);
}

export function choosesNames(value: unknown, { style, explode }: Serialization): boolean {
  return isRecord(value) && (explode || style === 'deepObject');
}

/** For the pairs of a value that `choosesNames`. */
export function guardNames(
  name: string,
  pairs: Pair[],
  { style }: Serialization,
  shape: Schema,
  taken: string[],
): void {
  const names = [...new Set(pairs.map(([each]) => each))];
  // A deep object's keys stay below its name, where only a parameter such as `filter[owner]` can be met.
  const deep = style === 'deepObject';
  refuseTaken(names, deep ? taken.filter((each) => each !== name) : taken, shape);
  if (!deep) refuseUndeclared(names, shape);
}

function refuseKey(key: string, text: string): never {
  return within(key, () => {
    throw new Unsendable(text);
  });
}
