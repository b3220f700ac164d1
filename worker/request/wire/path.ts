import type { ParameterPlan, Plan } from '../../catalog.ts';
import { broken, type Fault } from '../check/fault.ts';

/** URL parsers resolve these in their encoded forms too, and servlet containers with a matrix after them. */
const LEAVES_ROUTE = /(?:^|\/)(?:(?:\.|%2e){0,2}(?:\/|$)|(?:\.|%2e){1,2};)/i;
const MEND = 'would change the route: a path segment cannot be empty, "." or ".."';

/** Joins the route. `texts` holds each path parameter's encoded text by its index, unless it was refused already. */
export function writePath({ route, parameters }: Plan, texts: (string | undefined)[], faults: Fault[]): string {
  let path = '';
  const spans: [parameter: ParameterPlan, start: number, end: number][] = [];
  for (const part of route) {
    let text = typeof part === 'string' ? part : texts[part];
    // A value that is a piece of a URL, such as an Azure scope, may bring the slash that the template has already.
    if (typeof part === 'number' && parameters[part]?.allowReserved && path.endsWith('/'))
      text = text?.replace(/^\//, '');
    if (typeof part === 'number' && text !== undefined)
      spans.push([parameters[part] as ParameterPlan, path.length, path.length + text.length]);
    path += text ?? '_';
  }

  // Whole segments are judged, since two harmless values can meet in one.
  for (const [{ argument, name }, start, end] of spans) {
    const next = path.indexOf('/', end);
    const segments = path.slice(path.lastIndexOf('/', start - 1) + 1, next < 0 ? undefined : next);
    const vanishes = start === end && argument !== undefined;
    if (vanishes || LEAVES_ROUTE.test(segments)) faults.push(broken(MEND, [argument ?? name]));
  }
  return path;
}
