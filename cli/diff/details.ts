// The changes of a tool that are neither in its schemas nor in its credentials.
import { isDeepStrictEqual } from 'node:util';
import type { Schema } from '../../worker/catalog.ts';
import { getOwn } from '../../worker/json.ts';
import type { Change } from './change.ts';
import type { Version } from './release.ts';
import { FORWARD } from './wording.ts';

type Facts = (tool: Version) => Record<string, unknown>;

/** They decide what a result looks like. */
const SHAPING = ['select', 'format'];

export function detailChanges(before: Version, after: Version): Change[] {
  const compare = (part: Change['part'], facts: Facts, breaks?: (key: string, had: unknown) => boolean): Change[] => {
    const [had, has] = [facts(before), facts(after)];
    const text = (value: unknown): unknown => (typeof value === 'object' ? JSON.stringify(value) : value);
    return Object.keys({ ...had, ...has })
      .filter((key) => !isDeepStrictEqual(had[key], has[key]))
      .map((key) => ({
        breaking: breaks?.(key, had[key]) ?? false,
        part,
        message: FORWARD.changed(key, text(had[key]), text(has[key])),
      }));
  };
  const shared = Object.keys(before.plan.input.properties ?? {}).filter((name) =>
    getOwn(after.plan.input.properties, name),
  );
  const wasRead = before.listing.annotations.readOnlyHint && !after.listing.annotations.readOnlyHint;
  const hints: Facts = ({ listing }) => (wasRead ? {} : listing.annotations);
  const settings: Facts = ({ plan }) => ({ format: 'json', ...plan.settings });
  return [
    ...(wasRead
      ? [{ breaking: true, part: 'annotations' as const, message: 'it was a read, and is now a write' }]
      : []),
    ...compare('annotations', hints),
    ...compare('settings', settings, (key) => SHAPING.includes(key)),
    ...compare('route', (tool) => requestOf(tool, new Set(shared))),
    ...wordingChanges(before, after, shared),
  ];
}

function requestOf({ plan, api }: Version, shared: Set<string>): Record<string, unknown> {
  const facts: Record<string, unknown> = {
    // A fragment is never sent.
    'the request': `${plan.method} ${plan.path.replace(/#.*/s, '')}`,
    'the server': plan.target === undefined ? (plan.server ?? api.url) : 'a balanced target',
    'the type of the body': plan.body?.type,
    'the accepted type': plan.accept,
  };
  for (const { argument, fixed, name, in: location, style, explode, content } of plan.parameters) {
    const manner = content?.type ?? `${style}${explode ? ', exploded' : ''}`;
    if (argument === undefined) facts[`the fixed ${location} parameter ${name}`] = JSON.stringify(fixed);
    else if (shared.has(argument)) facts[`the place of ${argument}`] = `the ${location} parameter ${name} (${manner})`;
  }
  for (const [argument, field] of Array.isArray(plan.body?.from) ? plan.body.from : []) {
    if (shared.has(argument)) facts[`the place of ${argument}`] = `the field ${field} of the body`;
  }
  return facts;
}

function wordingChanges({ listing: before }: Version, { listing: after }: Version, shared: string[]): Change[] {
  const reworded = (['title', 'description'] as const).filter((key) => before[key] !== after[key]);
  const changes = reworded.map((key): Change => ({ breaking: false, part: 'wording', message: `its ${key} changed` }));
  for (const at of shared) {
    const notes = notesThatDiffer(getOwn(before.inputSchema.properties, at), getOwn(after.inputSchema.properties, at));
    if (notes.length > 0)
      changes.push({ breaking: false, part: 'wording', at, message: `its ${notes.join(' and ')} changed` });
  }
  return changes;
}

/** In an argument, or in any field of it that both listings show. */
function notesThatDiffer(had?: Schema, has?: Schema): string[] {
  if (!had || !has) return [];
  const own = (['description', 'default', 'examples', 'deprecated'] as const).filter(
    (key) => !isDeepStrictEqual(had[key], has[key]),
  );
  const fields = Object.entries(had.properties ?? {}).flatMap(([name, field]) =>
    notesThatDiffer(field, getOwn(has.properties, name)),
  );
  return [...new Set([...own, ...fields, ...notesThatDiffer(had.items, has.items)])];
}
