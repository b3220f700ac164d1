import { oneLine } from '../template/filters/text.ts';
import type { Change } from './change.ts';
import type { Difference } from './index.ts';

/** Where schemas all lead to each other, one tool can reach every change in the API. */
const SHOWN_CHANGES = 20;

/** A line for each tool, and one below it for each change. `!` marks a break. */
export function differenceText({ added, removed, changed }: Difference): string {
  const lines = [
    ...removed.map(({ tool, reason }) => `! removed ${oneLine(reason ? `${tool}: ${reason}` : tool)}`),
    ...changed.flatMap(({ tool, breaking, changes }) => [`${mark(breaking)} changed ${tool}`, ...linesOf(changes)]),
    ...added.map(({ tool }) => `  added ${tool}`),
  ];
  return lines.map((line) => `${line}\n`).join('');
}

export function differenceSummary({ added, removed, changed }: Difference): string {
  if (added.length + removed.length + changed.length === 0) return 'No tool changed.';
  const broken = removed.length + changed.filter(({ breaking }) => breaking).length;
  const verdict = broken > 0 ? `${broken} would break an agent (marked !)` : 'None would break an agent';
  return `Tools: ${added.length} added, ${removed.length} removed, ${changed.length} changed. ${verdict}.`;
}

function linesOf(changes: Change[]): string[] {
  const [shown, rest] = [changes.slice(0, SHOWN_CHANGES).map(lineOf), changes.slice(SHOWN_CHANGES)];
  const breaking = rest.some((change) => change.breaking);
  return rest.length > 0 ? [...shown, `${mark(breaking)}   and ${rest.length} more; --json lists them all`] : shown;
}

function lineOf({ breaking, part, at, message }: Change): string {
  return `${mark(breaking)}   ${oneLine(`${at ? `${part} ${at}` : part}: ${message}`)}`;
}

function mark(breaking: boolean): string {
  return breaking ? '!' : ' ';
}
