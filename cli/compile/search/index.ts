// The index behind `search`. It is not MiniSearch's, which is rebuilt term by term whenever it is loaded, and a request
// has 10 ms. This one is a few long strings, and a query decodes only the rows that it names.
import type { SearchIndex } from '../../../worker/catalog.ts';
import type { CompiledTool } from '../compilation.ts';
import type { Context } from '../context.ts';
import { entriesOf, rememberingTerms } from './entry.ts';
import { postingsOf } from './postings.ts';
import { sourcesOf } from './sources.ts';
import { tableOf } from './table.ts';

/** A `SearchIndex` as JSON text. `tools` are in the catalog's order, API by API. */
export function searchIndexOf(tools: CompiledTool[], contexts: Context[]): string {
  const entries = entriesOf(tools, contexts);
  const terms = rememberingTerms();
  const { needs, sources } = sourcesOf(entries, terms);
  const index: SearchIndex = {
    apis: contexts.map(({ index }) => tools.filter(({ plan }) => plan.api === index).length),
    writes: tools.map(({ listing }) => (listing.annotations.readOnlyHint ? '0' : '1')).join(''),
    terms: tableOf(postingsOf(entries, terms)),
    needs: tableOf(needs.entries()),
    sources: tableOf(sources.entries()),
  };
  return JSON.stringify(index);
}
