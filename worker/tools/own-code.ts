// What the user's own code gives back, which no type holds it to at run time.
import { isRecord, stringifyJson } from '../json.ts';
import { ToolError } from '../outcome.ts';
import { MAX_DEPTH } from '../result/survey.ts';

/** Throws where JSON would make `{}` of a part, or otherwise lose it. */
export function checkReturned(value: unknown, place: string, depth = 0): void {
  if (depth > MAX_DEPTH) throw new ToolError(`The result nests deeper than the limit of ${MAX_DEPTH} levels.`);
  if (Object(value) !== value || typeof (value as { toJSON?: unknown }).toJSON === 'function') return;
  const kind = Object.prototype.toString.call(value).slice('[object '.length, -1);
  if (kind !== 'Object' && kind !== 'Array') {
    const mend = kind === 'Promise' ? 'await it' : 'give text, numbers, lists and plain objects';
    throw new ToolError(
      `The gateway's own code ran, but ${place} is of type ${kind}, which JSON cannot hold: ${mend}.`,
    );
  }
  for (const [key, each] of Object.entries(value as object))
    if (Object(each) === each)
      checkReturned(each, kind === 'Array' ? `${place}[${key}]` : `${place}.${key}`, depth + 1);
}

/** For a resource or a prompt. As for a tool, a string is text and anything else is JSON. */
export function returnedText(value: unknown): string {
  checkReturned(value, 'result');
  return typeof value === 'string' ? value : stringifyJson(value ?? null);
}

export function thrownText(error: unknown): string {
  if (isRecord(error) && typeof error.message === 'string') return error.message || String(error.name ?? 'Error');
  return typeof error === 'string' ? error : stringifyJson(error ?? null);
}
