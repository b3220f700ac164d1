// What the modes that list many tools in few words need of each: a card, and the tags that group them.
import type { Card, Tag } from '../../worker/catalog.ts';
import type { CompiledTool } from './compilation.ts';
import type { Context } from './context.ts';
import { withHash } from './names.ts';
import { hash, oneLine, unaccented } from './text.ts';

const MAX_NAME = 64;
const MAX_DESCRIPTION = 200;
/** Segments that most paths of an API share. */
const COMMON_SEGMENT = /^(api|apis|rest|v?\d[\w.]*)$/i;

export function cardsOf(tools: CompiledTool[], contexts: Context[]): { cards: Card[]; tags: Tag[] } {
  const described = contexts.map(
    ({ root }) =>
      new Map(
        root
          .at('tags')
          .items()
          .map((tag) => [tag.text('name'), tag.text('description')]),
      ),
  );
  const indexes = new Map<string, number>();
  const tags: Tag[] = [];
  const cards = tools.map(({ plan: { api, method, path }, listing, summary, source, tags: written }): Card => {
    const own = [...new Set(written.length > 0 ? written : [subjectOf(path)])].map((tag) => {
      const name = source.name ? `${source.name}_${tag}` : tag;
      const description = described[api]?.get(tag);
      if (!indexes.has(name)) {
        indexes.set(name, tags.length);
        tags.push({
          name,
          tool: toolName(name),
          ...(description && { description: oneLine(description, MAX_DESCRIPTION) }),
        });
      }
      return indexes.get(name) as number;
    });
    return { method, path, summary, tags: own, readOnly: listing.annotations.readOnlyHint };
  });

  const wanted = new Map<string, number>();
  for (const { tool } of tags) wanted.set(tool, (wanted.get(tool) ?? 0) + 1);
  for (const tag of tags) {
    const yields = tag.tool !== tag.name && wanted.get(tag.tool) !== 1;
    if (yields || tag.tool.length > MAX_NAME) tag.tool = withHash(tag.tool, tag.name, MAX_NAME);
  }
  return { cards, tags };
}

/** Stands in for the tag of an operation that has none. */
function subjectOf(path: string): string {
  return path.split(/[/?#:]/).find((segment) => /^[\w.-]+$/.test(segment) && !COMMON_SEGMENT.test(segment)) ?? 'other';
}

function toolName(tag: string): string {
  return (
    unaccented(tag)
      .match(/[\w-]+/g)
      ?.join('_') ?? `tag_${hash(tag)}`
  ).replace(/^(?=[\d-])/, '_');
}
