import type { Json } from '../json.ts';

const SHOWN = 5;

/** What breaks is found by holding the old against the new, and what is gained by the reverse. Both are told old to new. */
export interface Wording {
  reversed: boolean;
  /** For something that only the side under test has. */
  lost: string;
  refused(what: string): string;
  demanded(what: string): string;
  changed(what: string, from: unknown, to: unknown): string;
}

export const FORWARD: Wording = {
  reversed: false,
  lost: 'was removed',
  refused: (what) => `no longer takes ${what}`,
  demanded: (what) => `must now ${what}`,
  changed: (what, from, to) => `${what} was ${from ?? 'not set'}, and is now ${to ?? 'not set'}`,
};

export const REVERSE: Wording = {
  reversed: true,
  lost: 'was added',
  refused: (what) => `now also takes ${what}`,
  demanded: (what) => `need no longer ${what}`,
  changed: (what, from, to) => FORWARD.changed(what, to, from),
};

export function listed(values: Json[]): string {
  const shown = values.slice(0, SHOWN).map((value) => JSON.stringify(value));
  return shown.join(', ') + (values.length > SHOWN ? ` and ${values.length - SHOWN} more` : '');
}
