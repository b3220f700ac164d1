// Splits shell text into words, and runs nothing. `shell-quote` knows neither $'…' nor here-documents, and keeps no lines.

/** One simple command. A variable in a word is written `{{name}}`. */
export interface Command {
  words: string[];
  /** Where it starts in the text. */
  offset: number;
  /** A here-document or a here-string. */
  input?: string;
  comment?: string;
}

/** What a line of a script holds, with the lines that continue it. */
export interface Line {
  commands: Command[];
  /** From `${NAME:-value}`. */
  defaults: [name: string, value: string][];
  /** From `NAME=(a b)`. */
  lists: [name: string, words: string[]][];
  end: number;
  /** Where a quote, a parenthesis or a here-document opens that never closes. */
  unclosed?: number;
}

/** Stands for what a command prints. */
export const OUTPUT = '{{output}}';

const MAX_NESTING = 20;
const ESCAPES = new Map(Object.entries({ a: '\x07', b: '\b', e: '\x1b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' }));

/** PowerShell continues a line with a backtick, and pasting leaves spaces after either mark. */
const CONTINUATION = /[\\`][^\S\n]*\n(?:> )?/y;
/** A continuation whose line break was lost in pasting, or that has a comment after it. */
const STRAY_BACKSLASH = /\\[^\S\n]+(?=[-#'"]|https?:)/y;
/** No command starts with a flag, so such a line continues the one above, whatever a shell would make of it. */
const UP_TO_FLAG = /\n(?:[^\S\n]*(?:#.*)?\n)*[^\S\n]*(?=--?[A-Za-z])/y;
/** `<id>`, `<your id>` or `<<id>>`, which nobody means as a redirection. */
const PLACEHOLDER = /<<?[\w.-]+(?: [\w.-]+)*>>?/y;
/** In a URL without quotes, these would end the command, which nobody means either. */
const IN_URL = /&(?!curl\b)(?=[\w%[])|;(?=\w+=)|\([^\s()]*\)/y;

export function readBash(text: string, start: number): Line {
  const line: Line = { commands: [], defaults: [], lists: [], end: start };
  const documents: { command: Command; delimiter: string; isLiteral: boolean; offset: number }[] = [];
  let at = start;

  function take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match) at = pattern.lastIndex;
    return match;
  }

  /** Up to the end of the line, or at a `depth` above 0 up to the parenthesis that closes a substitution. */
  function commands(depth: number): void {
    const begin = (): Command => ({ words: [], offset: at });
    let command = begin();
    const finish = (): void => {
      if (command.words.length > 0) line.commands.push(command);
      command = begin();
    };
    for (const opened = at; ; ) {
      const offset = at;
      if (at >= text.length) {
        if (depth > 0) line.unclosed ??= opened;
        break;
      }
      if (depth > 0 && take(/\)/y)) break;
      if (take(/[^\S\n]+/y) || take(CONTINUATION) || take(STRAY_BACKSLASH)) continue;
      PLACEHOLDER.lastIndex = at;
      if (PLACEHOLDER.test(text)) command.words.push(word(depth));
      else if (text[at] === '#') command.comment = take(/#+(.*)/y)?.[1]?.trim();
      // A comment among the flags is about one of them.
      else if (documents.length === 0 && take(UP_TO_FLAG)) command.comment = undefined;
      else if (take(/\n/y)) {
        readDocuments();
        if (depth === 0) break;
        finish();
      } else if (take(/<<< */y)) command.input = word(depth);
      else if (take(/<<-? */y)) {
        const isLiteral = /['"\\]/.test(text.charAt(at));
        documents.push({ command, delimiter: word(depth), isLiteral, offset });
      } else if (take(/(?:\d?>[>&]?|&>>?|<) */y)) word(depth);
      else if (take(/(?:\|\||&&|\|)\s*|[;&()]/y)) finish();
      else if (!list(depth)) command.words.push(word(depth));
    }
    finish();
  }

  /** Reads `NAME=(a b)`, if that comes next. */
  function list(depth: number): boolean {
    const opened = at;
    const name = take(/(\w+)=\(/y)?.[1];
    if (!name) return false;
    const words: string[] = [];
    while (take(/(?:\s|\\\n|#.*)*/y) && !take(/\)/y)) {
      const from = at;
      words.push(word(depth));
      if (at > from) continue;
      line.unclosed ??= opened;
      break;
    }
    line.lists.push([name, words]);
    return true;
  }

  /** The text of a here-document starts on the line after its mark. */
  function readDocuments(): void {
    for (const { command, delimiter, isLiteral, offset } of documents.splice(0)) {
      let body = '';
      for (;;) {
        const row = take(/[^\n]*\n|[^\n]+/y)?.[0];
        if (row === undefined) line.unclosed ??= offset;
        if (row === undefined || row.trim() === delimiter) break;
        body += row;
      }
      command.input = isLiteral
        ? body
        : body.replace(/\\(\$)|\$\{?(\w+)(?:(?<=\$\{\w+)\})?/g, (_, sign, name) => sign ?? `{{${name}}}`);
    }
  }

  function word(depth: number): string {
    let result = '';
    for (const from = at; ; ) {
      const opened = at;
      if (take(CONTINUATION)) continue;
      // Blogs and word processors curl the quotes.
      const quote = take(at === from ? /\$?['"]|[‘“]/y : /\$?['"]/y)?.[0];
      if (quote) {
        result += quoted(quote, depth);
        if (!take(/['"’”]/y)) line.unclosed ??= opened;
        continue;
      }
      const plain =
        take(PLACEHOLDER) ?? take(/\\(.?)|[^\s'"\\$`|&;<>()]+/sy) ?? (/[/?]/.test(result) ? take(IN_URL) : null);
      if (plain) result += plain[1] ?? plain[0];
      else if (/[$`]/.test(text.charAt(at))) result += expansion(depth);
      else return result;
    }
  }

  /** Up to the closing quote. */
  function quoted(quote: string, depth: number): string {
    if (quote === "$'") return unescaped(take(/(?:[^'\\]+|\\.)*/sy)?.[0] ?? '');
    if (quote === "'") return take(/[^']*/y)?.[0] ?? '';
    if (quote === '‘') return take(/[^’]*/y)?.[0] ?? '';
    if (quote === '“') return take(/[^”]*/y)?.[0] ?? '';
    let result = '';
    while (at < text.length && text[at] !== '"') {
      // PowerShell escapes a quote with a backtick.
      const plain = take(/\\\n()|\\([$`"\\])|`(")|[^"$`\\]+|\\/y);
      result += plain ? (plain[1] ?? plain[2] ?? plain[3] ?? plain[0]) : expansion(depth);
    }
    return result;
  }

  function expansion(depth: number): string {
    const variable = take(/\$(?:env:)?(\w+)|\$\{(\w+)(?::?[-=]([^}]*)|[^}]*)\}/y);
    if (variable) {
      const name = variable[1] ?? variable[2] ?? '';
      if (variable[3]) line.defaults.push([name, variable[3].replace(/^["']|["']$/g, '')]);
      return `{{${name}}}`;
    }
    if (depth >= MAX_NESTING || !take(/\$\(/y)) return take(/`[^`\n]*`/y) ? OUTPUT : text.charAt(at++);
    const count = line.commands.length;
    commands(depth + 1);
    const [only, other] = line.commands.slice(count);
    // `$(cat <<END … END)` is a way to write a body without escapes.
    return (!other && only?.words.join() === 'cat' && only.input) || OUTPUT;
  }

  commands(0);
  readDocuments();
  return { ...line, end: at };
}

/** The escapes of `$'…'`. */
function unescaped(text: string): string {
  return text.replace(
    /\\(?:x([\da-fA-F]{1,2})|u([\da-fA-F]{1,4})|U([\da-fA-F]{1,8})|([0-7]{1,3})|(.))/gs,
    (whole, x, u, long, octal, other) => {
      if (other) return ESCAPES.get(other) ?? (/['"\\?]/.test(other) ? other : whole);
      const code = octal ? Number.parseInt(octal, 8) : Number.parseInt(x ?? u ?? long, 16);
      return code <= 0x10ffff ? String.fromCodePoint(code) : whole;
    },
  );
}
