// A schema laid flat: a list of forms, each of one type, with no union or reference left at the top.
import type { Json, Schema, SchemaType } from '../../worker/catalog.ts';
import type { Schemas } from '../../worker/registry.ts';
import { Checker } from '../../worker/request/check/checker.ts';
import { choicesOf, hasType, typesOf } from '../../worker/request/check/types.ts';
import { rangeOf } from './bounds.ts';
import { Interner } from './interner.ts';

/** `number` takes in `integer`. */
const EVERY_TYPE: SchemaType[] = ['string', 'number', 'boolean', 'object', 'array', 'null'];
/** Unions that stand together multiply. Past this many forms, the rest are compared one by one. */
const MAX_FORMS = 256;
/** A range of so few integers is compared as a list of them. */
const MAX_COUNTED = 256;

/** What a value may be, where it must meet several schemas at once. */
export interface Domain {
  forms: Form[];
  /** Whether the runtime takes the value as it stands. */
  fits(value: Json): boolean;
  /** Another domain of the same catalog. */
  of(schemas: Schema[]): Domain;
}

export interface Form {
  domain: Domain;
  type: SchemaType;
  /** Their own keywords all hold. Their `allOf` and `anyOf` have been spent. */
  parts: Schema[];
  /** Unions that hold too, and were not multiplied out. */
  unions: Schema[];
  /** All that it allows, where that can be listed. */
  values?: Json[];
}

type Term = Pick<Form, 'parts' | 'unions'>;

export function domainsOf(schemas: Schemas): Domain['of'] {
  const interner = new Interner<Schema, Domain>((all) => {
    let forms: Form[] | undefined;
    const domain: Domain = {
      of,
      fits: (value) => all.every((schema) => new Checker(schemas).fits(value, schema)),
      get forms(): Form[] {
        forms ??= together(all, []).flatMap((term) => formsOf(term, domain));
        return forms;
      },
    };
    return domain;
  });

  function of(list: Schema[]): Domain {
    return interner.of(list.map((schema) => schemas.resolve(schema)));
  }

  function together(list: Schema[], above: Schema[]): Term[] {
    return list.reduce((terms: Term[], schema) => times(terms, termsOf(schema, above), schema), [EMPTY]);
  }

  function termsOf(written: Schema, above: Schema[]): Term[] {
    const schema = schemas.resolve(written);
    if (above.includes(schema)) return [EMPTY];
    const { allOf = [], anyOf } = schema;
    const trail = [...above, schema];
    const own = together(allOf, trail).map(({ parts, unions }) => ({ parts: [schema, ...parts], unions }));
    const branches = anyOf?.flatMap((branch) => termsOf(branch, trail));
    return branches ? times(own, branches, { anyOf }) : own;
  }

  return of;
}

const EMPTY: Term = { parts: [], unions: [] };

function times(left: Term[], right: Term[], source: Schema): Term[] {
  const isTooMany = left.length > 1 && right.length > 1 && left.length * right.length > MAX_FORMS;
  const factors = isTooMany ? [{ parts: [], unions: [source] }] : right;
  return left.flatMap((a) =>
    factors.map((b) => ({ parts: [...a.parts, ...b.parts], unions: [...a.unions, ...b.unions] })),
  );
}

function formsOf(term: Term, domain: Domain): Form[] {
  let types = EVERY_TYPE;
  for (const part of term.parts) {
    const own = typesOf(part);
    if (own) types = [...new Set(types.flatMap((type) => common(type, own)))];
  }
  return types.flatMap((type) => {
    const candidates = valuesOf(type, term.parts);
    const isSure = term.parts.length === 1 && Object.keys(term.parts[0] ?? {}).every(isPlainKeyword);
    const values = isSure ? candidates : candidates?.filter(domain.fits);
    return values?.length === 0 ? [] : [{ ...term, domain, type, values }];
  });
}

/** With these alone, each listed value fits. Asking the validator would take a long list squared. */
function isPlainKeyword(keyword: string): boolean {
  return keyword === 'type' || keyword === 'enum';
}

function common(type: SchemaType, others: SchemaType[]): SchemaType[] {
  if (others.includes(type) || (type === 'integer' && others.includes('number'))) return [type];
  return type === 'number' && others.includes('integer') ? ['integer'] : [];
}

function valuesOf(type: SchemaType, parts: Schema[]): Json[] | undefined {
  const [choices] = parts
    .map(choicesOf)
    .filter((list) => list !== undefined)
    .sort((a, b) => a.length - b.length);
  if (choices) return choices.filter((value) => hasType(value, [type]));
  if (type === 'null') return [null];
  if (type === 'boolean') return [true, false];
  if (type !== 'integer') return undefined;
  const [low, high] = rangeOf(parts, true);
  const length = high.value - low.value + 1;
  return length <= MAX_COUNTED ? Array.from({ length }, (_, n) => low.value + n) : undefined;
}
