import { termsOf } from '../../../worker/search/terms.ts';
import type { CompiledTool } from '../compilation.ts';
import type { Context } from '../context.ts';
import { Replies, type Reply } from './replies.ts';

export type Terms = (text: string) => string[];

/** A tool, with what only the description says of it. */
export interface Entry extends CompiledTool {
  reply: Reply;
  links: string[];
}

export function entriesOf(tools: CompiledTool[], contexts: Context[]): Entry[] {
  return contexts.flatMap(({ index, root, references }) => {
    const replies = new Replies(references);
    return tools
      .filter(({ plan }) => plan.api === index)
      .map((tool) => {
        const operation = tool.at.reduce((cursor, key) => cursor.at(key), root);
        return { ...tool, reply: replies.of(operation), links: replies.linksOf(operation) };
      });
  });
}

/** Descriptions repeat themselves, word by word and text by text. */
export function rememberingTerms(): Terms {
  const [words, texts] = [new Map<string, string[]>(), new Map<string, string[]>()];
  return (text) => {
    const terms = texts.get(text) ?? termsOf(text, words);
    texts.set(text, terms);
    return terms;
  };
}
