// Local workerd has one thread and no limit on CPU time, so there a script's endless loop would stop the whole server.
import tokenize from 'js-tokens';

/** A global of the isolate. It gives true, or throws once the script has computed for too long. */
export const LOOP_CHECK = '__mayGoOn';

/** Puts the check into the condition of each `while` and `for (;;)`. Lines keep their numbers. */
export function withLoopChecks(script: string): string {
  const tokens = Array.from(tokenize(script));
  const code = tokens.filter(({ type }) => !/Comment$|^WhiteSpace$|^LineTerminator/.test(type));
  const texts = code.map(({ value }) => value);
  // The brackets that are open: for each, the token before it and the semicolons directly inside.
  const open: { at: number; keyword?: string; semicolons: number[] }[] = [];
  const checked = new Map<object | undefined, string>();

  for (const [at, text] of texts.entries()) {
    if (text === '(' || text === '{') {
      const isMember = texts[at - 2] === '.' || texts[at - 2] === '?.';
      open.push({ at, keyword: text === '(' && !isMember ? texts[at - 1] : undefined, semicolons: [] });
    } else if (text === ';') {
      open.at(-1)?.semicolons.push(at);
    } else if (text === ')' || text === '}') {
      const { at: start = 0, keyword, semicolons: [first, second] = [] } = open.pop() ?? {};
      if (keyword === 'while' && at > start + 1) checked.set(code[start], `${LOOP_CHECK}(), `);
      if (keyword === 'for' && first && second)
        checked.set(code[first], `${LOOP_CHECK}()${second > first + 1 ? ',' : ''}`);
    }
  }
  return tokens.map((token) => token.value + (checked.get(token) ?? '')).join('');
}
