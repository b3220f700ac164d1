// The keywords that limit one value and hold no subschema.
import type { Schema, SchemaType } from '../../worker/catalog.ts';
import type { Gap } from './gaps.ts';
import { patternWithin } from './patterns.ts';
import type { Wording } from './wording.ts';

const SIZES: Partial<Record<SchemaType, 'Length' | 'Items' | 'Properties'>> = {
  string: 'Length',
  array: 'Items',
  object: 'Properties',
};

interface End {
  value: number;
  exclusive: boolean;
}

/** Each value that the parts give to a keyword. */
export function every<Key extends keyof Schema>(parts: Schema[], keyword: Key): NonNullable<Schema[Key]>[] {
  return parts.map((part) => part[keyword]).filter((value) => value !== undefined && value !== null);
}

/** The lowest and the highest number. Both ends of a range of integers are inside it. */
export function rangeOf(parts: Schema[], whole: boolean): [End, End] {
  const unsigned = every(parts, 'x-format').includes('uint64') ? [0] : [];
  const end = (sign: number, inclusive: number[], exclusive: number[]): End => {
    const tightest = (bounds: number[]): number => Math.max(...bounds.map((bound) => sign * bound));
    const [closed, open] = [tightest(inclusive), tightest(exclusive)];
    if (whole) return { value: sign * Math.max(Math.ceil(closed), Math.floor(open) + 1), exclusive: false };
    return { value: sign * Math.max(closed, open), exclusive: Number.isFinite(open) && open >= closed };
  };
  return [
    end(1, [...every(parts, 'minimum'), ...unsigned], every(parts, 'exclusiveMinimum')),
    end(-1, every(parts, 'maximum'), every(parts, 'exclusiveMaximum')),
  ];
}

/** Where `to` limits a value of this type more than `from` does. */
export function boundGaps(type: SchemaType, from: Schema[], to: Schema[], wording: Wording): Gap[] {
  const gaps: Gap[] = [];
  const differs = (topic: string, had: unknown, has: unknown): void => {
    gaps.push({ topic, message: wording.changed(topic, had, has) });
  };

  const size = SIZES[type];
  if (size) {
    const least = (parts: Schema[]): number => Math.max(0, ...every(parts, `min${size}`));
    const most = (parts: Schema[]): number => Math.min(...every(parts, `max${size}`));
    const needed = type === 'object' ? new Set(every(from, 'required').flat()).size : 0;
    if (least(to) > Math.max(least(from), needed)) differs(`min${size}`, least(from) || undefined, least(to));
    if (most(to) < Math.min(most(from), type === 'object' ? room(from) : Number.POSITIVE_INFINITY)) {
      differs(`max${size}`, shown({ value: most(from), exclusive: false }), most(to));
    }
  }
  if (type === 'integer' || type === 'number') {
    const [had, has] = [rangeOf(from, type === 'integer'), rangeOf(to, type === 'integer')];
    if (isTighter(had[0], has[0], 1)) differs('minimum', shown(had[0]), shown(has[0]));
    if (isTighter(had[1], has[1], -1)) differs('maximum', shown(had[1]), shown(has[1]));
    const steps = every(from, 'multipleOf');
    for (const step of every(to, 'multipleOf')) {
      const divides = (other: number): boolean => Number.isInteger(Number((other / step).toPrecision(12)));
      if (!steps.some(divides) && !(type === 'integer' && divides(1))) differs('multipleOf', steps[0], step);
    }
  }
  if (type === 'string') {
    const patterns = every(from, 'pattern');
    for (const pattern of every(to, 'pattern')) {
      if (![...patterns, ''].some((each) => patternWithin(each, pattern))) differs('pattern', patterns[0], pattern);
    }
  }
  const isUnique = (parts: Schema[]): boolean => every(parts, 'uniqueItems').includes(true);
  if (type === 'array' && isUnique(to) && !isUnique(from) && Math.min(...every(from, 'maxItems')) > 1) {
    gaps.push({ topic: 'uniqueItems', message: wording.demanded('have items that all differ') });
  }
  // No format is checked, so a change of one is looked for only among the harmless ones.
  const [had, has] = [from, to].map((parts) => every(parts, 'x-format')[0]);
  if (wording.reversed && had !== has) differs('format', had, has);
  return gaps;
}

/** How many fields an object can have. */
function room(parts: Schema[]): number {
  const closed = parts.filter((part) => part.additionalProperties === false && !part.patternProperties);
  return Math.min(...closed.map(({ properties = {} }) => Object.keys(properties).length));
}

function isTighter(had: End, has: End, sign: number): boolean {
  return has.value === had.value ? has.exclusive && !had.exclusive : sign * has.value > sign * had.value;
}

function shown({ value, exclusive }: End): string | undefined {
  return Number.isFinite(value) ? `${value}${exclusive ? ' (exclusive)' : ''}` : undefined;
}
