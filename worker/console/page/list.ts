// The tools by tag, with a search. It stays small however many there are: closed tags hold no rows.
import { disclosure } from './code.ts';
import type { Directory, Group, Tool } from './directory.ts';
import { fill, h } from './dom.ts';
import { methodBadge } from './tool.ts';
import { aboutTokens, counted } from './words.ts';

/** With more tools than this, tags start closed. */
const MAX_OPEN = 60;
/** The same for the matches of a search, which are there to be seen. */
const MAX_OPEN_MATCHES = 200;

export const TOOL_ROUTE = '#tools/';

const costOf = (tools: Tool[]): number => tools.reduce((sum, { tokens }) => sum + tokens, 0);

export class ToolList {
  readonly search = h('input', { type: 'search', placeholder: 'Search tools', 'aria-label': 'Search tools' });
  readonly #total = h('p', { class: 'quiet', role: 'status' });
  readonly #groups = h('div', { class: 'groups' });
  readonly view = h('nav', { class: 'tools', 'aria-label': 'Tools' }, this.search, this.#total, this.#groups);
  #directory?: Directory;
  #current?: string;

  constructor() {
    this.search.addEventListener('input', () => this.#draw());
    this.view.addEventListener('keydown', (event) => this.#onKey(event));
  }

  show(directory: Directory | undefined): void {
    this.#directory = directory;
    this.#draw();
  }

  select(name: string | undefined): void {
    this.#current = name;
    for (const link of this.#groups.querySelectorAll('a'))
      link.ariaCurrent = link.dataset.tool === name ? 'page' : null;
  }

  #draw(): void {
    const words = this.search.value.toLowerCase().split(/\s+/).filter(Boolean);
    const groups = (this.#directory?.groups ?? [])
      .map((group) => ({ ...group, tools: group.tools.filter((tool) => matches(tool, group, words)) }))
      .filter(({ tools }) => tools.length > 0);
    const found = [...new Set(groups.flatMap(({ tools }) => tools))];
    const all = counted(this.#directory?.tools.size ?? 0, 'tool');
    const total = `${words.length > 0 ? `${found.length.toLocaleString('en')} of ` : ''}${all} · ${aboutTokens(costOf(found))}`;
    fill(this.#total, this.#directory && total);
    const few = found.length <= (words.length > 0 ? MAX_OPEN_MATCHES : MAX_OPEN);
    const opens = ({ tools }: Group): boolean =>
      few || groups.length === 1 || tools.some(({ name }) => name === this.#current);
    fill(this.#groups, ...groups.map((group) => this.#group(group, opens(group))));
  }

  #group({ name, description, tools }: Group, open: boolean): HTMLElement {
    const size = `${counted(tools.length, 'tool')} · ~${costOf(tools).toLocaleString('en')}`;
    const summary = [h('span', { class: 'name', title: description }, name), h('span', { class: 'quiet' }, size)];
    return disclosure(summary, () => tools.map((tool) => this.#row(tool)), open);
  }

  #row(tool: Tool): HTMLElement {
    const { name, title, tokens } = tool;
    return h(
      'a',
      { href: TOOL_ROUTE + name, 'data-tool': name, 'aria-current': name === this.#current && 'page' },
      methodBadge(tool),
      h('span', { class: 'name', title: name }, name),
      h('span', { class: 'quiet', title: aboutTokens(tokens) }, `~${tokens.toLocaleString('en')}`),
      h('span', { class: 'quiet title' }, title),
    );
  }

  #onKey(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const stops = (): HTMLElement[] => [...this.view.querySelectorAll<HTMLElement>('input, summary, [open] a')];
    if (step) stops()[stops().indexOf(event.target as HTMLElement) + step]?.focus();
    else if (event.key === 'Enter' && event.target === this.search) this.#openBest();
    else return;
    event.preventDefault();
  }

  /** The tool of that very name, or else the first that is shown. */
  #openBest(): void {
    const exact = this.#directory?.tools.get(this.search.value.trim());
    if (exact) location.hash = TOOL_ROUTE + exact.name;
    else this.#groups.querySelector<HTMLElement>('[open] a')?.click();
  }
}

function matches({ name, title, description, operation }: Tool, group: Group, words: string[]): boolean {
  const text = [name, title, description, group.name, operation?.method, operation?.path].join(' ').toLowerCase();
  return words.every((word) => text.includes(word));
}
