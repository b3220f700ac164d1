import { snakeCase } from '../compile/text.ts';

const EMPTY_WORDS = new Set(
  `get post put patch delete head options list create read update remove add set find fetch retrieve show index do run
  call exec execute handle handler invoke process perform op operation action endpoint method request api rest using by
  id all one it new default untitled unnamed foo bar thing stuff data`.split(/\s+/),
);

/** Whether a word of a name fits any operation of any API. */
export function isEmptyWord(word: string): boolean {
  return EMPTY_WORDS.has(word) || word.length < 2 || /^\d/.test(word);
}

/** The words of a name: `getPet2` gives get, pet, 2. */
export function wordsOfName(name: string): string[] {
  return snakeCase(name).match(/[a-z]+|\d+/g) ?? [];
}

/** The words of a text, in any script. */
export function wordsOfText(text: string): string[] {
  return text.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
}

/** What generators and hurried authors leave in place of a description. */
export function isFiller(text: string): boolean {
  return /^(|todo|tbd|fixme|n a|none|null|string|summary|description|no description( \w+)?)$/.test(
    wordsOfText(text).join(' '),
  );
}
