import { accessChanges } from './access.ts';
import { argumentGaps } from './arguments.ts';
import type { Change } from './change.ts';
import { detailChanges } from './details.ts';
import type { Found } from './gaps.ts';
import { inclusion } from './inclusion.ts';
import { type Release, routeOf, type Version } from './release.ts';
import { replyComparison } from './replies.ts';
import { FORWARD, REVERSE } from './wording.ts';

export interface Difference {
  breaking: boolean;
  added: { tool: string }[];
  removed: { tool: string; reason?: string }[];
  changed: { tool: string; breaking: boolean; changes: Change[] }[];
}

/** Tools are matched by name, which is all that an agent knows them by. */
export function diff(before: Release, after: Release): Difference {
  const [narrowed, widened] = [inclusion(FORWARD), inclusion(REVERSE)];
  const [lost, gained] = [replyComparison(FORWARD), replyComparison(REVERSE)];
  const route = ({ plan, api }: Version): string => routeOf(plan, api.name);
  const arrivals = [...after.tools].filter(([name]) => !before.tools.has(name));
  const names = new Map(arrivals.map(([name, tool]) => [route(tool), name]));
  const added = arrivals.map(([tool]) => ({ tool }));
  const { removed, changed }: Pick<Difference, 'removed' | 'changed'> = { removed: [], changed: [] };

  for (const [tool, old] of before.tools) {
    const next = after.tools.get(tool);
    if (!next) {
      const name = names.get(route(old));
      const reason = name === undefined ? after.skipped.get(route(old)) : `renamed to ${name}`;
      removed.push({ tool, ...(reason && { reason }) });
      continue;
    }
    const changes = [
      ...changesOf('argument', argumentGaps(old, next, narrowed), argumentGaps(next, old, widened)),
      ...changesOf('reply', lost(old, next), gained(next, old)),
      ...accessChanges(old, next),
      ...detailChanges(old, next),
    ].sort((a, b) => Number(b.breaking) - Number(a.breaking));
    if (changes[0]) changed.push({ tool, breaking: changes[0].breaking, changes });
  }
  return { breaking: removed.length > 0 || changed.some(({ breaking }) => breaking), added, removed, changed };
}

/** A change that both loses and gains, such as a new type, is told once, as a loss. */
function changesOf(part: Change['part'], losses: Found[], gains: Found[]): Change[] {
  const subject = ({ at, topic }: Found): string => JSON.stringify([at, topic]);
  const told = new Set(losses.map(subject));
  const changes = new Map<string, Change>();
  const add = ({ at, message }: Found, breaking: boolean): void => {
    changes.set(JSON.stringify([at, message]), { breaking, part, ...(at && { at }), message });
  };
  for (const gain of gains) if (!told.has(subject(gain))) add(gain, false);
  for (const loss of losses) add(loss, !loss.harmless);
  return [...changes.values()];
}
