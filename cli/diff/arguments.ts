import type { Plan, Schema } from '../../worker/catalog.ts';
import { getOwn } from '../../worker/json.ts';
import type { Domain } from './forms.ts';
import type { Found, Pair } from './gaps.ts';
import type { Version } from './release.ts';

/** The calls that `from` takes and `to` does not. */
export function argumentGaps(from: Version, to: Version, include: (from: Domain, to: Domain) => Pair): Found[] {
  const nullless = new Set([...optionalParameters(from.plan), ...optionalParameters(to.plan)]);
  const pairs = [[inputOf(from.plan, nullless), inputOf(to.plan, nullless)], ...bodies(from.plan, to.plan)];
  return pairs.flatMap(([had = {}, has = {}]) =>
    include(from.release.domainOf([had]), to.release.domainOf([has])).gaps(),
  );
}

function optionalParameters({ parameters, input }: Plan): string[] {
  const required = new Set(input.required);
  return parameters.flatMap(({ argument }) => (argument === undefined || required.has(argument) ? [] : [argument]));
}

/** Null for an optional parameter only leaves it out, whether or not its schema allows null. */
function inputOf({ input }: Plan, nullless: Set<string>): Schema {
  const properties = Object.entries(input.properties ?? {}).map(([name, schema]) => [
    name,
    nullless.has(name) ? { anyOf: [schema, { type: 'null' }] } : schema,
  ]);
  return { ...input, properties: Object.fromEntries(properties) };
}

/** The bodies that the calls of `from` make under `to`, and the rules that those must meet there. */
function bodies(from: Plan, { body }: Plan): Schema[][] {
  if (!body?.rules || typeof body.from === 'string') return [];
  const fields = body.from.filter(([argument]) => getOwn(from.input.properties, argument));
  if (fields.length === 0 && !body.required) return [];
  const properties = Object.fromEntries(fields.map(([, field]) => [field, {}]));
  const isSent = ([argument]: [string, string]): boolean =>
    from.input.required?.includes(argument) || (fields.length === 1 && !body.required);
  const sent: Schema = {
    type: 'object',
    properties,
    additionalProperties: false,
    required: fields.filter(isSent).map(([, field]) => field),
    // An optional body is sent only where a field is given.
    minProperties: body.required ? 0 : 1,
    allOf: from.body?.rules ? [from.body.rules] : [],
  };
  return [[sent, { type: 'object', properties, allOf: [body.rules] }]];
}
