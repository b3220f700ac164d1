import { ToolError } from '../../outcome.ts';
import type { Schemas } from '../../registry.ts';
import { clip, explain, listed, showPath } from './explain.ts';
import type { Fault } from './fault.ts';

const MAX_LINES = 20;
const MAX_LINE_LENGTH = 600;
const MAX_OTHER_NAMES = 50;

/** One error for all of a call's faults. The arguments share its lines, so that a bad list hides no other. */
export function refusal({ name, schemas }: { name: string; schemas: Schemas }, faults: Fault[]): ToolError {
  const byArgument = new Map<string, Fault[]>();
  for (const fault of faults) {
    const argument = showPath(fault.path.slice(0, 1));
    const group = byArgument.get(argument);
    if (group) group.push(fault);
    else byArgument.set(argument, [fault]);
  }

  const share = Math.max(1, Math.floor(MAX_LINES / byArgument.size));
  const lines = new Set<string>();
  const untold: string[] = [];
  for (const [index, [argument, group]] of [...byArgument].entries()) {
    const told = index < MAX_LINES ? group.slice(0, share) : [];
    for (const fault of told) lines.add(clip(`- ${showPath(fault.path)}: ${explain(fault, schemas)}`, MAX_LINE_LENGTH));
    if (told.length < group.length) untold.push(argument);
  }
  if (untold.length > 0) lines.add(`There are more faults in: ${listed(untold, MAX_OTHER_NAMES)}.`);
  return new ToolError([`${name} was not called. Correct these arguments and call it again:`, ...lines].join('\n'));
}
