// What the model reads when its script fails.
import { MAX_CPU_MS } from './limits.ts';

const MAX_MESSAGE = 2000;

export const COMPUTED_TOO_LONG = `The script computed for more than ${MAX_CPU_MS / 1000} s. Look for an endless loop.`;

/** For an error that the script threw. */
export function failureOf(message: string): string {
  return `The script failed: ${message.length > MAX_MESSAGE ? `${message.slice(0, MAX_MESSAGE)}…` : message}`;
}

/** For an isolate that would not start, or that the platform ended. Its errors have no codes, only words. */
export function crashOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  const [, syntax, line] = /(SyntaxError: .*)(?:\s+at .*?:(\d+))?/.exec(message) ?? [];
  if (syntax) {
    const hint = 'Send the body of an async function in plain JavaScript, with no types and no imports.';
    return `${failureOf(line ? `${syntax} (line ${line})` : syntax)}\n${hint}`;
  }
  if (/exceeded.* CPU/i.test(message)) return COMPUTED_TOO_LONG;
  if (message.includes('code had hung')) return 'The script awaits a promise that nothing will ever settle.';
  return failureOf(message);
}
