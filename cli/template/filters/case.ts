/** Splits at whatever is no letter or digit, and where the case turns: `getHTTPStatus2` is get, http, status2. */
function words(text: string): string[] {
  const spaced = text
    .normalize()
    .replace(/([\p{Ll}\p{N}])(\p{Lu})/gu, '$1 $2')
    // The s of `IDs` opens no word.
    .replace(/(\p{Lu})(?!\p{Lu}s(?!\p{Ll}))(\p{Lu}\p{Ll})/gu, '$1 $2');
  return spaced.toLowerCase().match(/[\p{L}\p{Nd}][\p{L}\p{Mn}\p{Mc}\p{Nd}]*/gu) ?? [];
}

function upperFirst(word: string): string {
  return word.replace(/^./u, (letter) => letter.toUpperCase());
}

export function pascalCase(text: string): string {
  return words(text).map(upperFirst).join('');
}

export function camelCase(text: string): string {
  const [first = '', ...rest] = words(text);
  return first + rest.map(upperFirst).join('');
}

export function snakeCase(text: string): string {
  return words(text).join('_');
}

export function kebabCase(text: string): string {
  return words(text).join('-');
}

export function constantCase(text: string): string {
  return snakeCase(text).toUpperCase();
}

/** ASCII letters and digits with hyphens between, for file names and URLs. */
export function slug(text: string): string {
  const plain = text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  return (plain.match(/[a-z\d]+/g) ?? []).join('-');
}
