// What the gateway adds to a reply, and where it stands in a result.

import type { Schema } from '../catalog.ts';
import { getOwn, isRecord } from '../json.ts';
import type { Content } from '../outcome.ts';
import { abridge, byteLength } from './size.ts';

export interface Notes {
  _status?: number;
  _location?: string;
  _links?: Record<string, string>;
  _headers?: Record<string, string>;
  /** Why `select` or `format` did not do what was asked. */
  _note?: string;
  _truncated?: string;
  _table?: { path: string; text: string };
}

export type Fields = Record<string, unknown>;

/** `fields` with more, each under a name that neither the API nor its description uses: HAL has its own `_links`. */
export function adding(fields: Fields, more: Notes | Fields, outputSchema: Schema | undefined): Fields {
  let joined = fields;
  for (const [name, value] of Object.entries(more)) {
    let key = name;
    while (Object.hasOwn(joined, key) || getOwn(outputSchema?.properties, key)) key = `_${key}`;
    joined = { ...joined, [key]: value };
  }
  return joined;
}

export function asObject(value: unknown): Fields {
  return isRecord(value) ? value : { result: value };
}

export function noteLines({ _location, _links = {}, _headers = {}, _note, _truncated }: Notes): string[] {
  return [
    ...Object.entries(_headers).map(([name, value]) => `${name}: ${value}`),
    _location && `Location: ${_location}`,
    ...Object.entries(_links).map(([name, value]) => `${name}: ${value}`),
    _note,
    _truncated,
  ].filter((line): line is string => Boolean(line));
}

/** Notes have a block of their own, so that the first one stays what the API sent. */
export function textBlocks(text: string, notes: Notes): Content[] {
  const lines = noteLines(notes);
  return (lines.length > 0 ? [text, lines.join('\n')] : [text]).map((each) => ({ type: 'text', text: each }));
}

/** An upper bound on what the notes add, as text or as fields. */
export function notesLength(notes: Notes): number {
  return Object.keys(notes).length === 0 ? 0 : byteLength(JSON.stringify(notes));
}

/** Headers can be long too. What does not fit is left out whole, since half a URL leads nowhere. */
export function boundNotes(notes: Notes, room: number): Notes {
  if (notesLength(notes) <= room) return notes;
  const bounded: Notes = { _note: abridge(notes._note ?? 'Headers too long for the result were left out.', room / 2) };
  const add = (more: Notes): void => {
    if (notesLength({ ...bounded, ...more }) <= room) Object.assign(bounded, more);
  };
  if (notes._location) add({ _location: notes._location });
  for (const group of ['_links', '_headers'] as const)
    for (const [name, value] of Object.entries(notes[group] ?? {}))
      add({ [group]: { ...bounded[group], [name]: value } });
  return bounded;
}
