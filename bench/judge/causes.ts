// Why Prism did not accept a request. Each cause needs evidence: what has none stays unexplained.
import { type Json, member, valueAt } from '../../cli/json.ts';
import type { Plan } from '../../worker/catalog.ts';
import type { Violation } from './prism.ts';
import { bodyIsValid } from './second-opinion.ts';
import type { Sent } from './trial.ts';

interface Evidence extends Violation {
  plan: Plan;
  url: string;
  /** The original description. */
  document: Json;
  /** By the second opinion. Absent where there is no body. */
  validBody?: boolean;
}

export const ACCEPTED = 'accepted';
export const UNEXPLAINED = 'unexplained';
const NO_ROUTE = 'Prism: cannot route a path with #, ? or a dotted placeholder, or a method of 3.2';

const NO_TYPE = /^No supported content types/;
const isForm = ({ body }: Plan): boolean => body?.kind === 'form' || body?.kind === 'multipart';

const CAUSES: Record<string, (evidence: Evidence) => boolean | undefined> = {
  'Prism: throws as it reads the request': ({ message, validBody }) =>
    message.startsWith('throws ') && validBody !== false,
  'Prism: wants the text of a multipart part percent-encoded': ({ message, plan }) =>
    plan.body?.kind === 'multipart' && message.startsWith('Reserved characters'),
  'Prism: divides in binary for a decimal multipleOf': ({ message }) => /must be multiple of 0\./.test(message),
  [NO_ROUTE]: ({ message, plan }) =>
    (message.startsWith('404') && /\{[^}]*\.[^}]*\}/.test(plan.path)) ||
    (message.startsWith('405') && !/^(GET|PUT|POST|DELETE|OPTIONS|HEAD|PATCH|TRACE)$/.test(plan.method)),
  'Prism: does not parse XML': ({ message, plan }) =>
    plan.body?.kind === 'xml' && message === 'Request body must be object',
  'Description: Swagger body without a consumes that fits (valid by the second opinion)': (evidence) =>
    NO_TYPE.test(evidence.message) && evidence.validBody && member(evidence.document, 'swagger') !== undefined,
  'Description: enum of the items written on the list': ({ message, location: [, name = ''], plan, document }) =>
    /one of the allowed values/.test(message) &&
    parametersNamed(name, plan, document).some((each) => member(each, 'type') === 'array' && member(each, 'enum')),
  'Prism: misreads lists and objects in a form (valid by the second opinion)': ({
    location,
    message,
    plan,
    validBody,
  }) => isForm(plan) && validBody && (location[0] === 'body' || message.startsWith('Cannot deserialize')),
  'Description: an object under a binary media type (valid by the second opinion)': ({ message, plan, validBody }) =>
    validBody && message === 'Request body must be object' && !/json/.test(plan.body?.type ?? ''),
  'Description: oneOf whose branches overlap': ({ message, location, validBody }) =>
    /exactly one schema in oneOf/.test(message) && (location[0] !== 'body' || validBody),
  'Prism: reads a nullable list of one item as a scalar': ({ message }) => / must be array,null$/.test(message),
  'Prism: takes an object parameter that is absent for an empty one': ({ message, location: [where, name], url }) =>
    where === 'query' &&
    message.includes('must have required property') &&
    ![...new URL(url).searchParams.keys()].some((key) => key.split('[')[0] === name),
  'Description: a Content-Type parameter that contradicts the body': ({ message, plan }) =>
    plan.body !== undefined && message.startsWith('Request header parameter content-type must be equal'),
};

/** A request with several causes counts under the first. */
export async function causeOf(sent: Sent, plan: Plan, document: Json): Promise<string> {
  // Whatever Prism says of these, it says it of another operation.
  if (/[#?]/.test(plan.path)) return NO_ROUTE;
  if (sent.violations.length === 0) return ACCEPTED;
  const validBody = sent.init.body === undefined ? undefined : await bodyIsValid(document, plan, sent);
  // With a oneOf that fails come the complaints of each of its branches.
  const unions = sent.violations.filter(({ message }) => message.endsWith('in oneOf'));
  const isOfBranch = (each: Violation): boolean =>
    !unions.includes(each) && unions.some(({ location }) => location.every((key, n) => each.location[n] === key));
  const causes = sent.violations
    .filter((each) => !isOfBranch(each))
    .map(
      (each) =>
        Object.entries(CAUSES).find(([, holds]) => holds({ ...each, plan, url: sent.url, document, validBody }))?.[0],
    );
  return (causes.every(Boolean) && causes[0]) || UNEXPLAINED;
}

/** Prism tells names in lower case. */
function parametersNamed(name: string, { path, method }: Plan, document: Json): Json[] {
  const parameters = [valueAt(document, ['paths', path, method.toLowerCase(), 'parameters']) ?? []].flat();
  return parameters.filter((each) => String(member(each, 'name')).toLowerCase() === name.toLowerCase());
}
