// Whether all that one schema takes is taken by another. Where that cannot be shown, it counts as a gap.
import type { Schema } from '../../worker/catalog.ts';
import { boundGaps, every } from './bounds.ts';
import { counterparts, labelOf, takes } from './branches.ts';
import type { Domain, Form } from './forms.ts';
import { type Examination, type Gap, type Pair, pairing } from './gaps.ts';
import { fieldsOf, itemsOf } from './members.ts';
import { listed, type Wording } from './wording.ts';

export function inclusion(wording: Wording): (from: Domain, to: Domain) => Pair {
  const domains = pairing(examineDomains);
  const forms = pairing(examineForms);

  function examineDomains(from: Domain, to: Domain): Examination {
    const { gaps, needs }: Examination = { gaps: [], needs: [] };
    const allowed = new Set(to.forms.flatMap(({ values = [] }) => values));
    for (const form of from.forms) {
      const refused = form.values?.filter((value) => !allowed.has(value) && !to.fits(value));
      if (refused?.length === 0) continue;
      const others = to.forms.find((other) => takes(other, form));
      if (!others) gaps.push({ topic: 'type', message: wording.changed('type', typesOf(from, to), typesOf(to, from)) });
      else if (refused) gaps.push(...valueGaps(form, others, listed(refused), wording));
      else if (!counterparts(form, to.forms).next().done) needs.push({ step: '', candidates: pairsFor(form, to) });
      else gaps.push({ topic: labelOf(form), message: wording.refused(labelOf(form)) });
    }
    return { gaps, needs };
  }

  function* pairsFor(form: Form, to: Domain): Generator<Pair> {
    for (const other of counterparts(form, to.forms)) yield forms(form, other);
  }

  function examineForms(from: Form, to: Form): Examination {
    const gaps = [...boundGaps(from.type, from.parts, to.parts, wording), ...ruleGaps(from, to, wording)];
    if (to.values && gaps.every(({ topic }) => topic === 'format')) {
      gaps.push({ topic: 'enum', message: wording.demanded(`be one of ${listed(to.values)}`) });
    }
    const pair = (had: Schema[], has: Schema[]): Pair => domains(from.domain.of(had), to.domain.of(has));
    const members = from.type === 'object' ? fieldsOf(from, to, wording) : from.type === 'array' && itemsOf(from, to);
    const { inner, gaps: missing } = members || { inner: [], gaps: [] };
    const needs = inner
      .filter(([, , has]) => has.length > 0)
      .map(([step, had, has]) => ({ step, candidates: [pair(had, has)] }));

    const oneOf = (had: Schema[], has: Schema, topic: string, demand: string): void => {
      if (had.length > 0) needs.push({ step: '', candidates: had.map((each) => pair([each], [has])) });
      else gaps.push({ topic, message: wording.demanded(demand) });
    };
    for (const union of to.unions) oneOf(from.unions, union, 'anyOf', 'meet one more union');
    for (const item of from.type === 'array' ? every(to.parts, 'contains') : []) {
      oneOf(every(from.parts, 'contains'), item, 'contains', 'contain a certain item');
    }
    return { gaps: [...missing, ...gaps], needs };
  }

  return domains;
}

/** A bound that has moved says more than the values that it shuts out. */
function valueGaps(from: Form, to: Form, refused: string, wording: Wording): Gap[] {
  const isRange = every([...from.parts, ...to.parts], 'enum').length === 0;
  const bounds = isRange ? boundGaps(from.type, from.parts, to.parts, wording) : [];
  return bounds.length > 0 ? bounds : [{ topic: refused, message: wording.refused(refused) }];
}

/** Conditions hold no references, so equal text means an equal rule. */
function ruleGaps(from: Form, to: Form, wording: Wording): Gap[] {
  const rulesOf = ({ parts }: Form): string[] =>
    parts.flatMap((part) => [
      ...(part.not ? [canonical({ not: part.not })] : []),
      ...(part.if ? [canonical([part.if, part.then, part.else])] : []),
    ]);
  const had = new Set(rulesOf(from));
  return rulesOf(to)
    .filter((rule) => !had.has(rule))
    .map((rule) => {
      const demand = rule.startsWith('[') ? `meet the if, then and else ${rule}` : `meet ${rule}`;
      return { topic: 'condition', message: wording.demanded(demand) };
    });
}

/** Blind to the order of keys, and of the names and values in `required`, `enum` and `type`. */
function canonical(rule: unknown): string {
  return JSON.stringify(rule, (key, value: unknown) => {
    if (Array.isArray(value)) return ['required', 'enum', 'type'].includes(key) ? value.toSorted() : value;
    if (typeof value !== 'object' || value === null) return value;
    return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
  });
}

/** Where both sides take null, as every optional parameter does, it tells nothing of the change. */
function typesOf({ forms }: Domain, other: Domain): string {
  const types = new Set(forms.map(({ type }) => type));
  if (types.has('number')) types.delete('integer');
  if (types.size === 6) return 'any';
  if (types.size > 1 && other.forms.some(({ type }) => type === 'null')) types.delete('null');
  return [...types].join(' or ') || 'none';
}
