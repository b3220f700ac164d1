// What a query asks for. The words here are those of English and of HTTP APIs at large, never those of one API.
import { termsOf, verbTerm } from './terms.ts';

/** One word of the query. The best of its terms counts. */
export interface Concept {
  term: string;
  synonyms: string[];
  weight: number;
}

export interface Query {
  concepts: Concept[];
  /** The words that open its clauses, which in a request are verbs. */
  verbs: Concept[];
  /** It mentions something by name, so an id is best found by searching. */
  names: boolean;
  /** It asks to be told something, and to change nothing. */
  asks: boolean;
}

const MAX_LENGTH = 1000;
const MAX_CONCEPTS = 32;
/** `Dark Knight` and `"Road Trip"` are values for an argument, and say little about the tool. */
const NAME_WEIGHT = 0.4;

const VERB_WEIGHT = 0.3;
const MAX_VERBS = 4;

const CHANGES = ['create add make new', 'delete remove clear', 'update change edit modify set rename'];
const SYNONYMS = [...CHANGES, 'get retrieve fetch show read view', 'search find lookup', 'my me current authenticated'];
const QUOTED = /"[^"]*"|\u201c[^\u201d]*\u201d|(?<!\w)'[^']*'(?!\w)/g;
/** Within a sentence. Words such as `API` and `getUser` are no names. */
const CAPITALISED = /(?<=[^\s.?!]\s+)[A-Z][a-z]+\b/g;
const QUESTION = /^\W*(?:who|whose|what|when|where|which|is|are|does|did|how (?:many|much)|(?:give|tell|show) me)\b/i;
const COURTESY = /\b(?:give|tell|show|help|let|for) me\b|\bI (?:want|need|would like)\b/gi;

let synonyms: string[][] | undefined;

export function readQuery(query: string): Query {
  synonyms ??= SYNONYMS.map((words) => termsOf(words));
  const text = query.slice(0, MAX_LENGTH).replace(/\s+/g, ' ');
  const request = text.replace(COURTESY, ' _ ');
  const plain = new Set(termsOf(request.replace(QUOTED, ' _ ').replace(CAPITALISED, '_')));
  const terms = [...new Set(termsOf(request))].slice(0, MAX_CONCEPTS);
  const concepts = terms.map((term) => ({
    term,
    synonyms: (plain.has(term) && synonyms?.find((group) => group.includes(term))) || [],
    weight: plain.has(term) ? 1 : NAME_WEIGHT,
  }));
  const changes = synonyms.slice(0, CHANGES.length).some((group) => group.some((term) => plain.has(term)));
  const openings = request.split(/[,.;]|\b(?:and|then)\b/, MAX_VERBS).map((clause) => termsOf(clause)[0]);
  const verbs = concepts
    .filter(({ term }) => plain.has(term) && openings.includes(term) && !QUESTION.test(text))
    .map((each) => ({ term: verbTerm(each.term), synonyms: each.synonyms.map(verbTerm), weight: VERB_WEIGHT }));
  return { concepts, verbs, names: terms.some((term) => !plain.has(term)), asks: QUESTION.test(text) && !changes };
}
