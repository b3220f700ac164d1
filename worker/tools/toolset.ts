import type { Listing } from '../catalog.ts';
import { nearest } from '../nearest.ts';
import { ToolError, type ToolResult } from '../outcome.ts';

/** What one request is shown, and can call. */
export interface Toolset {
  list(): readonly { listing: Listing; listingText: string }[];
  call(name: string, args: unknown): Promise<ToolResult>;
}

export class UnknownTool extends ToolError {
  override name = 'UnknownTool';

  /** `known` holds only names that this caller may see. */
  constructor(name: string, known: string[]) {
    const near = nearest(name, known, 3);
    super(`Unknown tool ${JSON.stringify(name.slice(0, 100))}.${near.length ? ` Nearest: ${near.join(', ')}.` : ''}`);
  }
}
