import type { Schema } from '../catalog.ts';

/** How a result is to be presented. */
export interface Shaping {
  /** Bounds the text blocks together, and structured content as JSON, each in UTF-8 bytes. */
  maxBytes: number;
  /** A JMESPath expression that has passed `checkSelect`. */
  select?: string;
  format?: 'json' | 'table';
  /** What the client was promised, if anything: the tool's in direct mode, none behind a generic `execute` tool. */
  outputSchema?: Schema;
  /** Said after an error, in place of the usual next step (which secret to set, how many tries were made). */
  advice?: string;
  /** Called only when something is cut; stores the whole reply and resolves to a sentence on how to get the rest. */
  keep?: () => Promise<string>;
}
