import { GatewrightError, type Problem, type Warn } from '../problem.ts';
import { bareUrl, type HeaderMap, NoAnswer } from './fetch.ts';
import { readUrl } from './read.ts';
import { claimsToDescribe, recognise, type Source } from './recognise.ts';

const USUAL_PATHS = [
  '/openapi.json',
  '/openapi.yaml',
  '/swagger.json',
  '/v3/api-docs',
  '/api/openapi.json',
  '/.well-known/openapi.json',
];

/** The source at `given`, or else the first one at a usual path: under `given`, then at its origin. */
export async function findSource(given: URL, warn: Warn, headers?: HeaderMap): Promise<Source> {
  const first = await tryAt(given, warn, headers);
  if (!(first instanceof Error)) return first;
  if (first instanceof NoAnswer) throw first;

  const file = bareUrl(given);
  const misses: [URL, GatewrightError][] = [[given, first]];
  for (const url of candidates(given)) {
    const found = await tryAt(url, warn, headers);
    if (!(found instanceof Error)) {
      // A URL that names a file is more likely mistyped than a base.
      if (/\.(?:json|ya?ml)$/i.test(file)) {
        warn({ message: `${first.message}, so ${found.name} is used`, place: { file }, hint: 'check the URL' });
      }
      return found;
    }
    misses.push([url, found]);
    if (found instanceof NoAnswer) break;
  }
  const tried = misses.map(([url, { message }]) => `  ${bareUrl(url)}: ${message.replace('cannot fetch it: ', '')}`);
  const refusal = misses.find(([, { message }]) => /answered 40[13]/.test(message));
  throw new GatewrightError(['no description is here, or at the usual paths. Tried:', ...tried].join('\n'), {
    place: { file },
    hint: refusal?.[1].hint ?? 'give the URL of the raw description, or describe the API in a file of curl commands',
  });
}

/** Credentials and the query stay, since the origin does. */
function candidates(given: URL): URL[] {
  const bases = new Set([given.pathname.replace(/\/+$/, ''), '']);
  const paths = new Set([...bases].flatMap((base) => USUAL_PATHS.map((path) => base + path)));
  paths.delete(given.pathname);
  return [...paths].map((pathname) => Object.assign(new URL(given), { pathname }));
}

/** Gives the reason where no description is there, and throws where a broken one is. */
async function tryAt(url: URL, warn: Warn, headers?: HeaderMap): Promise<Source | GatewrightError> {
  const warnings: Problem[] = [];
  let text = '';
  try {
    const file = await readUrl(url, (problem) => warnings.push(problem), undefined, headers);
    text = file.text;
    const source = recognise(file);
    if (source.kind === 'other') return new GatewrightError('this has no "openapi" or "swagger" version');
    for (const warning of warnings) warn(warning);
    return source;
  } catch (error) {
    if (!(error instanceof GatewrightError) || claimsToDescribe(text)) throw error;
    // A parser's words may quote the page, and a page may quote the request's headers.
    return text && !/^this is|empty/.test(error.message) ? new GatewrightError('this is neither JSON nor YAML') : error;
  }
}
