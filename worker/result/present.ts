// Data and text as a result, within its bound.

import { rememberJson, stringifyJson } from '../json.ts';
import type { ToolResult } from '../outcome.ts';
import { type Data, dataOf } from './data.ts';
import { adding, asObject, boundNotes, type Notes, notesLength, textBlocks } from './notes.ts';
import { presentTable } from './present-table.ts';
import { applySelect } from './select.ts';
import type { Shaping } from './shaping.ts';
import { byteLength } from './size.ts';
import { structure } from './structure.ts';
import { survey } from './survey.ts';
import { tableOf } from './table.ts';
import { truncate, WRAPPING } from './truncate.ts';

/** Notes may take this share of a result. */
const NOTES_SHARE = 1 / 3;
const NO_TABLE = 'This is JSON: a table needs a list of one or more similar records, and room for a whole row.';

export async function presentData(whole: Data, given: Notes, shaping: Shaping): Promise<ToolResult> {
  const { select, format, maxBytes, outputSchema } = shaping;
  const bounded = (...remarks: (string | undefined)[]): Notes => {
    const _note = remarks.filter(Boolean).join(' ');
    return boundNotes(_note ? { ...given, _note } : given, maxBytes * NOTES_SHARE);
  };
  const { value, note } = select ? await applySelect(whole, select) : {};
  const data = value === undefined ? whole : dataOf(value, outputSchema);
  if (format !== 'table') return presentJson(data, bounded(note), shaping);

  // A table that is cut may still give way to JSON, and the reply is to be stored once.
  let kept: Promise<string> | undefined;
  const { keep } = shaping;
  const once = { ...shaping, keep: keep && (() => (kept ??= keep())) };
  // With more cells than the JSON has characters, a table saves nothing.
  const table = tableOf(data.value, data.text.length);
  const result = table && (await presentTable(data.value, table, bounded(note), once));
  return result ?? presentJson(data, bounded(note, NO_TABLE), once);
}

async function presentJson(data: Data, notes: Notes, shaping: Shaping): Promise<ToolResult> {
  const { outputSchema } = shaping;
  const room = shaping.maxBytes - notesLength(notes);
  if (data.text.length <= room) {
    const structuredContent = structure(data, notes, shaping);
    // The text's size speaks for both, except at the very edge and where long integers gain quotes.
    const within =
      (!data.long && isWithin(data.text, room - WRAPPING)) ||
      (isWithin(data.text, room) && isWithin(JSON.stringify(structuredContent), shaping.maxBytes));
    if (!data.long && structuredContent === data.value) rememberJson(structuredContent, data.text);
    else if (!data.long && structuredContent.result === data.value && Object.keys(structuredContent).length === 1) {
      rememberJson(structuredContent, `{"result":${data.text}}`);
    }
    if (within) return { content: textBlocks(data.text, notes), structuredContent };
  }

  const { value: part, note: _truncated } = await truncate(data.value, byteLength(data.text), room, shaping);
  return {
    content: textBlocks(stringifyJson(adding(asObject(part), { _truncated }, outputSchema)), notes),
    structuredContent: structure({ value: part, ...survey(part, outputSchema) }, { ...notes, _truncated }, shaping),
  };
}

export async function presentText(whole: string, given: Notes, shaping: Shaping): Promise<ToolResult> {
  const { maxBytes, outputSchema } = shaping;
  let notes = boundNotes(given, maxBytes * NOTES_SHARE);
  let text = whole;
  const room = maxBytes - notesLength(notes);
  if (!isWithin(whole, room) || (outputSchema && !isWithin(JSON.stringify(whole), room - WRAPPING))) {
    const { value, note } = await truncate(whole, byteLength(whole), room, shaping);
    text = value as string;
    notes = { ...notes, _truncated: note };
  }
  const content = textBlocks(text, notes);
  if (!outputSchema) return { content };
  return { content, structuredContent: adding({}, { _unexpected: text, ...notes }, outputSchema) };
}

function isWithin(text: string, room: number): boolean {
  // A UTF-16 unit takes one to three bytes, so most texts need no counting.
  return text.length * 3 <= room || (text.length <= room && byteLength(text) <= room);
}
