import { ToolError } from '../../outcome.ts';

const MAX_DEPTH = 64;

/** Throws where lists and objects nest too deep. `depth` counts those that hold `value`, the arguments among them. */
export function limitDepth(value: unknown, depth: number): void {
  if (typeof value !== 'object' || value === null) return;
  if (depth > MAX_DEPTH) throw tooDeep();
  for (const member of Array.isArray(value) ? value : Object.values(value)) limitDepth(member, depth + 1);
}

export function tooDeep(): ToolError {
  return new ToolError(`The arguments are nested too deep: the limit is ${MAX_DEPTH} levels. Send a flatter value.`);
}
