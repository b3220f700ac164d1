// `format: table` as a result.

import { getOwn, isRecord, stringifyJson } from '../json.ts';
import type { ToolResult } from '../outcome.ts';
import { pathText } from './cut.ts';
import { portable } from './data.ts';
import { type Notes, notesLength, textBlocks } from './notes.ts';
import type { Shaping } from './shaping.ts';
import { byteLength } from './size.ts';
import { structure } from './structure.ts';
import { survey } from './survey.ts';
import type { Table } from './table.ts';
import { truncate, WRAPPING } from './truncate.ts';

/** Nothing where the bound leaves no room for the header and whole rows. */
export async function presentTable(
  value: unknown,
  { path, header, rows }: Table,
  notes: Notes,
  shaping: Shaping,
): Promise<ToolResult | undefined> {
  const place = pathText(path) || 'result';
  const room = shaping.maxBytes - notesLength({ ...notes, _table: { path: place, text: header } });
  if (room < shaping.maxBytes / 2) return undefined;

  // With the lines in the list's place, the envelope is cut as any value is, and JSON's quotes pay for the line breaks.
  let envelope = replaced(value, path, rows);
  let told = notes;
  const bytes = byteLength(JSON.stringify(portable({ value: envelope, long: true })));
  if (bytes + WRAPPING > room) {
    const truncated = await truncate(envelope, bytes, room, shaping);
    envelope = truncated.value;
    told = { ...notes, _truncated: truncated.note };
  }
  const kept = path.reduce((parent, key) => (isRecord(parent) ? getOwn(parent, key) : undefined), envelope);
  if (!Array.isArray(kept) || kept.length === 0 || kept.at(-1) !== rows[kept.length - 1]) return undefined;

  const text = [header, ...kept].join('\n');
  const rest = replaced(envelope, path, undefined) ?? {};
  const content = textBlocks(text, told);
  if (path.length > 0) content.splice(1, 0, { type: 'text', text: `The table is ${place} in ${stringifyJson(rest)}` });
  const { outputSchema } = shaping;
  if (!outputSchema) return { content };
  // Some clients show only structured content, so it holds the table too, and never the records.
  const data = { value: rest, ...survey(rest, outputSchema) };
  return { content, structuredContent: structure(data, { _table: { path: place, text }, ...told }, shaping) };
}

/** A copy with `by` at `path`, or with nothing there. */
function replaced(value: unknown, [key, ...deeper]: string[], by: unknown): unknown {
  if (key === undefined || !isRecord(value)) return by;
  const copy = { ...value, [key]: replaced(value[key], deeper, by) };
  if (copy[key] === undefined) delete copy[key];
  return copy;
}
