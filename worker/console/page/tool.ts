// One tool: what it is, its form, and what came of the last try.
import { type Attempt, canPreview, preview, send, tryTool } from './attempt.ts';
import type { Client } from './client.ts';
import { codeBlock, disclosure } from './code.ts';
import type { Tool } from './directory.ts';
import { button, type Child, fill, h } from './dom.ts';
import { argumentsForm } from './form/index.ts';
import { outcomeView, statusOf } from './outcome.ts';
import { aboutTokens, messageOf } from './words.ts';

export function toolView(tool: Tool, client: Client, onAttempt: (attempt: Attempt) => void): HTMLElement {
  const args = argumentsForm(tool);
  const status = h('p', { role: 'status', tabindex: '-1' });
  const details = h('div', {}, h('p', { class: 'quiet' }, 'The HTTP request and the result will appear here.'));
  const outcome = h('section', { class: 'outcome', 'aria-label': 'Outcome' }, status, details);

  const run = async (work: () => Promise<Attempt>): Promise<void> => {
    // Not by disabling the buttons, which would take the focus from them.
    if (outcome.ariaBusy) return;
    outcome.ariaBusy = 'true';
    fill(status, h('span', { class: 'badge plain' }, 'Waiting…'));
    try {
      const attempt = await work();
      fill(status, ...statusOf(attempt));
      fill(details, ...outcomeView(attempt), attempt.confirm && confirmation(attempt));
      status.scrollIntoView({ block: 'nearest' });
      onAttempt(attempt);
    } catch (error) {
      fill(status, h('span', { class: 'badge bad' }, 'Not sent'));
      fill(details, h('p', { class: 'notice bad' }, messageOf(error)));
    }
    outcome.ariaBusy = null;
  };
  const confirmation = (attempt: Attempt): HTMLElement => {
    const confirm = (): void => {
      status.focus();
      run(() => send(client, attempt));
    };
    const text = h('p', {}, 'This gateway holds writes until they are confirmed. Nothing has been sent.');
    return h('div', { class: 'notice warn' }, text, button('Confirm and send', confirm, { class: 'primary' }));
  };

  const dryRun = (): void => {
    if (form.reportValidity()) run(async () => preview(client, tool, await args.read()));
  };
  const submit = h('button', { class: tool.annotations.destructiveHint ? 'primary danger' : 'primary' }, 'Call');
  const actions = h('div', { class: 'row' }, submit, canPreview(tool) && button('Dry run', dryRun));
  const form = h('form', {}, args.element, actions);
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    run(async () => tryTool(client, tool, await args.read()));
  });
  // A confirmation is for the arguments that were shown, not for those in the form by now.
  form.addEventListener('input', () => details.querySelector('.notice.warn')?.remove());

  const { tokens, operation, ...listing } = tool;
  const definition = disclosure(['Definition, as a model gets it'], () => [codeBlock(JSON.stringify(listing))]);
  return h('article', {}, ...headingOf(tool), h('div', { class: 'bench' }, form, outcome), definition);
}

export function methodBadge({ operation }: Tool): HTMLElement {
  const method = operation?.method ?? 'CODE';
  return h('span', { class: 'method', 'data-method': method }, method);
}

function headingOf(tool: Tool): Child[] {
  const { readOnlyHint, destructiveHint } = tool.annotations;
  const [effect, tone] = readOnlyHint
    ? ['Read-only', 'plain']
    : destructiveHint
      ? ['Destructive', 'bad']
      : ['Writes', 'warn'];
  return [
    h('h2', { tabindex: '-1' }, tool.name),
    h(
      'p',
      { class: 'facts' },
      tool.operation && h('code', {}, methodBadge(tool), ' ', tool.operation.path),
      h('span', { class: `badge ${tone}` }, effect),
      h('span', { class: 'quiet' }, aboutTokens(tool.tokens)),
    ),
    h('p', { class: 'prose' }, tool.description),
  ];
}
