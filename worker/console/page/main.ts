// Puts the page together, and shows the view that the URL's fragment names.
import type { Attempt } from './attempt.ts';
import { Client } from './client.ts';
import { connectView } from './connect.ts';
import { CredentialsPanel } from './credentials.ts';
import { type Directory, isOutdated, loadDirectory } from './directory.ts';
import { button, type Child, fill, h } from './dom.ts';
import { failureTitle, failureView, needsCredentials } from './failure.ts';
import { TOOL_ROUTE, ToolList } from './list.ts';
import { Log } from './log.ts';
import { toolView } from './tool.ts';

const url = location.origin + location.pathname + location.search;
const client = new Client(url);
const list = new ToolList();
const log = new Log();
const credentials = new CredentialsPanel((given) => {
  client.credentials = given;
  load();
});
const title = h('h1', {}, 'MCP console');
const tabs = {
  tools: h('a', { href: '#' }, 'Tools'),
  log: h('a', { href: '#log' }, 'Log', log.count),
  connect: h('a', { href: '#connect' }, 'Connect'),
};
const main = h('main');
/** By the tool's definition, so that a form keeps what was typed for as long as it is still right. */
const toolViews = new Map<string, HTMLElement>();
let state: { directory?: Directory; failure?: unknown } = {};

async function load(): Promise<void> {
  const asked = client.credentials;
  const loaded: typeof state = await loadDirectory(client).then(
    (directory) => ({ directory }),
    (failure: unknown) => ({ failure }),
  );
  if (asked !== client.credentials) return;
  state = loaded;
  if (state.directory) {
    title.textContent = state.directory.server.title;
    document.title = `${title.textContent} · MCP console`;
  }
  route();
  list.show(state.directory);
  askIfRefused(state);
}

function askIfRefused({ failure }: { failure?: unknown }): void {
  if (needsCredentials(failure)) credentials.askFor(failure.wantsKey ? 'key' : 'token');
}

function onAttempt(attempt: Attempt): void {
  log.add(attempt);
  askIfRefused(attempt);
}

function route(): void {
  const { hash } = location;
  const tab = hash === '#log' ? 'log' : hash === '#connect' ? 'connect' : 'tools';
  const name = hash.startsWith(TOOL_ROUTE) ? hash.slice(TOOL_ROUTE.length) : undefined;
  for (const [each, link] of Object.entries(tabs)) link.ariaCurrent = each === tab ? 'page' : null;
  // A phone has room for one of them.
  document.body.dataset.pane = tab === 'tools' && !name && state.directory ? 'list' : 'main';
  list.view.hidden = !state.directory;
  list.select(name);
  if (tab === 'log') fill(main, log.view);
  else fill(main, tab === 'connect' ? connectView(state.directory?.server, url, client.needsKey) : toolsView(name));
}

function toolsView(name: string | undefined): HTMLElement {
  const { directory, failure } = state;
  if (failure) return message(failureTitle(failure), failureView(failure), button('Try again', load));
  if (!directory) return message('Loading the tools…');
  if (directory.tools.size === 0) return message('No tools', h('p', {}, 'The gateway shows none to this caller.'));
  if (!name) {
    const hint = h('p', { class: 'quiet' }, 'Press ', h('kbd', {}, '/'), ' to search, and the arrow keys to move.');
    return message('Choose a tool to try', h('p', { class: 'prose' }, directory.server.instructions), hint);
  }
  const tool = directory.tools.get(name);
  if (!tool) return message('No such tool', h('p', {}, `The gateway shows no tool named ${name} to this caller.`));
  const key = JSON.stringify(tool);
  const view = toolViews.get(key) ?? toolView(tool, client, onAttempt);
  toolViews.set(key, view);
  return view;
}

function message(heading: string, ...children: Child[]): HTMLElement {
  return h('section', { class: 'page' }, h('h2', { tabindex: '-1' }, heading), ...children);
}

addEventListener('hashchange', () => {
  route();
  main.scrollTo(0, 0);
  main.querySelector('h2')?.focus({ preventScroll: true });
});
// An author comes back from the editor.
addEventListener('focus', async () => {
  if (state.directory && (await isOutdated(state.directory, client))) load();
});
addEventListener('keydown', (event) => {
  if (event.key !== '/' || (event.target as Element).matches('input, textarea, select')) return;
  event.preventDefault();
  // A narrow window shows the list in place of a tool.
  if (state.directory && !list.search.offsetParent) {
    history.pushState(null, '', '#');
    route();
  }
  list.search.focus();
  list.search.select();
});

document.body.append(
  h(
    'header',
    {},
    title,
    h('code', { class: 'quiet' }, url),
    h('nav', { 'aria-label': 'Views' }, ...Object.values(tabs)),
    credentials.toggle,
  ),
  credentials.view,
  h('div', { class: 'panes' }, list.view, main),
);
route();
load();
