import type { CompiledTool } from '../compile/index.ts';
import type { Operation } from '../compile/operations.ts';
import { snakeCase } from '../compile/text.ts';
import { lackOf } from './descriptions.ts';
import { type Finding, findingOn, type Subjects, setting } from './finding.ts';
import { wordsOfName } from './words.ts';

const MAX_SUGGESTION = 48;

/** Words that fit any operation of any API. */
const EMPTY_WORDS = new Set(
  `get post put patch delete head options list create read update remove add set find fetch retrieve show index do run
  call exec execute handle handler invoke process perform op operation action endpoint method request api rest using by
  id all one new default untitled unnamed foo bar v`.split(/\s+/),
);
const SMALL_WORDS = new Set('a an the of for to'.split(' '));

export function vagueNames(subjects: Subjects): Finding[] {
  const taken = new Set([...subjects.keys()].map(({ listing }) => listing.name));
  return [...subjects].flatMap(([tool, operation]) => {
    const fault = faultOf(tool, operation);
    if (!fault) return [];
    const prefix = tool.source.name && `${tool.source.name}_`;
    const better = suggestions(tool).find((name) => !taken.has(prefix + name));
    taken.add(prefix + better);
    return findingOn('vague-name', tool, {
      message: `the name ${tool.listing.name} ${fault}`,
      hint: `name it with a verb and what it acts on${better ? `: x-mcp: { name: ${better} }` : ''}`,
      update: setting(operation, 'name', better ?? ''),
    });
  });
}

function faultOf({ listing, source }: CompiledTool, { extension, operationId = '' }: Operation): string | undefined {
  const name = source.name ? listing.name.slice(source.name.length + 1) : listing.name;
  if (saysNothing(name) || /^_?[\da-f]{8}([-_]?[\da-f]{4}){3,}[\da-f]*$/i.test(name))
    return 'does not say what it acts on';
  const hash = /_([\da-f]{8})$/.exec(name)?.[1];
  const isMadeUp = hash !== undefined && !(extension.name ?? operationId).endsWith(hash);
  return isMadeUp ? 'ends in a hash, since it was too long or another operation wants it too' : undefined;
}

function saysNothing(name: string): boolean {
  return wordsOfName(name).every((word) => EMPTY_WORDS.has(word) || word.length < 2 || /^\d/.test(word));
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
        .join('_'),
    )
    .filter((name) => /^[a-z]/.test(name) && name.length <= MAX_SUGGESTION && !saysNothing(name));
}
