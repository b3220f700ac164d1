import type { Example } from './example.ts';

/** From each example's name. Where two share one, their folder goes in front, and then a number behind. */
export function operationIds(examples: Pick<Example, 'name' | 'folders'>[]): (string | undefined)[] {
  const plain = examples.map(({ name = '' }) => identifier(name));
  const counts = new Map<string, number>();
  for (const id of plain) counts.set(id, (counts.get(id) ?? 0) + 1);
  const taken = new Set(plain.filter((id) => counts.get(id) === 1));
  return examples.map(({ name, folders }, index) => {
    const own = plain[index];
    if (!own || counts.get(own) === 1) return own || undefined;
    const wanted = identifier(`${folders.at(-1) ?? ''} ${name}`.trim());
    let id = wanted;
    for (let n = 2; taken.has(id); n++) id = `${wanted}_${n}`;
    taken.add(id);
    return id;
  });
}

/** `Get a user's API keys` gives `getAUsersApiKeys`, and `list_keys` stays. Empty where it has no Latin letters. */
function identifier(name: string): string {
  if (/^[a-z]\w*$/.test(name)) return name;
  // The number of a step, as in `01 - Sign in`, would rename the tool whenever a step is added.
  const bare = name
    .replace(/^\d+(?:\.\d+)*(?:[.):]| [-–—]|\.\d+) +/, '')
    .normalize('NFKD')
    .replace(/[\p{M}'’]/gu, '');
  const words = (bare.match(/[A-Za-z\d]+/g) ?? []).map((word) =>
    /^[A-Z\d]+s?$/.test(word) ? word.toLowerCase() : word,
  );
  const id = words
    .map((word, n) => (n > 0 ? word.charAt(0).toUpperCase() : word.charAt(0).toLowerCase()) + word.slice(1))
    .join('');
  // What is left of a name in another script says less than the method and path do.
  return /[a-z]/i.test(id) && !/(?!\p{Script=Latin})\p{L}/u.test(bare) ? id : '';
}
