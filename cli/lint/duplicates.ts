// Tools are sorted into buckets by what is left of their words, so no two are ever compared.
import type { CompiledTool } from '../compile/index.ts';
import { lackOf } from './descriptions.ts';
import { type Finding, findingOn, type Subjects, setting } from './finding.ts';
import { isEmptyWord, wordsOfName, wordsOfText } from './words.ts';

const IDLE = new Set('a an the this given specified specific'.split(' '));
const SYNONYMS = new Map(
  ['get fetch retrieve return read', 'delete remove'].flatMap((line) => {
    const words = line.split(' ');
    return words.flatMap((word) => [word, `${word}s`, `${word}es`].map((form) => [form, words[0] ?? word] as const));
  }),
);

export function nearDuplicates(subjects: Subjects): Finding[] {
  const texts = new Map([...subjects.keys()].map((tool) => [tool, descriptionKey(tool)]));
  // One description for two tools misleads only where their arguments or their subjects are the same too.
  const describedWith = (more: (tool: CompiledTool) => string[]): Map<CompiledTool, CompiledTool> =>
    firstWith(subjects, (tool) => (texts.get(tool) ? `${texts.get(tool)}\n${more(tool).sort()}` : ''));
  const byArguments = describedWith(({ plan }) => Object.keys(plan.input.properties ?? {}));
  const bySubject = describedWith(({ listing }) => subjectOf(listing.name));
  const byName = firstWith(subjects, nameKey);
  return [...subjects].flatMap(([tool, operation]) => {
    const [namesake, twin] = [byName.get(tool), byArguments.get(tool) ?? bySubject.get(tool)];
    const other = twin ?? namesake;
    if (!other) return [];
    const likeness = twin ? 'is described like' : 'is named like';
    const finding = findingOn('near-duplicate', tool, {
      message: `${tool.listing.name} ${likeness} ${other.listing.name} (${other.plan.method} ${other.plan.path})`,
      hint: `${twin ? 'say' : 'let the name say'} what sets it apart, or hide one of the two with x-mcp: false`,
      update: setting(operation, twin ? 'description' : 'name', ''),
    });
    return { ...finding, tools: [tool.listing.name, other.listing.name] };
  });
}

/** For each tool, an earlier one of the same API with the same key. */
function firstWith(subjects: Subjects, keyOf: (tool: CompiledTool) => string): Map<CompiledTool, CompiledTool> {
  const firsts = new Map<string, CompiledTool>();
  const earlier = new Map<CompiledTool, CompiledTool>();
  for (const tool of subjects.keys()) {
    const own = keyOf(tool);
    if (!own) continue;
    const key = `${tool.plan.api} ${own}`;
    const first = firsts.get(key);
    if (first) earlier.set(tool, first);
    else firsts.set(key, tool);
  }
  return earlier;
}

function subjectOf(name: string): string[] {
  return wordsOfName(name)
    .filter((word) => !isEmptyWord(word))
    .map((word) => word.replace(/s$/, ''));
}

/** Blind to case, to separators, and to a counter at the end. A number that the path has too is no counter. */
function nameKey({ listing, plan }: CompiledTool): string {
  const words = wordsOfName(listing.name);
  const last = words.at(-1) ?? '';
  const isCounter = /^\d\d?$/.test(last) && !plan.path.includes(last);
  return (isCounter ? words.slice(0, -1) : words).join('');
}

/** Blind to case, punctuation, articles and the choice among common verbs. Order and plurals carry meaning. */
function descriptionKey(tool: CompiledTool): string {
  const words = lackOf(tool) ? [] : wordsOfText(tool.listing.description);
  const kept = words.filter((word) => !IDLE.has(word)).map((word, n) => (n === 0 && SYNONYMS.get(word)) || word);
  return kept.join(' ');
}
