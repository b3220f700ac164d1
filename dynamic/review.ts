// What a caller must know of a compilation, since nobody watches it being made.
import type { Compilation } from '../cli/compile/index.ts';
import { oneLine } from '../cli/compile/text.ts';
import { Refusal } from '../worker/outcome.ts';
import { serverOf } from './confine.ts';
import type { Domains } from './domains.ts';
import { isUnder, type Query } from './query.ts';

const SHOWN_REASONS = 5;
const MAX_REASON = 200;

/** Sentences for the server's instructions. Throws a `Refusal` where the query leaves nothing to call. */
export function review(compilation: Compilation, query: Query, domains: Domains): string[] {
  const { catalog, tools } = compilation;
  // What `f` leaves out, the caller knows.
  const skipped = compilation.skipped.filter(({ reason }) => !reason.endsWith('include.paths'));
  if (query.prefixes.length > 0 && tools.length + skipped.length === 0) {
    throw new Refusal(
      400,
      'f matches no path of the description. A prefix is whole segments, such as /pets, without the path of the server.',
    );
  }
  const paths = [...tools.map(({ plan }) => plan), ...skipped].map(({ path }) => path.replace(/[?#].*/s, ''));
  const idle = query.prefixes.filter((prefix) => !paths.some((path) => isUnder(path, prefix)));
  const objections = tools.flatMap(({ plan }) => {
    const server = serverOf(plan, catalog);
    return server ? (domains.objectionTo(new URL(server)) ?? []) : 'no http or https server is named';
  });
  if (tools.length > 0 && objections.length === tools.length) {
    throw new Refusal(403, `The description's API is refused: ${objections[0]}. Name an allowed one with u=.`);
  }
  const reasons = skipped.map(({ reason }) => (reason.startsWith('deprecated') ? 'deprecated' : reason));
  return [
    ...tally('Operations that were skipped', reasons),
    ...tally('Tools whose server is refused', objections),
    ...(idle.length > 0 ? [`No path is under these prefixes of f: ${oneLine(idle.join(', '), MAX_REASON)}.`] : []),
    ...credentialNote(compilation, query),
  ];
}

function tally(subject: string, reasons: string[]): string[] {
  if (reasons.length === 0) return [];
  const counts = new Map<string, number>();
  for (const reason of reasons) counts.set(reason, (counts.get(reason) ?? 0) + 1);
  const commonest = [...counts].sort(([, a], [, b]) => b - a).slice(0, SHOWN_REASONS);
  const parts = commonest.map(([reason, count]) => `${count}: ${oneLine(reason, MAX_REASON)}`);
  const rest = commonest.reduce((left, [, count]) => left - count, reasons.length);
  return [`${subject}: ${reasons.length} (${[...parts, ...(rest > 0 ? [`${rest}: other reasons`] : [])].join('; ')}).`];
}

function credentialNote({ catalog }: Compilation, { headers }: Query): string[] {
  const schemes = catalog.apis.flatMap((api) => Object.values(api.schemes));
  if (schemes.length === 0 || headers.length > 0) return [];
  const [name] = schemes.flatMap((scheme) => {
    if (scheme.type !== 'apiKey') return 'authorization';
    return { header: scheme.name.toLowerCase(), cookie: 'cookie', query: [] }[scheme.in];
  });
  const mend = name
    ? `The user can send it in a header, and add &h=${name} to this server's URL.`
    : 'It cannot be sent.';
  return [`The API asks for a credential, and this gateway holds none. ${mend}`];
}
