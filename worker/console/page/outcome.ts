// How an attempt is shown, beside the form and in the log.
import type { Attempt, HttpRequest } from './attempt.ts';
import { codeBlock } from './code.ts';
import { contentView } from './content.ts';
import { type Child, h } from './dom.ts';
import { failureTitle, failureView } from './failure.ts';
import { aboutTokens, duration, tokensIn } from './words.ts';

/** The verdict, the time and the result's size. */
export function statusOf(attempt: Attempt): Child[] {
  const [label, tone] = verdictOf(attempt);
  const { result, milliseconds } = attempt;
  const text = result?.content.map((block) => (block.type === 'text' ? block.text : '')).join('');
  const figures = [milliseconds !== undefined && duration(milliseconds), text && aboutTokens(tokensIn(text))];
  return [
    h('span', { class: `badge ${tone}` }, label),
    ' ',
    h('span', { class: 'quiet' }, figures.filter(Boolean).join(' · ')),
  ];
}

function verdictOf({ failure, result, confirm }: Attempt): [string, string] {
  if (failure) return [failureTitle(failure), 'bad'];
  if (result) return result.isError ? ['Error', 'bad'] : ['OK', 'good'];
  return confirm ? ['Needs confirmation', 'warn'] : ['Not sent', 'plain'];
}

export function outcomeView({ tool, request, result, failure, held }: Attempt): Child[] {
  return [
    ...(request?.url ? [h('h3', {}, 'HTTP request'), ...requestView(request)] : []),
    held && !request?.url && h('p', { class: 'quiet' }, 'The arguments are valid. There is no HTTP request to show.'),
    ...(result ? [h('h3', {}, 'Result'), ...result.content.map((block) => contentView(block, tool.name))] : []),
    Boolean(failure) && failureView(failure),
  ];
}

function requestView({ method, url, headers = {}, body }: HttpRequest): Child[] {
  const lines = [`${method} ${url}`, ...Object.entries(headers).map(([name, value]) => `${name}: ${value}`)];
  return [codeBlock(lines.join('\n')), body && codeBlock(body)];
}
