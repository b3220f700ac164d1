// What an agent could read in one reply, and cannot in another.
import type { SchemaType } from '../../worker/catalog.ts';
import { type Examination, type Found, type Pair, pairing, stepTo } from './gaps.ts';
import type { Version } from './release.ts';
import { type Reply, UNDESCRIBED } from './reply.ts';
import type { Wording } from './wording.ts';

const MAY_BE_CUT = 'is no longer advertised; the folder shows only part of this reply, so it may still be there';

export function replyComparison(wording: Wording): (from: Version, to: Version) => Found[] {
  const pairs: (from: Reply, to: Reply) => Pair = pairing((from, to): Examination => {
    const { gaps, needs }: Examination = { gaps: [], needs: [] };
    const isKept = from.types.length === 0 || (to.types.length > 0 && to.types.every((type) => isAmong(type, from)));
    if (!isKept && !(to.mayBeCut && to.types.length === 0)) {
      gaps.push({ topic: 'type', message: wording.changed('type', typesOf(from), typesOf(to)) });
      // What it held has gone with its type.
      if (!to.types.some((type) => isAmong(type, from))) return { gaps, needs };
    }

    // A list of fields is cut at its end, so what stood before a field that is still shown has gone.
    const fields = [...from.fields];
    const lastShown = fields.findLastIndex(([name]) => to.fields.has(name));
    for (const [index, [name, field]] of fields.entries()) {
      const [step, other] = [stepTo(name), to.fields.get(name)];
      if (other) needs.push({ step, candidates: [pairs(field, other)] });
      else if (!to.mayBeCut || index < lastShown) gaps.push({ step, topic: 'presence', message: wording.lost });
      else if (!wording.reversed) gaps.push({ step, topic: 'presence', message: MAY_BE_CUT, harmless: true });
    }
    for (const [step, key] of CONTENTS) {
      const [had = UNDESCRIBED, has = { ...UNDESCRIBED, mayBeCut: to.mayBeCut }] = [from[key], to[key]];
      if (had !== UNDESCRIBED) needs.push({ step, candidates: [pairs(had, has)] });
    }
    return { gaps, needs };
  });

  return (from, to) => {
    // What a catalog leaves out must not count as lost, so a whole reply is held only against another.
    const had = to.described ? (from.described ?? from.advertised) : from.advertised;
    const has = to.described ?? to.advertised;
    if (had === UNDESCRIBED) return [];
    return pairs(had, has === UNDESCRIBED ? NO_FIELDS : has).gaps();
  };
}

const CONTENTS = [
  ['[]', 'items'],
  ['.*', 'values'],
] as const;

const NO_FIELDS: Reply = { types: ['object'], fields: new Map() };

function isAmong(type: SchemaType, { types }: Reply): boolean {
  return types.includes(type) || (type === 'integer' && types.includes('number'));
}

function typesOf({ types }: Reply): string {
  return types.join(' or ') || 'any';
}
