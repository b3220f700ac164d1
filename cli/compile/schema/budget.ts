// An advertised schema grows from its root, one level at a time, for as long as it fits.
import type { Schema } from '../../../worker/catalog.ts';
import { setMember } from '../../json.ts';

/** A schema with the places where it could say more. */
export interface Twig {
  schema: Schema;
  buds: Bud[];
}

/** `holder[key]` is an outline. Each opener gives a fuller schema for it, or nothing; the best comes first. */
export interface Bud {
  holder: Record<string, Schema>;
  key: string;
  openers: Opener[];
}

export type Opener = (room: number) => Twig | undefined;

/** What stands above a schema. A node that is met again ends a cycle. */
export interface Trail {
  node: object;
  above?: Trail;
}

/** Less than one property takes. */
const LEAST_GROWTH = 40;

const encoder = new TextEncoder();

export function bytesOf(value: unknown): number {
  const text = JSON.stringify(value);
  return /[\u0080-\uffff]/.test(text) ? encoder.encode(text).length : text.length;
}

export function isOn(trail: Trail | undefined, node: object): boolean {
  for (let step = trail; step; step = step.above) if (step.node === node) return true;
  return false;
}

/** Opens buds in place, breadth first. With `whole` it gives up, and says so, at the first that does not fit. */
export function grow({ schema, buds }: Twig, budget: number, whole: boolean): boolean {
  let room = budget - bytesOf(schema);
  if (room < 0) return false;
  const queue = [...buds];
  for (const { holder, key, openers } of queue) {
    if (room < LEAST_GROWTH && !whole) break;
    const available = room + bytesOf(holder[key]);
    for (const open of openers) {
      const twig = open(available);
      const left = twig ? available - bytesOf(twig.schema) : -1;
      if (left < 0 && whole) return false;
      if (!twig || left < 0) continue;
      room = left;
      setMember(holder, key, twig.schema);
      queue.push(...twig.buds);
      break;
    }
  }
  return true;
}
