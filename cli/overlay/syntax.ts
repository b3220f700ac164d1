import { compile, JSONPathError } from 'json-p3';
import { GatewrightError, type Place } from '../problem.ts';
import { Query } from './query.ts';

/** The habits of JSONPath dialects older than RFC 9535. They are looked for with quoted text taken out. */
const HABITS: [pattern: RegExp, hint: string][] = [
  [/=~/, "write a regular expression as match(@.name, 'a.*') for the whole text, or search(…) for a part"],
  [/[=!]==/, 'compare with == or !='],
  [/[^=!<>]=[^=]/, 'compare with =='],
  [/~/, 'there is no ~ for a key: "remove" takes the key with its value, and "copy" then "remove" renames one'],
  [/\^/, "there is no ^ for a parent: filter one level up, as in $.paths[?@.get.operationId == 'a']"],
  [/@(?:property|key|path|parent)/, "a filter cannot test keys: list them, as in ['get','put']"],
  [/\s(?:in|nin|contains|anyof)\s|\.(?:includes|indexOf)\(/, "test a list with [?@.tags[?@ == 'a']]"],
  [/\.\w+\(/, "there are no methods: use search(@.name, '^a'), match(…), length(…) or count(…)"],
  [/\.length\b/, 'write length(@.list) for a length, and [-1] for the last item'],
  [/\s(?:and|or|not)\s/i, 'write &&, || and !'],
  [/(?<!\.)\.\[/, "leave out the dot before a bracket: $.paths['/pets']"],
  [/@[^\s=!<>]*\*\]?\s*[=!<>]/, "a comparison takes one value: test a list with [?@.tags[?@ == 'a']]"],
  [/[=!]=\s*(?!true|false|null)[a-z_]+\b(?!\()/i, "put text in quotes: [?@.name == 'limit']"],
  [/[‘’“”]/, 'use straight quotes'],
];

/** A key that needs brackets and quotes, after a dot or in bare brackets. */
const BARE_KEY = /\.([^.[\]()\s'"*]*[/${+:][^.[\]()\s=!<>]*|\d\w*)|\[([a-z_/$][^\]?'",]*)[\],]/i;

export function parseQuery(text: string, locate: () => Place): Query {
  try {
    // A YAML block scalar ends in a line break.
    return new Query(compile(text.trim()));
  } catch (error) {
    if (!(error instanceof JSONPathError)) throw error;
    const cause = error.message.replace(/ \('.{0,9}':\d+\)$/s, '').replaceAll('TOKEN_', '');
    throw new GatewrightError(`${text.trim()} is not valid JSONPath at character ${error.token.index + 1}: ${cause}`, {
      place: locate(),
      hint: hintFor(text.replace(/'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"/g, "''")),
    });
  }
}

function hintFor(unquoted: string): string {
  const habit = HABITS.find(([pattern]) => pattern.test(unquoted));
  if (habit) return habit[1];
  const [, dotted, bracketed] = BARE_KEY.exec(unquoted) ?? [];
  const key = dotted ?? bracketed;
  if (key) return `put this key in brackets and quotes: ['${key}']`;
  return "the syntax is that of RFC 9535, as in $.paths['/pets'].get.parameters[?@.name == 'limit']";
}
