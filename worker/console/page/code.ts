// Text in a box, to read and to copy.
import { button, type Child, h } from './dom.ts';
import { indented, parsed, piecesOf } from './json-text.ts';

/** Beyond this, an element for each token would make the page slow. */
const MAX_COLOURED = 30_000;

export function codeBlock(text: string): HTMLElement {
  const pre = h('pre', { tabindex: '0' }, ...coloured(text));
  const copy = button('Copy', async () => {
    try {
      await navigator.clipboard.writeText(pre.textContent);
      copy.textContent = 'Copied';
    } catch {
      // Plain http has no clipboard, and a user may refuse it.
      getSelection()?.selectAllChildren(pre);
      copy.textContent = 'Selected';
    }
    setTimeout(() => copy.replaceChildren('Copy'), 1500);
  });
  return h('div', { class: 'code' }, pre, copy);
}

function coloured(text: string): Child[] {
  if (typeof parsed(text) !== 'object') return [text];
  if (text.length > MAX_COLOURED) return [indented(text)];
  return piecesOf(text).map(({ text, kind }) => (kind ? h('span', { class: kind }, text) : text));
}

/** A section that is built when it is first opened. */
export function disclosure(summary: Child[], content: () => Child[], open = false): HTMLDetailsElement {
  const details = h('details', { open }, h('summary', {}, ...summary));
  const build = (): void => details.append(h('div', {}, ...content()));
  if (open) build();
  else details.addEventListener('toggle', build, { once: true });
  return details;
}
