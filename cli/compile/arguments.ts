import { withHash } from './names.ts';
import type { Parameter } from './parameters.ts';
import type { Field } from './schema/shape.ts';
import { unaccented } from './text.ts';

const MAX_LENGTH = 64;

/** What tells `date<` from `date>` once both have lost their signs. */
const SIGNS: Record<string, string> = { '<': 'lt', '>': 'gt', '<=': 'lte', '>=': 'gte', '!': 'not', '[]': 'list' };

export interface Argument {
  name: string;
  field: Field;
  required: boolean;
  /** `parameter`: null only means absent. `field`: of the body. `body`: the whole of it. */
  role: 'parameter' | 'field' | 'body';
  /** Said before its description, and never shortened. */
  note?: string;
}

/** A name that every client accepts: `page[size]` gives `page_size`. */
export function argumentName(name: string): string {
  // The MCP SDK drops an argument of this name as it reads a call.
  if (name === '__proto__') return '_proto_';
  if (name.length <= MAX_LENGTH && /^[\w.-]+$/.test(name)) return name;
  const legal = (unaccented(name).match(/[\w.-]+/g) ?? []).join('_');
  return legal && legal.length <= MAX_LENGTH ? legal : withHash(legal || 'argument', name, MAX_LENGTH);
}

/** Names the parameters that are arguments. `reserved` is the body's own argument, if it has one. */
export function nameParameters(parameters: Parameter[], reserved?: string): Map<Parameter, string> {
  const wires = new Set(parameters.map(({ plan }) => plan.name));
  const isFree = (wire: string): boolean => wire !== reserved && argumentName(wire) === wire;
  if (wires.size === parameters.length && [...wires].every(isFree)) {
    return new Map(parameters.map((each) => [each, each.plan.name]));
  }

  const locations = new Map<string, Set<string>>(reserved ? [[reserved, new Set(['body'])]] : []);
  for (const { plan } of parameters) {
    const name = argumentName(plan.name);
    locations.set(name, (locations.get(name) ?? new Set()).add(plan.in));
  }
  const names = new Map<Parameter, string>();
  const taken = new Set(reserved ? [reserved] : []);
  const isShared = ({ plan }: Parameter): boolean => (locations.get(argumentName(plan.name))?.size ?? 0) > 1;
  const isIntact = (each: Parameter): boolean => !isShared(each) && argumentName(each.plan.name) === each.plan.name;
  const counts = new Map<string, number>();
  const plain = (each: Parameter): string =>
    argumentName(`${isShared(each) ? `${each.plan.in} ` : ''}${each.plan.name}`);
  for (const each of parameters) counts.set(plain(each), (counts.get(plain(each)) ?? 0) + 1);

  // Those that need no change choose first.
  for (const each of [...parameters.filter(isIntact), ...parameters.filter((other) => !isIntact(other))]) {
    const { name: wire, in: location } = each.plan;
    let name = plain(each);
    if (!isIntact(each) && counts.get(name) !== 1) {
      const spelled = wire.replace(/[<>]=?|!|\[\]/g, (sign) => ` ${SIGNS[sign]} `);
      if (spelled !== wire) name = argumentName(spelled);
    }
    for (let seed = `${location} ${wire}`; taken.has(name); seed += '+') name = withHash(plain(each), seed, MAX_LENGTH);
    taken.add(name);
    names.set(each, name);
  }
  return names;
}
