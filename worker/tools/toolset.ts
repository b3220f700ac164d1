import type { Schema } from '../catalog.ts';
import { isRecord } from '../json.ts';
import { nearest } from '../nearest.ts';
import { ToolError, type ToolResult } from '../outcome.ts';
import { checkArguments } from '../request/index.ts';
import type { Visit } from '../visit.ts';

/** One way of showing the tools to a client. */
export interface Toolset {
  /** Each a `Listing` as JSON text. A list that is given twice has not changed. */
  list(visit: Visit): readonly string[];
  /** Throws `InvalidParams` for a name that is not of this mode. */
  call(name: string, args: Record<string, unknown>, visit: Visit): Promise<ToolResult>;
}

/** A fault in the request itself, which is answered with a JSON-RPC error in place of a result. */
export class InvalidParams extends ToolError {
  override name = 'InvalidParams';
}

/** `known` holds only what this caller may see. */
export function unknownName(kind: string, name: string, known: readonly { name: string }[]): string {
  const near = nearest(
    name,
    known.map((each) => each.name),
    3,
  );
  return `Unknown ${kind} ${JSON.stringify(name.slice(0, 100))}.${near.length > 0 ? ` Nearest: ${near.join(', ')}.` : ''}`;
}

/**
 * Checks the arguments of one of the gateway's own tools. Those that it only passes on to an operation are left to that
 * call, so that they may be as deep as in any mode, and an item of a batch fails alone.
 */
export function ownArguments<T>(name: string, input: Schema, args: Record<string, unknown>, { registry }: Visit): T {
  const [outer, passed] = [{ ...args }, {} as Record<string, unknown>];
  if (isRecord(args.arguments)) [outer.arguments, passed.arguments] = [{}, args.arguments];
  if (Array.isArray(args.batch)) [outer.batch, passed.batch] = [args.batch.map(() => ({})), args.batch];
  return { ...checkArguments({ name, input, schemas: registry.schemas }, outer), ...passed } as T;
}
