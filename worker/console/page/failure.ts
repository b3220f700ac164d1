// Why there is no result, and what to do about it.
import { Refused } from './client.ts';
import { h } from './dom.ts';
import { counted, messageOf } from './words.ts';

const TITLES = new Map([
  [401, 'Credentials needed'],
  [403, 'Not allowed'],
  [429, 'Too many calls'],
]);

export function failureTitle(failure: unknown): string {
  if (!(failure instanceof Refused)) return 'No answer';
  const title = TITLES.get(failure.status) ?? 'Refused';
  return failure.status === 200 ? title : `${failure.status} ${title}`;
}

export function failureView(failure: unknown): HTMLElement {
  const advice = failure instanceof Refused ? adviceOn(failure) : 'Check that the gateway is running, and try again.';
  return h('div', { class: 'notice bad' }, h('p', {}, messageOf(failure)), advice && h('p', {}, advice));
}

export function needsCredentials(failure: unknown): failure is Refused {
  return failure instanceof Refused && failure.status === 401;
}

function adviceOn({ status, headers, wantsKey }: Refused): string | undefined {
  const scopes = /\bscope="([^"]+)"/.exec(headers.get('www-authenticate') ?? '')?.[1];
  const seconds = Number(headers.get('retry-after'));
  if (wantsKey) return 'Enter an API key under Credentials. The owner makes one with “gatewright keys create”.';
  if (scopes) return `Enter a bearer token under Credentials, with these scopes: ${scopes}.`;
  if (status === 401) return 'Enter a bearer token under Credentials.';
  if (status === 403) return "Try other credentials, or ask the gateway's owner to allow this.";
  return seconds > 0 ? `Try again in ${counted(seconds, 'second')}.` : undefined;
}
