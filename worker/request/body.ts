import type { BodyPlan } from '../catalog.ts';
import { getOwn, setOwn } from '../json.ts';
import type { Schemas } from '../registry.ts';
import { Checker } from './check/checker.ts';
import { broken, type Fault } from './check/fault.ts';
import { type Payload, writeMedia } from './wire/media.ts';
import { Unsendable } from './wire/unsendable.ts';

/** Undefined where there is no body to send, or `faults` says why it cannot be. */
export function writeBody(
  plan: BodyPlan,
  args: Record<string, unknown>,
  schemas: Schemas,
  faults: Fault[],
): Payload | undefined {
  let value = gather(plan, args);
  if (value === undefined && !plan.required) return undefined;
  if (value === undefined) value = emptyValue(plan, schemas);

  if (plan.rules) {
    const verdict = new Checker(schemas).check(value, plan.rules);
    for (const fault of verdict.faults) faults.push(asArguments(fault, plan));
    if (verdict.faults.length > 0) return undefined;
    value = verdict.value;
  }
  try {
    return writeMedia(value, plan, schemas);
  } catch (error) {
    if (!(error instanceof Unsendable)) throw error;
    faults.push(asArguments(broken(error.message, error.path), plan));
    return undefined;
  }
}

function gather({ from }: BodyPlan, args: Record<string, unknown>): unknown {
  if (typeof from === 'string') return getOwn(args, from);
  let body: Record<string, unknown> | undefined;
  for (const [argument, field] of from) {
    const value = getOwn(args, argument);
    if (value === undefined) continue;
    body ??= {};
    setOwn(body, field, value);
  }
  return body;
}

function emptyValue({ kind, schema }: BodyPlan, schemas: Schemas): unknown {
  if (kind === 'text' || kind === 'bytes') return '';
  return kind === 'lines' || schemas.resolve(schema).type === 'array' ? [] : {};
}

/** The caller knows a field by its argument's name. */
function asArguments(fault: Fault, { from }: BodyPlan): Fault {
  if (typeof from === 'string') return { ...fault, path: [from, ...fault.path] };
  const [field, ...below] = fault.path;
  if (field === undefined) return fault;
  const argumentOf = (name: string): string => from.find((pair) => pair[1] === name)?.[0] ?? name;
  const path = [argumentOf(String(field)), ...below];
  if (fault.kind !== 'missing' || below.length > 0) return { ...fault, path };
  return { ...fault, path, instead: fault.instead?.map(argumentOf) };
}
