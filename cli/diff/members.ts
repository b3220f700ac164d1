// The fields of an object and the items of a list.
import type { Schema } from '../../worker/catalog.ts';
import { getOwn } from '../../worker/json.ts';
import { schemasByPattern } from '../../worker/request/check/members.ts';
import { every } from './bounds.ts';
import type { Form } from './forms.ts';
import { type Gap, stepTo } from './gaps.ts';
import type { Wording } from './wording.ts';

const TEXT: Schema = { type: 'string' };

export interface Members {
  gaps: Gap[];
  /** A member, with the schemas that it must meet on each side. */
  inner: [step: string, from: Schema[], to: Schema[]][];
}

export function namesOf({ parts }: Form): string[] {
  return [...new Set(every(parts, 'properties').flatMap(Object.keys))];
}

/** What the form says of a field: nothing where it only lets it through, or refuses it. */
export function schemasOf({ parts }: Form, name: string): Schema[] {
  if (parts.some((part) => part.additionalProperties === false && spoken(part, name).length === 0)) return [];
  return parts.flatMap((part) => spoken(part, name));
}

function spoken(part: Schema, name: string): Schema[] {
  const declared = getOwn(part.properties, name);
  const schemas = [...(declared ? [declared] : []), ...schemasByPattern(name, part)];
  const { additionalProperties: other } = part;
  // `additionalProperties: true` says no more than silence does.
  return schemas.length === 0 && other && Object.keys(other).length > 0 ? [other] : schemas;
}

/** A field that an open object stops naming is lost, though it still passes. One that it starts to name was never sent. */
export function fieldsOf(from: Form, to: Form, wording: Wording): Members {
  const { gaps, inner }: Members = { gaps: presenceGaps(from, to, wording), inner: [] };
  const known = new Set(namesOf(from));
  const isFreeForm = to.parts.every((part) => !part.properties && (!part.type || part.additionalProperties));
  for (const name of new Set([...known, ...namesOf(to)])) {
    const [had, has] = [schemasOf(from, name), schemasOf(to, name)];
    if (had.length === 0) continue;
    if (has.length > 0) inner.push([stepTo(name), had, has]);
    else if (!isFreeForm) gaps.push({ step: stepTo(name), topic: 'presence', message: wording.lost });
  }

  const patterns = (form: Form): string[] => every(form.parts, 'patternProperties').flatMap(Object.keys);
  for (const pattern of new Set([...patterns(from), ...patterns(to), undefined])) {
    const [had, has] = [unnamed(from, pattern), unnamed(to, pattern)];
    if (!had) continue;
    const fields = pattern === undefined ? 'fields that it does not name' : `fields that match ${pattern}`;
    if (has) inner.push(['.*', had, has]);
    else gaps.push({ topic: fields, message: wording.refused(fields) });
  }
  const names = (form: Form): Schema[] => [TEXT, ...every(form.parts, 'propertyNames')];
  if (names(to).length > 1) inner.push([' (the names of its fields)', names(from), names(to)]);
  return { gaps, inner };
}

/** What the fields of a pattern, or those of no name or pattern, must meet. Undefined where there may be none. */
function unnamed({ parts }: Form, pattern: string | undefined): Schema[] | undefined {
  const own = parts.map(
    (part) =>
      (pattern === undefined ? undefined : getOwn(part.patternProperties, pattern)) ?? part.additionalProperties,
  );
  return own.includes(false) ? undefined : own.filter((schema) => typeof schema === 'object');
}

function presenceGaps(from: Form, to: Form, wording: Wording): Gap[] {
  const gaps: Gap[] = [];
  const [known, sent] = [new Set(namesOf(from)), new Set(every(from.parts, 'required').flat())];
  for (const name of new Set(every(to.parts, 'required').flat())) {
    const isNew = !known.has(name) && schemasOf(to, name).length > 0;
    // In reverse, that is a field that was removed, which has been told.
    if (sent.has(name) || (isNew && wording.reversed)) continue;
    const message = isNew ? 'was added, and is required' : wording.demanded('be given');
    gaps.push({ step: stepTo(name), topic: 'presence', message });
  }

  const had = every(from.parts, 'dependentRequired');
  for (const [key, others] of every(to.parts, 'dependentRequired').flatMap((each) => Object.entries(each))) {
    if (known.size > 0 && !known.has(key) && schemasOf(from, key).length === 0) continue;
    for (const name of others) {
      if (name === key || sent.has(name) || had.some((each) => getOwn(each, key)?.includes(name))) continue;
      gaps.push({ step: stepTo(name), topic: `with ${key}`, message: wording.demanded(`be given with ${key}`) });
    }
  }
  return gaps;
}

export function itemsOf(from: Form, to: Form): Members {
  const at = ({ parts }: Form, index: number): Schema[] =>
    parts.flatMap((part) => part.prefixItems?.[index] ?? part.items ?? []);
  const fixed = Math.max(0, ...every([...from.parts, ...to.parts], 'prefixItems').map(({ length }) => length));
  const length = Math.min(fixed + 1, ...every(from.parts, 'maxItems'));
  const inner: Members['inner'] = Array.from({ length }, (_, n) => [
    n < fixed ? `[${n}]` : '[]',
    at(from, n),
    at(to, n),
  ]);
  return { gaps: [], inner };
}
