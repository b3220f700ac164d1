import { fromPointer, isObject, type JsonObject, member, type Path, toPointer, valueAt } from '../json.ts';
import { bareUrl } from './fetch.ts';
import type { SourceFile } from './library.ts';
import { relativeUrl } from './names.ts';
import type { Target } from './target.ts';
import { isReference, type Kind } from './walk.ts';

/** One reference: the text under `key` of the object at `at`. */
export interface Reference {
  ref: string;
  kind: Kind;
  at: Path;
  key: string;
}

/** The references that `object` itself makes. A discriminator makes them without `$ref`. */
export function referencesIn(object: JsonObject, kind: Kind, at: Path): Reference[] {
  if (isReference(object)) return [{ ref: object.$ref, kind, at, key: '$ref' }];
  if (kind !== 'discriminator') return [];
  const mapping = Object.entries(isObject(object.mapping) ? object.mapping : {});
  return [
    ...mapping.map(([key, ref]) => ({ ref, at: [...at, 'mapping'], key })),
    { ref: object.defaultMapping, at, key: 'defaultMapping' },
  ].flatMap(({ ref, ...place }) =>
    // Anything else is the name of a schema.
    typeof ref === 'string' && /[/#]|\.(?:json|ya?ml)$/i.test(ref) ? [{ ref, kind: 'schema' as const, ...place }] : [],
  );
}

/** A reference that stays unresolved must mean the same in the root file, and may be shown in messages. */
export function asSeenFromRoot(ref: string, file: SourceFile, root: SourceFile): string {
  if (!URL.canParse(ref, file.url.href)) return ref.replace(/\/\/.*@|\?[^#]*/g, '');
  const url = new URL(ref, file.url);
  if (file === root && !/[@?]/.test(ref)) return ref;
  return (URL.canParse(ref) ? bareUrl(url) : relativeUrl(url, root.url)) + url.hash;
}

/** The schemas beside `parent` that extend it, at any remove. Only its discriminator leads to them. */
export function subtypesOf({ file, path, value }: Target): Target[] {
  const shelf = path.slice(0, -1);
  const neighbours = member(value, 'discriminator') && path.length > 0 ? valueAt(file.value, shelf) : undefined;
  if (!isObject(neighbours)) return [];
  const subtypes = new Map<string, Target>();
  const family = new Set([toPointer(path)]);
  for (const parent of family) {
    for (const [name, schema] of Object.entries(neighbours)) {
      const parts = member(schema, 'allOf');
      const parents = Array.isArray(parts) ? parts.filter(isReference).map(({ $ref }) => fromPointer($ref)) : [];
      if (!parents.some((each) => each && toPointer(each) === parent)) continue;
      family.add(toPointer([...shelf, name]));
      subtypes.set(name, { file, path: [...shelf, name], value: schema });
    }
  }
  return [...subtypes.values()];
}
