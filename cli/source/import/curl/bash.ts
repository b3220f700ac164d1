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
  end: number;
  /** Where a quote opens that never closes. */
  unclosed?: number;
}

const MAX_NESTING = 20;
const ESCAPES = new Map(Object.entries({ a: '\x07', b: '\b', e: '\x1b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' }));

/** PowerShell continues a line with a backtick, and pasting leaves spaces after either mark. */
const CONTINUATION = /[\\`][^\S\n]*\n(?:> )?/y;

export function readBash(text: string, start: number): Line {
  const line: Line = { commands: [], defaults: [], end: start };
  const documents: [Command, delimiter: string, isLiteral: boolean][] = [];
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
    while (at < text.length && !take(depth > 0 ? /\)/y : /\n/y)) {
      if (take(/[^\S\n]+/y) || take(CONTINUATION)) continue;
      if (text[at] === '#') command.comment = take(/#+(.*)/y)?.[1]?.trim();
      else if (take(/<<< */y)) command.input = word(depth);
      else if (take(/<<-? */y)) {
        const isLiteral = /['"\\]/.test(text.charAt(at));
        documents.push([command, word(depth), isLiteral]);
      } else if (take(/(?:\d?>[>&]?|&>>?|<(?![\w.-]+>)) */y)) word(depth);
      else if (take(/(?:\|\||&&|\|)\s*|[;&()\n]/y)) finish();
      else command.words.push(word(depth));
    }
    finish();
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
      // Unquoted, a placeholder and the & of a query would end the command, which nobody means.
      const plain =
        take(/\\(.?)|<[\w.-]+>|[^\s'"\\$`|&;<>()]+/sy) ?? (result.includes('?') ? take(/&(?=[\w%[\].-]+=)/y) : null);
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
      const plain = take(/\\\n()|\\([$`"\\])|[^"$`\\]+|\\/y);
      result += plain ? (plain[1] ?? plain[2] ?? plain[0]) : expansion(depth);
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
    if (depth < MAX_NESTING && take(/\$\(/y)) commands(depth + 1);
    else if (!take(/`[^`\n]*`/y)) return text.charAt(at++);
    return '{{output}}';
  }

  commands(0);
  for (const [command, delimiter, isLiteral] of documents) {
    const rows: string[] = [];
    for (let row = take(/[^\n]*\n|[^\n]+/y); row && row[0].trim() !== delimiter; row = take(/[^\n]*\n|[^\n]+/y))
      rows.push(row[0]);
    const body = rows.join('');
    command.input = isLiteral
      ? body
      : body.replace(/\\(\$)|\$\{?(\w+)(?:(?<=\$\{\w+)\})?/g, (_, sign, name) => sign ?? `{{${name}}}`);
  }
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
