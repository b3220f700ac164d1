import { expect, test } from 'vitest';
import { LOOP_CHECK, withLoopChecks } from '../../worker/sandbox/loops.ts';

test.each([
  ['let n = 0; while (n < 2) n++; return n', 3],
  ['let n = 0; do n++; while /* (;) */\n(n < 2); return n', 2],
  ['let n = 0; for (;;) if (++n > 1) break; return n', 2],
  ['let n = 0; for (; // none\n;) if (++n > 1) break; return n', 2],
  ['let n = 0; for (const f = () => { n++; n++; }; n < 4; f()); return n', 3],
  ['let a, n = 0; while (a = [1, 2][n++]); return n', 3],
  [`return \`while (1) \${(() => { for (let n = 0; n < 1; n++); return 1; })()}\``, 2],
  ['let n = 0; for (const each of [1, 2]) { n += each; n++; } return n', 0],
  ['return ["while (1)", /while (1)/.source] // while (1)', 0],
  ['const a = { while: (n) => n }; return a.while(4) / a?.while(2)', 0],
])('%j keeps its meaning and its lines, and is checked %i times', (script, times) => {
  let checks = 0;
  const checked = withLoopChecks(script);
  expect(new Function(LOOP_CHECK, checked)(() => ++checks)).toEqual(new Function(script)());
  expect([checks, checked.split('\n').length]).toEqual([times, script.split('\n').length]);
});
