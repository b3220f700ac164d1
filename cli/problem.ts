import { closest, distance } from 'fastest-levenshtein';

export interface Place {
  file: string;
  line?: number;
  pointer?: string;
}

/** What is wrong, where, and how to mend it. Errors and warnings share this shape. */
export interface Problem {
  message: string;
  place?: Place;
  hint?: string;
}

export type Warn = (problem: Problem) => void;

/** `usage`: the command line is wrong. `input`: a file or a value is. `conflict`: the output folder is in the way. */
export type ErrorCode = 'usage' | 'input' | 'conflict';

/** Every failure that the user can mend. Anything else that is thrown is a bug. */
export class GatewrightError extends Error implements Problem {
  readonly code: ErrorCode;
  readonly place?: Place;
  readonly hint?: string;

  constructor(message: string, details: { code?: ErrorCode; place?: Place; hint?: string } = {}) {
    super(message);
    this.name = 'GatewrightError';
    this.code = details.code ?? 'input';
    this.place = details.place;
    this.hint = details.hint;
  }
}

/** One line: `petstore.yaml:42 (#/paths/~1pets): the message`. */
export function located({ message, place }: Problem): string {
  if (!place) return message;
  const line = place.line === undefined ? '' : `:${place.line}`;
  const pointer = place.pointer && place.pointer !== '#' ? ` (${place.pointer})` : '';
  return `${place.file}${line}${pointer}: ${message}`;
}

/** A hint that names the nearest of `known`, if one is near enough to be a slip of the hand. */
export function didYouMean(name: string, known: readonly string[]): string | undefined {
  if (known.length === 0) return undefined;
  const nearest = known.find((each) => each.toLowerCase() === name.toLowerCase()) ?? closest(name, known);
  const near = distance(name.toLowerCase(), nearest.toLowerCase()) <= Math.max(2, name.length / 3);
  return near ? `did you mean "${nearest}"?` : undefined;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** `1,000,000`. `toLocaleString` would first load the locale's data, which is slow enough to show in every start. */
export function withCommas(count: number): string {
  return String(Math.round(count)).replace(/\B(?=(?:\d{3})+$)/g, ',');
}
