import type { Schema } from '../../catalog.ts';
import { isRecord } from '../../json.ts';
import type { Schemas } from '../../registry.ts';
import { assertValue } from './assertions.ts';
import { broken, type Fault, type Verdict } from './fault.ts';
import { type CheckMember, checkFields, checkItems, checkPresence } from './members.ts';
import { isUnsafe, ROUNDED } from './numbers.ts';
import { coerce, hasType, typesOf } from './types.ts';
import { type Attempt, bestFaults, covers, overlap } from './union.ts';

/**
 * Coerces and validates in one walk, and never changes what it is given. The walk is ours, not the validator's, which
 * cannot coerce, throws on a bigint, and takes exponential time over a recursive union. One instance serves one call.
 */
export class Checker {
  readonly #schemas: Schemas;
  /** What shared schemas made of values inside branches, the only place where the two can meet twice. */
  #verdicts?: Map<string, Map<unknown, Verdict>>;
  #branches = 0;
  #depth = 0;

  constructor(schemas: Schemas) {
    this.#schemas = schemas;
  }

  check(given: unknown, schema: Schema): Verdict {
    // A hand-written schema may hold these.
    if (typeof schema === 'boolean') return schema ? this.check(given, {}) : refuse(given, broken('is not allowed'));
    if (schema.$ref !== undefined) return this.#shared(given, schema.$ref, this.#schemas.resolve(schema));

    let value = given;
    const types = typesOf(schema);
    if (types && !hasType(value, types)) {
      value = coerce(given, schema, this.#depth);
      if (isUnsafe(given) && types.includes('string')) return refuse(given, broken(ROUNDED));
      if (!hasType(value, types)) return refuse(given, { kind: 'mismatch', path: [], value: given, wanted: [schema] });
    }

    const faults: Fault[] = [];
    if (Array.isArray(value)) value = checkItems(value, schema, this.#member, faults);
    else if (isRecord(value)) value = checkFields(value, schema, this.#member, faults);
    value = this.#combine(value, schema, faults);
    // Last, since a branch may have coerced the value or dropped a null from it.
    if (isRecord(value)) checkPresence(value, schema, faults);
    assertValue(value, schema, faults);
    this.#constrain(value, schema, faults);
    return { value, faults };
  }

  /** Whether the value is valid as it stands. */
  fits(value: unknown, schema: Schema): boolean {
    const verdict = this.#branch(value, schema);
    return verdict.faults.length === 0 && verdict.value === value;
  }

  readonly #member: CheckMember = (value, schema) => {
    this.#depth++;
    const verdict = this.check(value, schema);
    this.#depth--;
    return verdict;
  };

  #branch(value: unknown, schema: Schema): Verdict {
    this.#branches++;
    const verdict = this.check(value, schema);
    this.#branches--;
    return verdict;
  }

  #shared(value: unknown, ref: string, schema: Schema): Verdict {
    if (this.#branches === 0) return this.check(value, schema);
    this.#verdicts ??= new Map();
    const verdicts = this.#verdicts.get(ref) ?? new Map<unknown, Verdict>();
    this.#verdicts.set(ref, verdicts);
    let verdict = verdicts.get(value);
    if (!verdict) {
      // A schema that leads back to itself on the same value has nothing to add.
      verdicts.set(value, { value, faults: [] });
      verdict = this.check(value, schema);
      verdicts.set(value, verdict);
    }
    return verdict;
  }

  /** The subschemas that the value itself must meet. Each may coerce it further. */
  #combine(given: unknown, schema: Schema & { oneOf?: Schema[] }, faults: Fault[]): unknown {
    const union = schema.anyOf ?? schema.oneOf;
    if (!union && !schema.allOf && !schema.if) return given;
    let value = given;
    const take = (verdict: Verdict): void => {
      value = verdict.value;
      faults.push(...verdict.faults);
    };
    for (const part of schema.allOf ?? []) take(this.#branch(value, part));
    if (union) take(this.#union(value, union));
    const consequence = schema.if && (this.fits(value, schema.if) ? schema.then : schema.else);
    if (consequence) take(this.#branch(value, consequence));
    return value;
  }

  /** A branch that takes the value as it stands wins, unless one that coerces it declares more of its fields. */
  #union(value: unknown, branches: Schema[]): Verdict {
    let best: { verdict: Verdict; merit: number } | undefined;
    const attempts: Attempt[] = [];
    for (const each of branches) {
      const verdict = this.#branch(value, each);
      const branch = this.#schemas.resolve(each);
      if (verdict.faults.length > 0) {
        attempts.push({ branch, faults: verdict.faults });
        continue;
      }
      const unchanged = verdict.value === value;
      if (unchanged && covers(value, branch)) return verdict;
      const merit = overlap(value, branch) + (unchanged ? 0.5 : 0);
      if (!best || merit > best.merit) best = { verdict, merit };
    }
    return best?.verdict ?? { value, faults: bestFaults(value, attempts) };
  }

  /** The subschemas that only ask a question, and coerce nothing. */
  #constrain(value: unknown, { not, contains, propertyNames }: Schema, faults: Fault[]): void {
    if (not && this.fits(value, not)) faults.push({ kind: 'ruled', path: [], rule: 'must not match', schema: not });
    if (contains && Array.isArray(value) && !value.some((item) => this.fits(item, contains)))
      faults.push({ kind: 'ruled', path: [], rule: 'must have an item that matches', schema: contains });
    if (!propertyNames || !isRecord(value)) return;
    const key = Object.keys(value).find((each) => !this.fits(each, propertyNames));
    if (key !== undefined)
      faults.push({ kind: 'ruled', path: [key], rule: 'must have a name that matches', schema: propertyNames });
  }
}

function refuse(value: unknown, fault: Fault): Verdict {
  return { value, faults: [fault] };
}
