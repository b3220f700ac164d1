import { codeBlock, disclosure } from './code.ts';
import type { Server } from './directory.ts';
import { h } from './dom.ts';
import { snippetsFor } from './snippets.ts';

/** `server` is unknown to a caller who was refused, who may still want to set up a client. */
export function connectView(server: Server | undefined, url: string, needsKey: boolean): HTMLElement {
  const instructions = server?.instructions;
  return h(
    'section',
    { class: 'page' },
    h('h2', { tabindex: '-1' }, 'Connect a client'),
    h('p', { class: 'quiet' }, 'The transport is Streamable HTTP. Where there is a sign-in, the client opens it.'),
    ...snippetsFor(server?.name ?? '', url, needsKey).map(({ client, where, text }) =>
      h(
        'section',
        { class: 'snippet', 'aria-label': client },
        h('h3', {}, client),
        h('p', { class: 'quiet' }, where),
        codeBlock(text),
      ),
    ),
    instructions && disclosure(['Instructions, as a model gets them'], () => [codeBlock(instructions)]),
  );
}
