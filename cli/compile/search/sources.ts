// Which tools give the ids that each tool needs.
import type { SourceRole } from '../../../worker/catalog.ts';
import { append } from '../schema/members.ts';
import type { Entry, Terms } from './entry.ts';
import { isFinder, Kinds, outlineOf } from './kinds.ts';

const [LISTS, HOLDS, FINDS, LINKS]: [SourceRole, SourceRole, SourceRole, SourceRole] = [0, 1, 2, 3];
/** For one kind of id. It keeps the index linear in the number of tools. */
const MAX_SOURCES = 12;

type Source = [tool: number, role: SourceRole];

/** `needs` holds indexes into `sources` for each tool. Each of those is pairs: a tool and its role. */
export function sourcesOf(entries: Entry[], terms: Terms): { needs: number[][]; sources: number[][] } {
  const kinds = new Kinds(terms);
  const needed = entries.map((entry) => kinds.needed(entry));
  const byKind = new Map<string, Source[]>();
  const byPath = new Map<string, number>();
  const byLink = new Map<string, Source[]>();
  for (const [tool, entry] of entries.entries()) {
    const { api, method, path } = entry.plan;
    for (const target of new Set(entry.links)) append(byLink, `${api} ${target}`, [tool, LINKS]);
    const finds = isFinder(entry);
    if (!entry.listing.annotations.readOnlyHint && !(finds && method === 'POST')) continue;
    if (method === 'GET') byPath.set(`${api} ${outlineOf(path)}`, tool);
    for (const kind of kinds.listed(entry)) {
      if (needed[tool]?.some((need) => need.kind === kind)) continue;
      append(byKind, `${api} ${kind}`, [tool, finds ? FINDS : LISTS]);
    }
  }
  // The easiest to call come first.
  const effort = ([tool, role]: Source): number => (needed[tool]?.length ?? 0) * 2 + (role === FINDS ? 0 : 1);
  for (const list of byKind.values()) list.sort((a, b) => effort(a) - effort(b)).splice(MAX_SOURCES);

  const groups = new Map<string, number>();
  const sources: number[][] = [];
  const groupOf = (list: Source[]): number[] => {
    if (list.length === 0) return [];
    const key = list.join();
    if (!groups.has(key)) groups.set(key, sources.push(list.flat()) - 1);
    return [groups.get(key) ?? 0];
  };
  const needs = entries.map(({ plan: { api }, operationId, at }, tool) => {
    const linked = [operationId, at.join(' ')].flatMap(
      (name) => byLink.get(`${api} ${name}`)?.slice(0, MAX_SOURCES) ?? [],
    );
    const inferred = (needed[tool] ?? []).map(({ kind, terms, collection }): Source[] => {
      const holder = byPath.get(`${api} ${collection}`);
      const known = [kind, ...(holder === undefined ? terms : [])].find((each) => byKind.has(`${api} ${each}`));
      const others = byKind.get(`${api} ${known}`) ?? [];
      return holder === undefined ? others : [[holder, HOLDS], ...others];
    });
    // A link is the description's own word on the id that was otherwise guessed at.
    const [first = [], ...rest] = inferred;
    return [...new Set([[...linked, ...first], ...rest].flatMap(groupOf))];
  });
  return { needs, sources };
}
