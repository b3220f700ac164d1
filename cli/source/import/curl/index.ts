import type { DataFile } from '../../../description.ts';
import type { Warn } from '../../../problem.ts';
import type { TextFile } from '../../library.ts';
import { describe } from '../describe.ts';
import type { Example, Field, Remark } from '../example.ts';
import { Secrets } from '../secrets.ts';
import { Variables } from '../variables.ts';
import { optionsOf } from './flags.ts';
import { requestsOf } from './request.ts';
import { invocationsIn } from './script.ts';

/** A longer comment is a sentence, and would make a worse name than the method and path do. */
const MAX_NAME_WORDS = 6;
const IS_URL = /^(?:--url=)?(?:https?:\/\/|\{\{[^{}]+\}\}\/)/i;

export function importCurl({ text, name: file }: Pick<TextFile, 'text' | 'name'>, warn: Warn): DataFile {
  const secrets = new Secrets();
  const variables = new Variables(secrets);
  const examples: Example[] = [];
  for (const { words, input, comments, place } of invocationsIn(text, file, variables, warn)) {
    const remark: Remark = (message, hint) => warn({ message, hint, place });
    const bases = words.flatMap((word) => variables.baseOf(word) ?? []);
    const pathVariables: Field[] = [];
    const resolved = words.map((word) =>
      IS_URL.test(word) ? variables.resolveUrl(word, pathVariables) : variables.resolve(word),
    );
    for (const options of optionsOf(resolved, remark)) {
      for (const request of requestsOf(options, input && variables.resolve(input), remark)) {
        const base = bases.find((each) => request.url.startsWith(each));
        examples.push({
          ...request,
          ...wordsOf(comments),
          base,
          folders: [],
          pathVariables,
          replies: [],
          place: () => place,
        });
      }
    }
  }
  const title = file.replace(/^.*[/\\]|\.[a-z]+$/gi, '');
  return describe({ file, info: { title }, folders: new Map(), examples, secrets }, warn);
}

/** `# listPets: Lists the pets`, or `# List pets`, and then any more lines as the description. */
function wordsOf(comments: string[]): Pick<Example, 'name' | 'summary' | 'description'> {
  const lines = comments.map((line) => line.replace(/^[-=*# ]{3,}|[-=*# ]{3,}$/g, ''));
  // A command that is commented out says nothing of this one, and may hold a secret.
  const old = lines.findLastIndex((line) => /^(?:\$ )?curl\s|^--?[A-Za-z]|^\w+=|^export /.test(line));
  const [first = '', ...more] = lines
    .slice(old + 1)
    .join('\n')
    .trim()
    .split('\n');
  const [, id, rest] = /^([a-z][a-z\d]*(?:[A-Z_]\w*)+)(?:$|(?::| [-–—]) +(.*))/.exec(first) ?? [];
  if (id) return { name: id, summary: rest ?? more.shift(), description: more.join('\n') };
  const title = first.replace(/^\d+[.)] +/, '');
  const isName = title.split(/\s+/).length <= MAX_NAME_WORDS && !title.includes('/');
  return { name: isName ? title : undefined, summary: title, description: more.join('\n') };
}
