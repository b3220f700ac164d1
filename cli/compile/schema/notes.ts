import type { Schema } from '../../../worker/catalog.ts';
import type { Json } from '../../json.ts';
import type { Cursor } from '../cursor.ts';
import { plainText, shorten } from '../text.ts';
import type { Field } from './shape.ts';
import { inType, isRounded } from './types.ts';

/** A longer default or example costs more than it tells. */
const MAX_SAMPLE = 100;

const LINK = /\[([^[\]]*)\]\([^()\s]*\)/g;

interface Notes extends Pick<Schema, 'default' | 'examples' | 'deprecated'> {
  text: string;
}

const cache = new WeakMap<Field, Notes>();

/** A field's description in at most `limit` characters. */
export function describe(field: Field, limit: number): string {
  if (limit === 0) return '';
  const { text } = notesOf(field);
  // Where room is short, a link's address is the first thing to go.
  return text.length <= limit ? text : shorten(text.slice(0, limit * 4).replace(LINK, '$1'), limit);
}

export function notesOf(field: Field): Notes {
  const notes = cache.get(field) ?? read(field);
  cache.set(field, notes);
  return notes;
}

function read({ notes: sources, shape }: Field): Notes {
  const notes: Notes = { text: '' };
  // A sample that breaks its own schema would mislead.
  const sample = (cursor: Cursor): Json | undefined => {
    const value = inType(cursor, shape.types) ?? undefined;
    const isListed = value !== undefined && !isRounded(value) && (shape.keywords.enum?.includes(value) ?? true);
    return isListed && JSON.stringify(value).length <= MAX_SAMPLE ? value : undefined;
  };
  let text = '';
  for (const source of sources) {
    const description = source.get('description');
    if (typeof description === 'string' && description.trim()) text = description;
    if (source.flag('deprecated')) notes.deprecated = true;
    if (source.has('default')) notes.default = sample(source.at('default'));
    if (shape.keywords.enum || shape.isFile || !(source.has('example') || source.has('examples'))) continue;
    const examples = source.at('examples');
    const first = examples.items()[0] ?? examples.entries()[0]?.[1].at('value');
    const example = sample(first ?? source.at('example'));
    if (example !== undefined && typeof example !== 'boolean') notes.examples = [example];
  }
  notes.text = plainText(text);
  return notes;
}
