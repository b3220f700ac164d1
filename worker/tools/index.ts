import { Refusal } from '../outcome.ts';
import type { Arrival } from '../visit.ts';
import { direct } from './direct.ts';
import type { Toolset } from './toolset.ts';

/** The mode that this request asks for, or the gateway's. Only the code of that one is loaded. */
export async function toolsetFor({ url, request, settings }: Arrival): Promise<Toolset> {
  const mode =
    (url.search && url.searchParams.get('mode')) || request.headers.get('x-mcp-tool-mode') || settings.tool_mode;
  if (mode === 'direct') return direct;
  if (mode === 'grouped') return (await import('./grouped.ts')).grouped;
  if (mode === 'search') return (await import('./search.ts')).search;
  if (mode === 'code' && settings.tool_mode === 'code') return (await import('./code.ts')).code;
  const why = mode === 'code' ? 'This gateway was not rendered with tool_mode=code.' : 'There is no such tool mode.';
  throw new Refusal(400, `${why} Use direct, grouped or search.`);
}
