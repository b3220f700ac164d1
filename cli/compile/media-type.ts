type Family = 'json' | 'lines' | 'xml' | 'form' | 'multipart' | 'text' | 'any' | 'other';

const FAMILIES: [RegExp, Family][] = [
  [/^(\*|application)\/\*$/, 'any'],
  [/[/+-](ndjson|jsonl|jsonlines|json-seq)$/, 'lines'],
  [/[/+]json$|\/x-amz-json-[\d.]+$|\/x-json$/, 'json'],
  [/^(?!image\/).*[/+]xml$/, 'xml'],
  [/^application\/x-www-form-urlencoded$/, 'form'],
  [/^multipart\//, 'multipart'],
  [/^text\//, 'text'],
];

const TEXTUAL = /yaml|toml|graphql|sql|sparql|sdp|jwt|jose|javascript|csv|pem|markdown|jsonpath|turtle|n-triples|text$/;

/** Without its parameters, in lower case. */
export function essence(type: string): string {
  return type
    .replace(/[;,].*/s, '')
    .trim()
    .toLowerCase();
}

/** Whether it can stand in a header. */
export function isMediaType(type: string): boolean {
  return /^[\w*.+-]+\/[\w!#$&^*.+-]+ *(;[ -~]*)?$/.test(type);
}

export function familyOf(type: string): Family {
  const bare = essence(type);
  return FAMILIES.find(([pattern]) => pattern.test(bare))?.[1] ?? 'other';
}

/** RFC 7396, or Kubernetes' strategic kind of it. */
export function isMergePatch(type: string): boolean {
  return essence(type).endsWith('merge-patch+json');
}

/** Whether its content is bytes that need not be text. */
export function isOpaque(type: string): boolean {
  return type.includes('/') && familyOf(type) === 'other' && !TEXTUAL.test(essence(type));
}
