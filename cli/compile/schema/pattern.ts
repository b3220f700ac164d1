import type { Cursor } from '../cursor.ts';

/** What other dialects mean by escapes that JavaScript lacks. */
const ANCHORS: Record<string, string> = { A: '^', Z: '$', z: '$' };

/** POSIX's and Java's classes. */
const CLASSES = new Map([
  ['alpha', 'A-Za-z'],
  ['digit', '0-9'],
  ['alnum', 'A-Za-z0-9'],
  ['upper', 'A-Z'],
  ['lower', 'a-z'],
  ['xdigit', '0-9A-Fa-f'],
  ['space', '\\s'],
  ['blank', ' \\t'],
  ['word', '\\w'],
  ['print', ' -~'],
  ['graph', '!-~'],
  ['punct', '!-/:-@\\[-`{-~'],
]);

const TOKENS =
  /\\[pP]\{[^}]*\}|\\[xu]\{[0-9a-f]+\}|\\.|\[:[a-z]+:\]|\(\?P?<\w+>|\(\?[a-z-]+[:)]|\{\d*(?:,\d*)?\}|&&|./gisu;

export function usablePattern(written: string, at: Cursor): string | undefined {
  const pattern = repairPattern(written);
  if (pattern !== undefined) return pattern;
  at.warn('this pattern is not one that JavaScript reads, so it is left to the API', 'write it in ECMA-262 syntax');
  return undefined;
}

/** The same pattern in a form that compiles with the `u` flag, or nothing where its meaning is not certain. */
export function repairPattern(written: string): string | undefined {
  const [, literal, flags = ''] = /^\/(\^.*|.*\$)\/([a-z]*)$/s.exec(written) ?? [];
  if (/[^gu]/.test(flags)) return undefined;
  const tokens = (literal ?? written).match(TOKENS) ?? [];
  let inClass = false;
  let pattern = '';
  for (const [n, token] of tokens.entries()) {
    // Inline flags compile on some versions of Node only, and Java intersects classes with &&.
    if (inClass ? token === '&&' : /^\(\?[a-z-]+[:)]$/i.test(token)) return undefined;
    if (token === (inClass ? ']' : '[')) {
      inClass = !inClass;
      pattern += token;
    } else if (token === '-' && inClass) {
      pattern +=
        [tokens[n - 1], tokens[n + 1]].some((each) => /^\\[wdsp]/i.test(each ?? '')) && tokens[n + 1] !== ']'
          ? '\\-'
          : '-';
    } else pattern += repairToken(token, inClass, written.includes('\\k<'));
  }
  try {
    new RegExp(pattern, 'u');
    return pattern;
  } catch {
    return undefined;
  }
}

function repairToken(token: string, inClass: boolean, keepsNames: boolean): string {
  const named = /^\[:(\w+):\]$|^\\p\{(\w+)\}$/.exec(token);
  const members = CLASSES.get((named?.[1] ?? named?.[2] ?? '').toLowerCase());
  if (members) return inClass ? members : `[${members}]`;
  if (token.startsWith('\\x{')) return `\\u${token.slice(2)}`;
  if (token.startsWith('\\')) {
    const character = token.slice(1);
    if (/^[A-Za-z0-9]/.test(character)) return (!inClass && ANCHORS[character]) || token;
    return /[$()*+./?[\\\]^{|}]/.test(character) || (inClass && character === '-') ? token : character;
  }
  if (inClass) return token;
  if (token.startsWith('(?')) return keepsNames ? token.replace('?P', '?') : '(';
  if (/^\{,\d/.test(token)) return `{0${token.slice(1)}`;
  return /^[{}\]]$|^\{,?\}$/.test(token) ? token.replace(/[{}\]]/g, '\\$&') : token;
}

/** Whether RE2, Rust and Python compile it too: providers check patterns with their own engines. */
export function isPortable(pattern: string): boolean {
  const bare = pattern.replace(/\\[^A-Za-z0-9]/g, 'x');
  return !/\(\?[^:]|\\[^dDwWsSbBnrtfx]|\[\^?\]|\[[^\]]*(\[|\\b|--|~~)|\{[\d,]*(?!1000\b)\d{4}/.test(bare);
}
