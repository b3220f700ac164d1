import type { Attempt } from './attempt.ts';
import { codeBlock, disclosure } from './code.ts';
import { button, type Child, h } from './dom.ts';
import { outcomeView, statusOf } from './outcome.ts';

/** Each entry holds its result, which may be megabytes. */
const MAX_ENTRIES = 100;

/** The calls that were made from this page, newest first. */
export class Log {
  readonly count = h('span', { class: 'count' });
  readonly #entries = h('div', { class: 'entries' });
  readonly view = h(
    'section',
    { class: 'page' },
    h(
      'div',
      { class: 'spread' },
      h('h2', { tabindex: '-1' }, 'Log'),
      button('Clear', () => this.#keep(0)),
    ),
    h('p', { class: 'quiet' }, `The last ${MAX_ENTRIES} calls from this page. They are gone when you leave it.`),
    this.#entries,
  );

  add(attempt: Attempt): void {
    const { tool, args, at } = attempt;
    const summary = [h('time', { class: 'quiet' }, at.toLocaleTimeString()), h('code', {}, tool.name)];
    const content = (): Child[] => [h('h3', {}, 'Arguments'), codeBlock(args), ...outcomeView(attempt)];
    this.#entries.prepend(disclosure([...summary, ...statusOf(attempt)], content));
    this.#keep(MAX_ENTRIES);
  }

  #keep(count: number): void {
    for (const entry of [...this.#entries.children].slice(count)) entry.remove();
    this.count.textContent = String(this.#entries.childElementCount || '');
  }
}
