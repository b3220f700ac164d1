// Which branch of a union was meant.

import type { Schema } from '../../catalog.ts';
import { isRecord } from '../../json.ts';
import type { Fault, Path } from './fault.ts';
import { choicesOf } from './types.ts';

export interface Attempt {
  branch: Schema;
  faults: Fault[];
}

/** A wrong tag, such as `kind: "van"` on a bike, outweighs any number of other faults. */
const WRONG_TAG = 1000;

const samePath = (a: Path, b: Path): boolean => a.length === b.length && a.every((key, index) => key === b[index]);

/** How many of the value's fields the schema declares. */
export function overlap(value: unknown, { properties }: Schema): number {
  return properties && isRecord(value) ? Object.keys(value).filter((key) => Object.hasOwn(properties, key)).length : 0;
}

/** Whether a branch speaks of every field of the value, rather than letting some pass as undeclared. */
export function covers(value: unknown, branch: Schema): boolean {
  if (!isRecord(value) || !branch.properties || branch.additionalProperties) return true;
  return overlap(value, branch) === Object.keys(value).length;
}

/** The faults of the branch that fits best, widened by what the others would have taken in the same place. */
export function bestFaults(value: unknown, attempts: Attempt[]): Fault[] {
  const ofItsType = attempts.filter(({ faults }) => !mismatchAt([], faults));
  const ranked = (ofItsType.length > 0 ? ofItsType : attempts)
    .map(({ branch, faults }) => ({ faults, cost: costOf(faults) - overlap(value, branch) }))
    .sort((a, b) => a.cost - b.cost);
  const [best] = ranked;
  if (!best) return [];

  return best.faults.map((fault) => {
    if (fault.kind === 'mismatch') {
      const wanted = ranked.map(({ faults }) => mismatchAt(fault.path, faults));
      return wanted.every((each) => each !== undefined) ? { ...fault, wanted: [...new Set(wanted.flat())] } : fault;
    }
    if (fault.kind !== 'missing' || best.faults.length > 1) return fault;
    const parent = fault.path.slice(0, -1);
    const names = ranked.flatMap(({ faults: [only, more], cost }) => {
      const asGood = cost === best.cost && !more && only?.kind === 'missing';
      return asGood && samePath(only.path.slice(0, -1), parent) ? [String(only.path.at(-1))] : [];
    });
    const instead = [...new Set(names)].filter((name) => name !== fault.path.at(-1));
    return instead.length > 0 ? { ...fault, instead } : fault;
  });
}

function mismatchAt(path: Path, faults: Fault[]): Schema[] | undefined {
  for (const fault of faults) if (fault.kind === 'mismatch' && samePath(fault.path, path)) return fault.wanted;
  return undefined;
}

function costOf(faults: Fault[]): number {
  const isTag = (fault: Fault): boolean =>
    fault.kind === 'mismatch' && fault.path.length === 1 && fault.wanted.every((each) => choicesOf(each)?.length === 1);
  return faults.reduce((cost, fault) => cost + (isTag(fault) ? WRONG_TAG : 1), 0);
}
