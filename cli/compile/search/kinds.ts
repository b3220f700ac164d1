// The kinds of thing whose ids a tool takes and gives. A kind is the stem of a noun: `movi` for `{movie_id}`.
import { snakeCase } from '../text.ts';
import type { Entry, Terms } from './entry.ts';

/** The last word of an identifier's name. */
const ID = /(?:^|_)(?:[gs]?id|uu?id|guid|uri|urn|arn)s?$/;
/** In a path, these identify too. */
const HANDLE = /(?:^|_)(?:number|key|name|slug|code|or)$/;
/** Words that end the name of a schema or a path, and name no kind. */
const FILLER = /(?:^|_)(?:object|item|result|response|data|model|dto|resource|summary|compact|list|json|v\d+)s?$/;
/** Where APIs say who the caller is. */
const SELF = /\/(?:me|myself|whoami|user)\/?$/;
const TEXT_QUERY = /^(?:q|query|search|term|keywords?|search_\w+)$/;

export interface Need {
  kind: string;
  /** Those of the argument's description, where a kind may be named that the argument's name leaves out. */
  terms: string[];
  /** The path above the parameter, where a list of them usually stands. */
  collection?: string;
}

/** A path without its parameters' names, which differ between operations. */
export function outlineOf(path: string): string {
  return path.replace(/\{[^{}]*\}/g, '{}').replace(/(?:\.\w+|\/)$/, '');
}

export class Kinds {
  readonly #terms: Terms;
  readonly #heads = new Map<string, string>();

  constructor(terms: Terms) {
    this.#terms = terms;
  }

  /** The innermost first. */
  needed({ plan, listing }: Entry): Need[] {
    const { properties = {}, required = [] } = listing.inputSchema;
    const needs: Need[] = [];
    const about = (name: string): string[] => this.#terms(properties[name]?.description ?? '');
    const inPath = plan.parameters.filter((each) => each.in === 'path');
    for (const { name, argument } of inPath.toReversed()) {
      if (!argument || properties[argument]?.enum) continue;
      const collection = outlineOf(plan.path.slice(0, Math.max(0, plan.path.indexOf(`{${name}`))));
      needs.push({
        kind: this.#head(name) || this.#nouns(collection).at(-1) || '',
        terms: about(argument),
        collection,
      });
    }
    for (const name of Object.keys(properties)) {
      if (!ID.test(snakeCase(name)) || inPath.some(({ argument }) => argument === name)) continue;
      const kind = this.#head(name);
      // A bare `ids` is what the operation is about, even where it is optional because it may come in two places.
      if (!required.includes(name) && (kind || !name.endsWith('s'))) continue;
      needs.push({ kind: kind || this.#nouns(plan.path).at(-1) || '', terms: about(name) });
    }
    return needs.filter(({ kind }) => kind);
  }

  /** What its reply lists, by the schemas' names and by the path after its last parameter. */
  listed(entry: Entry): Set<string> {
    const { plan, reply } = entry;
    if (SELF.test(plan.path)) return new Set(this.#terms('user'));
    if (!reply.listed && !isFinder(entry)) return new Set();
    const names = (reply.listed ?? []).flatMap((name) => name.split(' ')).map((name) => this.#head(name));
    return new Set([...names, ...this.#nouns(plan.path.slice(plan.path.lastIndexOf('}') + 1))]);
  }

  #nouns(path: string): string[] {
    const segments = outlineOf(path).split('/');
    return segments.map((segment) => this.#head(segment)).filter((noun) => noun);
  }

  /** The noun that a name is about: its last word but for those that any name may end with. */
  #head(name: string): string {
    let head = this.#heads.get(name);
    if (head !== undefined) return head;
    let words = snakeCase(name.slice(0, 100)).replace(/^id_/, '');
    for (let before = ''; before !== words; ) {
      before = words;
      words = words.replace(ID, '').replace(HANDLE, '').replace(FILLER, '');
    }
    head = this.#terms(words).at(-1) ?? '';
    this.#heads.set(name, head);
    return head;
  }
}

/** It finds things by words, and so turns a name into an id. */
export function isFinder({ plan, listing }: Entry): boolean {
  if (/(?:^|_)(?:search|lookup|typeahead|autocomplete)(?:_|$)/.test(snakeCase(plan.path))) return true;
  return listing.annotations.readOnlyHint && (listing.inputSchema.required ?? []).some((name) => TEXT_QUERY.test(name));
}
