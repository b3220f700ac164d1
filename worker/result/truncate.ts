// Cuts a result to its bound, and says so.

import { type Cut, cut, pathText } from './cut.ts';
import type { Shaping } from './shaping.ts';
import { abridge, quotedLength } from './size.ts';

/** Room for `{"_unexpected":}` or `{"result":}`, and for the underscores that keep added names apart from the API's. */
export const WRAPPING = 32;
const NOTE_KEY = ',"_truncated":'.length;
const ACCOUNT_BYTES = 400;
const ASK_FOR_LESS =
  'For the rest, if the call is safe to repeat, ask for smaller pages (a cursor skips what was cut) or pass a ' +
  'JMESPath as select (_select on a direct tool).';

export interface Truncated {
  value: unknown;
  cuts: Cut[];
  /** What was cut, of how much, and how to get the rest. */
  note: string;
}

/** The value and the note fit in `room` together. `wholeBytes` is the size that the note tells. */
export async function truncate(value: unknown, wholeBytes: number, room: number, shaping: Shaping): Promise<Truncated> {
  // A store that fails must not cost the caller the part that fits.
  const kept = await shaping.keep?.().catch(() => undefined);
  const advice = abridge(kept ?? ASK_FOR_LESS, room / 2);
  const accountRoom = Math.min(ACCOUNT_BYTES, Math.floor(room / 4));
  const result = cut(value, Math.max(2, room - WRAPPING - NOTE_KEY - accountRoom - quotedLength(advice)));
  return { ...result, note: `${account(result.cuts, wholeBytes, accountRoom)} ${advice}` };
}

function account(cuts: Cut[], wholeBytes: number, room: number): string {
  const sentence = (count: number): string => {
    const told = cuts.slice(0, count).map(({ path, kept, of, unit }) => {
      const place = path.length > 0 ? ` in ${abridge(pathText(path), 80)}` : '';
      return `${kept} of ${of} ${unit}${place}`;
    });
    const others = cuts.length > count ? `, and part of ${cuts.length - count} more` : '';
    return `Kept ${told.join(', ') || 'all'}${others}; the whole is ${wholeBytes} bytes.`;
  };
  let count = Math.min(cuts.length, 8);
  while (count > 1 && quotedLength(sentence(count)) > room) count--;
  return abridge(sentence(count), room);
}
