// BM25F: a term's counts in a tool's fields are weighed, scaled by each field's length, summed, and then saturated.
import { MAX_IMPACT, routeTerm, summaryTerm, verbTerm } from '../../../worker/search/terms.ts';
import type { Entry, Terms } from './entry.ts';

const K1 = 1.2;
const B = 0.75;
const DEPRECATED = 0.8;
/** What follows is mostly about permissions and edge cases. */
const MAX_DESCRIPTION = 600;
const MAX_CHOICES = 12;

const VERBS = new Map(Object.entries({ GET: 'get', POST: 'create', PUT: 'update', PATCH: 'update', DELETE: 'delete' }));

const FIELDS: [weight: number, texts: (entry: Entry) => string[]][] = [
  [2, ({ summary }) => [summary]],
  [1, ({ listing }) => [listing.name]],
  [1.5, ({ plan }) => [plan.path.replace(/\{[^{}]*\}/g, ' ')]],
  [0.5, ({ tags }) => tags],
  [0.7, ({ listing }) => [listing.description.replace(/https?:\/\/\S+/g, '').slice(0, MAX_DESCRIPTION)]],
  [0.4, argumentWords],
  [0.3, ({ reply }) => reply.fields],
];

/** For each term, pairs: the distance from the tool before, and the term's impact in this one. */
export function postingsOf(entries: Entry[], terms: Terms): Map<string, number[]> {
  const documents = entries.map((entry) => FIELDS.map(([, texts]) => texts(entry).map(terms)));
  const averages = FIELDS.map((_, field) => {
    const lengths = documents.map((fields) => lengthOf(fields[field] ?? [])).filter((length) => length > 0);
    return lengths.reduce((sum, length) => sum + length, 0) / lengths.length;
  });
  const rows = new Map<string, { last: number; numbers: number[] }>();
  const post = (term: string, tool: number, impact: number): void => {
    const row = rows.get(term) ?? { last: 0, numbers: [] };
    row.numbers.push(tool - row.last, impact);
    row.last = tool;
    rows.set(term, row);
  };

  for (const [tool, { plan, summary, deprecated }] of entries.entries()) {
    const counts = new Map<string, number>();
    for (const [field, [weight]] of FIELDS.entries()) {
      const texts = documents[tool]?.[field] ?? [];
      const share = weight / (1 - B + (B * lengthOf(texts)) / (averages[field] ?? 1));
      for (const text of texts) for (const term of text) counts.set(term, (counts.get(term) ?? 0) + share);
    }
    const scale = MAX_IMPACT * (deprecated ? DEPRECATED : 1);
    for (const [term, count] of counts) post(term, tool, Math.ceil((scale * count) / (K1 + count)));
    const said = [...new Set(terms(summary))];
    for (const term of said) post(summaryTerm(term), tool, Math.ceil(MAX_IMPACT / said.length));
    const [verb] = said;
    const [implied] = terms(VERBS.get(plan.method) ?? '');
    if (verb) post(verbTerm(verb), tool, Math.ceil(scale));
    if (implied && implied !== verb) post(verbTerm(implied), tool, Math.ceil(scale / 2));
    post(routeTerm(plan.method, plan.path), tool, 1);
  }
  return new Map([...rows].map(([term, { numbers }]) => [term, numbers]));
}

function lengthOf(texts: string[][]): number {
  return texts.reduce((sum, text) => sum + text.length, 0);
}

/** Names, and the values of a short enum: `type: album` says what a tool is for. */
function argumentWords({ listing }: Entry): string[] {
  return Object.entries(listing.inputSchema.properties ?? {}).flatMap(([name, schema]) => {
    const choices = (schema.items ?? schema).enum ?? [];
    const inner = name === 'body' ? Object.keys(schema.properties ?? {}) : [];
    return [
      name,
      ...inner,
      ...(choices.length > MAX_CHOICES ? [] : choices.filter((each) => typeof each === 'string')),
    ];
  });
}
