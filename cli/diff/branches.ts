// Which form of a union stands for which, when one version is held against another.
import type { Json } from '../json.ts';
import type { Form } from './forms.ts';
import { namesOf, schemasOf } from './members.ts';

interface Traits {
  names: Set<string>;
  /** The fields that have one value, such as `kind: "van"`, as JSON text. */
  tags: Map<string, string>;
  signature: string;
}

const known = new WeakMap<Form, Traits>();
const indexes = new WeakMap<Form[], Map<string, Form[]>>();

/** The forms of `others` that could take in `form`, the likeliest first. A wide union is mostly settled by the first. */
export function* counterparts(form: Form, others: Form[]): Generator<Form> {
  const twins = twinsOf(form, others);
  const place = twins.length > 1 ? twinsOf(form, form.domain.forms).indexOf(form) : 0;
  const likeliest = twins[place] ?? twins[0];
  if (likeliest) yield likeliest;

  const { names, tags } = traitsOf(form);
  const isChoice = form.domain.forms.some((each) => each !== form && each.type === form.type);
  const shared = (other: Form): number => [...traitsOf(other).names].filter((name) => names.has(name)).length;
  const contradicts = (other: Form): boolean =>
    [...traitsOf(other).tags].some(([name, value]) => (tags.get(name) ?? value) !== value);
  const rest = others.filter((other) => other !== likeliest && takes(other, form) && !(isChoice && contradicts(other)));
  yield* rest.sort((a, b) => shared(b) - shared(a));
}

/** How a message names a form that has no counterpart. */
export function labelOf(form: Form): string {
  const [tag] = traitsOf(form).tags;
  return tag ? `the object whose ${tag[0]} is ${tag[1]}` : 'an object';
}

export function takes(outer: Form, { type, parts }: Form): boolean {
  if (outer.type === type || (outer.type === 'number' && type === 'integer')) return true;
  return outer.type === 'integer' && type === 'number' && parts.some(({ multipleOf }) => Number.isInteger(multipleOf));
}

function twinsOf(form: Form, forms: Form[]): Form[] {
  const index = indexes.get(forms) ?? new Map<string, Form[]>();
  for (const each of index.size === 0 ? forms : []) {
    const { signature } = traitsOf(each);
    if (!index.get(signature)?.push(each)) index.set(signature, [each]);
  }
  indexes.set(forms, index);
  return index.get(traitsOf(form).signature) ?? [];
}

function traitsOf(form: Form): Traits {
  let traits = known.get(form);
  if (!traits) {
    const names = form.type === 'object' ? namesOf(form).sort() : [];
    const tags = new Map<string, string>();
    for (const name of names) {
      const [value, more] = onlyValues(form, name);
      if (value !== undefined && more === undefined) tags.set(name, JSON.stringify(value));
    }
    traits = { names: new Set(names), tags, signature: JSON.stringify([form.type, names, [...tags.values()]]) };
    known.set(form, traits);
  }
  return traits;
}

function onlyValues(form: Form, name: string): Json[] {
  const { forms } = form.domain.of(schemasOf(form, name));
  return forms.length === 1 ? (forms[0]?.values ?? []) : [];
}
