// Finds the commands in a file that people wrote or pasted, among comments, prompts, prose and output.
import { GatewrightError, type Place, type Warn } from '../../../problem.ts';
import type { Variables } from '../variables.ts';
import { type Command, readBash } from './bash.ts';
import { isForCmd, readCmd } from './cmd.ts';

export interface Invocation {
  /** Those after `curl`. */
  words: string[];
  input?: string;
  /** The lines of the comment above or beside it. */
  comments: string[];
  place: Place;
}

const PROMPT =
  /^\s*(?:(?:\([\w.-]+\) )?(?:\[[^\]]*\]|[\w.-]+@[^$#%]*?|[\w.~/-]*)[$%] +|\S+@\S+# +|(?:PS )?[A-Z]:\\[^>]*> *|[>❯➜] +)?/;
const COMMENT = /^\s*(?:#+|\/\/|::|rem\b)\s*(.*)/i;
/** A fence of Markdown, a shebang, or a setting of the shell. */
const NOISE = /^\s*(?:```|~~~|#!|set [-+]|@echo off)/i;
const CURL = /^(?:.*[/\\])?curl(?:\.exe)?$/i;
const MENTIONS_CURL = /(?:^|[|&;(] *|^(?:sudo|time) +|^\S*\/)curl(?:\.exe)?(?:\s|$)/i;
const ASSIGNMENT = /^(?:(?:export|set|local|readonly) +"?)?[A-Za-z_]\w*=/i;

/** Yields each curl command, with `variables` as the lines above it have left them. */
export function* invocationsIn(source: string, file: string, variables: Variables, warn: Warn): Generator<Invocation> {
  const text = source.replace(/\r\n?/g, '\n');
  let comments: string[] = [];
  const strays: { first: number; last: number }[] = [];
  for (let at = 0, line = 1; at < text.length; ) {
    const start = at;
    const lineOf = (offset: number): number => line + text.slice(start, offset).split('\n').length - 1;
    const rowEnd = text.indexOf('\n', at) + 1 || text.length;
    const row = text.slice(at, rowEnd).trimEnd();
    const comment = COMMENT.exec(row)?.[1];
    const prompt = PROMPT.exec(row)?.[0] ?? '';
    const rest = row.slice(prompt.length);
    at = rowEnd;

    if (NOISE.test(row)) {
      line++;
      continue;
    }
    if (row === '') comments = [];
    else if (comment !== undefined) comments.push(comment);
    else if (MENTIONS_CURL.test(rest) || ASSIGNMENT.test(rest)) {
      const { commands, defaults, end, unclosed } = (isForCmd(row) ? readCmd : readBash)(text, start + prompt.length);
      if (unclosed !== undefined) {
        const hint = 'close it; the mistake may also be a quote too many further up';
        throw new GatewrightError('this quote is never closed', { place: { file, line: lineOf(unclosed) }, hint });
      }
      for (const [name, value] of defaults) if (!variables.has(name)) variables.define(name, value);
      for (const [index, command] of commands.entries()) {
        const [program = '', ...words] = afterAssignments(command, variables);
        if (!CURL.test(program)) continue;
        const own = comments.length === 0 && command.comment ? [command.comment] : comments.splice(0);
        yield {
          words,
          input: command.input ?? echoed(commands[index - 1]),
          comments: own,
          place: { file, line: lineOf(command.offset) },
        };
      }
      [at, comments] = [end, []];
    } else {
      const run = strays.at(-1);
      if (run?.last === line - 1) run.last = line;
      else strays.push({ first: line, last: line });
      comments = [];
    }
    line = lineOf(at);
  }
  // The lines are not quoted, since one may be a secret.
  for (const { first, last } of strays) {
    warn({
      message:
        first < last
          ? `lines ${first} to ${last} are no curl command, so they are ignored`
          : 'this line is no curl command, so it is ignored',
      place: { file, line: first },
      hint: 'start a comment with #, and end a line with \\ to continue it',
    });
  }
}

/** Defines the variables that a command opens with, and gives its other words. */
function afterAssignments({ words }: Command, variables: Variables): string[] {
  for (const [index, word] of words.entries()) {
    const [, name, value = ''] = /^([A-Za-z_]\w*)=(.*)$/s.exec(word) ?? [];
    // What a command prints is not known, so the variable keeps its own name.
    if (name) variables.define(name, value.includes('{{output}}') ? '' : variables.resolve(value));
    else if (!/^(?:export|set|local|readonly|sudo|time|do|then)$/i.test(word)) return words.slice(index);
  }
  return [];
}

function echoed(command: Command | undefined): string | undefined {
  return command?.words[0] === 'echo' ? command.words.at(-1) : command?.input;
}
