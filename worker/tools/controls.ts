// What a caller may say about a call, beside its arguments. Every mode takes the same.
import type { Schema } from '../catalog.ts';
import type { Settings } from '../settings.ts';

export interface Controls {
  select?: string;
  format?: 'json' | 'table';
  dry_run?: boolean;
  confirm?: string;
  /** The id of a kept reply, to read in place of calling the API. */
  result?: string;
}

export const CONTROLS: Record<keyof Controls, Schema> = {
  select: { type: 'string', description: 'JMESPath over the reply' },
  format: { type: 'string', enum: ['json', 'table'] },
  dry_run: { type: 'boolean' },
  confirm: { type: 'string' },
  result: { type: 'string' },
};

/** The result that calls for `result` says how to use it, so it is listed only where there can be one. */
export function listedControls({ keep_results }: Settings): Record<string, Schema> {
  const { result, ...always } = CONTROLS;
  return keep_results ? CONTROLS : always;
}
