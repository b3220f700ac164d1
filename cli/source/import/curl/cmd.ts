// A command for Windows' cmd.exe, as browsers copy it. It is read twice: by cmd, and then by curl's C runtime.
import type { Line } from './bash.ts';

/** Two hexadecimal digits on either side show percent-encoding. */
const VARIABLE = /^%([A-Z_]{2}\w+)%(?![\dA-F]{2})/i;

export function isForCmd(row: string): boolean {
  return (
    / \^"| \^ *$| "[[{]+""|^[A-Z]:\\[^>]*>/.test(row) || (!row.includes("'") && /%[A-Z_]{3,}%(?![\dA-F]{2})/.test(row))
  );
}

export function readCmd(text: string, offset: number): Line {
  let command = '';
  let at = offset;
  for (let isQuoted = false; at < text.length && text[at] !== '\n'; ) {
    const next = text.slice(at, at + 80);
    if (!isQuoted && /^(?:[|&]|\d?>)/.test(next)) break;
    // A caret at the end of a line continues it, and keeps a line break that follows.
    const escaped = /^\^(?: *\n(\n?)|(.))/.exec(next);
    const variable = VARIABLE.exec(next);
    if (text[at] === '"') isQuoted = !isQuoted;
    command += escaped ? (escaped[1] ?? escaped[2]) : variable ? `{{${variable[1]}}}` : text[at];
    at += (escaped ?? variable)?.[0].length ?? 1;
  }
  const rest = /^(?:[^\n]*?&\s*(?=curl\b)|[^\n]*\n?)/.exec(text.slice(at))?.[0] ?? '';
  return { commands: [{ words: wordsOf(command), offset }], defaults: [], lists: [], end: at + rest.length };
}

/** Backslashes count only before a quote, and `""` inside quotes is one quote. */
function wordsOf(command: string): string[] {
  const words: string[] = [];
  let word: string | undefined;
  let isQuoted = false;
  for (const [piece, slashes = '', quotes] of command.matchAll(/(\\*)("+)|\\+|\s+|[^\s"\\]+/g)) {
    if (quotes) {
      const isEscaped = slashes.length % 2;
      word = (word ?? '') + '\\'.repeat(slashes.length >> 1) + '"'.repeat(isEscaped);
      for (let left = quotes.length - isEscaped; left > 0; left--) {
        if (isQuoted && left > 1) [word, left] = [`${word}"`, left - 1];
        else isQuoted = !isQuoted;
      }
    } else if (isQuoted || piece.trim()) word = (word ?? '') + piece;
    else {
      if (word !== undefined) words.push(word);
      word = undefined;
    }
  }
  return word === undefined ? words : [...words, word];
}
