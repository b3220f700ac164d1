import type { Warn } from '../problem.ts';

/** Cursor puts the server's name in front and stops at 60. */
const SAFE_LENGTH = 48;
/** Codex and VS Code take no more. */
export const MAX_TOOLS = 128;

/** What is legal, and what only the user can mend for the clients that refuse it. */
export function warnOfClientLimits(names: string[], warn: Warn): void {
  const [first, ...others] = names.filter((name) => name.length > SAFE_LENGTH);
  if (first) {
    const subject = others.length > 0 ? `and ${others.length} more are` : 'is';
    warn({
      message: `the tool name "${first}" ${subject} over ${SAFE_LENGTH} characters, too long for some clients`,
      hint: 'set a shorter one on the operation with x-mcp: { name: … }',
    });
  }
  if (names.length > MAX_TOOLS) {
    warn({
      message: `there are ${names.length} tools, and some clients list no more than ${MAX_TOOLS}`,
      hint: 'choose fewer with include.tags, include.paths or exclude.*, or set tool_mode=search',
    });
  }
}
