// What a status means, and what to do about it.
import { isSafe } from '../http.ts';

const FIX = 'Correct the arguments as the API says, and call again.';
const LATER = 'Try again later.';

const STATUSES: Record<number, [phrase: string, nextStep?: string]> = {
  200: ['OK'],
  201: ['Created'],
  202: ['Accepted'],
  204: ['No Content'],
  301: ['Moved Permanently'],
  302: ['Found'],
  303: ['See Other'],
  304: ['Not Modified'],
  307: ['Temporary Redirect'],
  308: ['Permanent Redirect'],
  400: ['Bad Request', FIX],
  401: ['Unauthorized', 'The API did not accept the credentials. Other arguments will not help: tell the user.'],
  402: ['Payment Required', 'The account needs a payment or another plan: tell the user.'],
  403: ['Forbidden', 'The credentials do not allow this. Tell the user which access is missing.'],
  404: ['Not Found', 'Check the identifiers, perhaps with a tool that lists or searches.'],
  405: ['Method Not Allowed', 'The API does not offer this operation here. Its description may be out of date.'],
  406: ['Not Acceptable', 'The API cannot answer in the described format. Its description may be out of date.'],
  408: ['Request Timeout', LATER],
  409: ['Conflict', 'Read the current state, then decide whether to call again.'],
  410: ['Gone', 'It no longer exists. Do not call again.'],
  412: ['Precondition Failed', 'Read the current version, and call again with it.'],
  413: ['Content Too Large', 'Send less in one call.'],
  415: ['Unsupported Media Type', 'The API does not take the described format. Its description may be out of date.'],
  422: ['Unprocessable Content', FIX],
  429: ['Too Many Requests', 'Wait, and make fewer calls.'],
  500: ['Internal Server Error'],
  501: ['Not Implemented', 'The API does not offer this operation. Do not call again.'],
  502: ['Bad Gateway'],
  503: ['Service Unavailable'],
  504: ['Gateway Timeout'],
};

export function answered(status: number): string {
  const phrase = STATUSES[status]?.[0];
  return `The API answered ${phrase ? `${status} ${phrase}` : status}`;
}

export function nextStep(status: number, method: string): string {
  const known = STATUSES[status]?.[1];
  if (known) return known;
  if (status < 400) return 'The redirect was not followed, so the request may not have been carried out.';
  if (status < 500) return FIX;
  const caution = isSafe(method) ? LATER : 'Check whether the change was made before you try again.';
  return `The fault is on the API's side. ${caution}`;
}

/** A redirect answers a read by saying where the thing is. Of a write, only 303 says that it was done. */
export function isFailure(status: number, method: string, headers: Headers): boolean {
  if (status < 300 || status === 304) return false;
  return status >= 400 || !headers.has('location') || !(status === 303 || isSafe(method));
}
