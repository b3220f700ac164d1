import { snakeCase } from '../compile/text.ts';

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
