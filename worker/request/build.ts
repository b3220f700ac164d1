import type { ParameterPlan } from '../catalog.ts';
import type { Outgoing } from '../http.ts';
import { getOwn, setOwn } from '../json.ts';
import type { Tool } from '../registry.ts';
import { writeBody } from './body.ts';
import { broken, type Fault } from './check/fault.ts';
import { refusal } from './check/refusal.ts';
import { asQuery, inCookie, inHeader, inPath, inQuery, isRequired } from './wire/parameters.ts';
import { writePath } from './wire/path.ts';
import { isUndefined } from './wire/styles.ts';
import { Unsendable } from './wire/unsendable.ts';

/** The request while its parameters are added. All text is encoded. */
interface Draft {
  /** By the parameter's index. */
  path: (string | undefined)[];
  query: string;
  headers: Record<string, string>;
}

/** For arguments that `checkArguments` returned. Throws a `ToolError` that names those that cannot be sent safely. */
export function buildRequest(tool: Tool, args: Record<string, unknown>): Outgoing {
  const { plan } = tool;
  const faults: Fault[] = [];
  const draft: Draft = { path: [], query: plan.query ?? '', headers: {} };
  for (const [index, parameter] of plan.parameters.entries()) {
    const { argument, fixed, name } = parameter;
    try {
      place(argument === undefined ? fixed : getOwn(args, argument), parameter, index, tool, draft);
    } catch (error) {
      if (!(error instanceof Unsendable)) throw error;
      faults.push(broken(error.message, [argument ?? name, ...error.path]));
    }
  }
  const path = writePath(plan, draft.path, faults);
  const payload = plan.body && writeBody(plan.body, args, tool.schemas, faults);
  if (faults.length > 0) throw refusal(tool, faults);

  const request: Outgoing = { method: plan.method, path, query: draft.query, headers: draft.headers };
  if (plan.accept) request.headers.accept = plan.accept;
  if (payload) {
    request.headers['content-type'] = payload.type;
    request.body = payload.body;
  }
  return request;
}

function place(value: unknown, parameter: ParameterPlan, index: number, tool: Tool, draft: Draft): void {
  if (parameter.in === 'path') {
    draft.path[index] = value === undefined ? '' : inPath(value, parameter, tool);
    return;
  }
  const absent = parameter.content ? value === null : isUndefined(value);
  if (value === undefined || (absent && !isRequired(parameter, tool))) return;

  if (parameter.in === 'query') draft.query = extend(draft.query, '&', inQuery(value, parameter, tool));
  else if (parameter.in === 'querystring') draft.query = extend(draft.query, '&', asQuery(value, parameter, tool));
  else if (parameter.in === 'header')
    setOwn(draft.headers, parameter.name.toLowerCase(), inHeader(value, parameter, tool));
  else {
    const cookies = extend(draft.headers.cookie ?? '', '; ', inCookie(value, parameter, tool));
    if (cookies) draft.headers.cookie = cookies;
  }
}

const extend = (text: string, separator: string, more: string): string =>
  text && more ? text + separator + more : text || more;
