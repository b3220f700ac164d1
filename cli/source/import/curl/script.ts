// Finds the commands in a file that people wrote or pasted, among comments, prompts, prose and output.
import { GatewrightError, type Place, type Warn } from '../../../problem.ts';
import type { Variables } from '../variables.ts';
import { type Command, OUTPUT, readBash } from './bash.ts';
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
/** Words that may stand before a command. With a capital, they open a sentence. */
const LEAD = 'export|set|local|readonly|sudo|time|if|elif|while|until|then|else|do|[!{]';
const IS_LEAD = new RegExp(`^(?:${LEAD})$`, 'i');
const MENTIONS_CURL = new RegExp(String.raw`(?:^|[|&;()] *|^\S*/)(?:(?:${LEAD}) +)*(?:[Cc]url|CURL)(?:\.exe)?(?:\s|$)`);
const ASSIGNMENT = /^(?:(?:export|set|local|readonly) +"?)?[A-Za-z_]\w*=/i;

/** Yields each curl command, with `variables` as the lines above it have left them. */
export function* invocationsIn(source: string, file: string, variables: Variables, warn: Warn): Generator<Invocation> {
  const text = source.replace(/\r\n?/g, '\n');
  let comments: string[] = [];
  const lists = new Map<string, string[]>();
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
      const read = (isForCmd(row) ? readCmd : readBash)(text, start + prompt.length);
      const { commands, defaults, end, unclosed } = read;
      if (unclosed !== undefined) {
        const hint = 'close it; the mistake may also be a quote too many further up';
        const message = 'this quote, parenthesis or here-document is never closed';
        throw new GatewrightError(message, { place: { file, line: lineOf(unclosed) }, hint });
      }
      for (const [name, value] of defaults) if (!variables.has(name)) variables.define(name, value);
      for (const [name, words] of read.lists) lists.set(`{{${name}}}`, words);
      for (const [index, command] of commands.entries()) {
        const written = afterAssignments(command, variables, lists);
        const [program = '', ...words] = written.flatMap((word) => lists.get(word) ?? word);
        if (!CURL.test(program)) continue;
        const place = { file, line: lineOf(command.offset) };
        if (words.some((word) => /\n\s*(?:\$ )?curl\s/.test(word))) {
          const hint = "look for an apostrophe inside single quotes, and write it as '\\''";
          warn({ message: 'a quote here runs on over another curl command, which gives no tool', place, hint });
        }
        const own = comments.length === 0 && command.comment ? [command.comment] : comments.splice(0);
        yield { words, input: command.input ?? echoed(commands[index - 1]), comments: own, place };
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

/** Defines the variables that a command opens with, and gives its other words. One that holds flags goes in `lists`. */
function afterAssignments({ words }: Command, variables: Variables, lists: Map<string, string[]>): string[] {
  for (const [index, word] of words.entries()) {
    const [, name, value = ''] = /^([A-Za-z_]\w*)=(.*)$/s.exec(word) ?? [];
    if (!name && IS_LEAD.test(word)) continue;
    if (!name) return words.slice(index);
    // What a command prints is not known, so the variable keeps its own name.
    variables.define(name, value.includes(OUTPUT) ? '' : variables.resolve(value));
    if (value.startsWith('-')) lists.set(`{{${name}}}`, readBash(value, 0).commands[0]?.words ?? []);
    else lists.delete(`{{${name}}}`);
  }
  return [];
}

function echoed(command: Command | undefined): string | undefined {
  return command?.words[0] === 'echo' ? command.words.at(-1) : command?.input;
}
