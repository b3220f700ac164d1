import type { CompiledTool } from '../compile/index.ts';
import { toolPrefix } from '../compile/names.ts';
import type { Operation } from '../compile/operations.ts';
import { snakeCase } from '../compile/text.ts';
import { lackOf } from './descriptions.ts';
import { type Finding, findingOn, type Subjects, setting } from './finding.ts';
import { isEmptyWord, wordsOfName } from './words.ts';

const MAX_SUGGESTION = 48;

/** A name that the compiler has shortened is at least this long. */
const CUT_LENGTH = 63;
const UUID = /^_?[\da-f]{8}([-_]?[\da-f]{4}){3,}[\da-f]*$/i;
/** A summary says "Deletes a pet", and a name commands. */
const THIRD_PERSON = /^(get|list|create|add|update|set|delete|remove|retrieve|replace|send|move)s(?=_)/;
const SMALL_WORDS = new Set('a an the of for to'.split(' '));

export function vagueNames(subjects: Subjects): Finding[] {
  const taken = new Set([...subjects.keys()].map(({ listing }) => listing.name));
  return [...subjects].flatMap(([tool, operation]) => {
    const fault = faultOf(tool, operation);
    if (!fault) return [];
    const prefix = toolPrefix(tool.source);
    const better = suggestions(tool).find((name) => !taken.has(prefix + name));
    taken.add(prefix + better);
    return findingOn('vague-name', tool, {
      message: `the name ${tool.listing.name} ${fault}`,
      hint: `name it with a verb and what it acts on${better ? `: x-mcp: { name: ${better} }` : ''}`,
      update: setting(operation, 'name', better ?? ''),
    });
  });
}

function faultOf(
  { listing, source, plan }: CompiledTool,
  { extension, operationId = '' }: Operation,
): string | undefined {
  const name = listing.name.slice(toolPrefix(source).length);
  if (saysNothing(name, plan.path) || UUID.test(name)) return 'does not say what it acts on';
  const hash = /_([\da-f]{8})$/.exec(name)?.[1];
  if (hash === undefined || (extension.name ?? operationId).endsWith(hash)) return undefined;
  return `ends in a hash, since ${listing.name.length < CUT_LENGTH ? 'another operation wants it too' : 'it was cut short'}`;
}

/** In `createRun` at `/runs`, the second word is the subject after all. */
function saysNothing(name: string, path: string): boolean {
  const segments = path.toLowerCase().split(/[/.:]/);
  return wordsOfName(name).every((word, n) => isEmptyWord(word) && !(n > 0 && segments.includes(`${word}s`)));
}

/** From its summary, or else from its route. */
function suggestions(tool: CompiledTool): string[] {
  const { method, path } = tool.plan;
  const [sentence = ''] = lackOf(tool) ? [] : tool.summary.split(/[.(:,]/);
  return [sentence, `${method} ${path.replace(/\{([^{}]*)\}$/, ' by $1').replace(/\{[^{}]*\}/g, ' ')}`]
    .map((text) =>
      snakeCase(text)
        .split('_')
        .filter((word) => !SMALL_WORDS.has(word))
        .join('_')
        .replace(/^returns(?=_)/, 'get')
        .replace(THIRD_PERSON, '$1'),
    )
    .filter((name) => /^[a-z]/.test(name) && name.length <= MAX_SUGGESTION && !saysNothing(name, path));
}
