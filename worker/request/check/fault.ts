import type { Schema } from '../../catalog.ts';

export type Path = (string | number)[];

/** Data, not prose: most faults belong to a branch of a union that was not meant, and are never shown. */
export type Fault = { path: Path } & (
  | { kind: 'mismatch'; value: unknown; wanted: Schema[] }
  /** `instead` names fields of the same object, any of which would do. */
  | { kind: 'missing'; wanted?: Schema; instead?: string[] }
  | { kind: 'unknown'; known: string[] }
  | { kind: 'ruled'; rule: string; schema: Schema }
  | { kind: 'broken'; text: string }
);

export interface Verdict {
  /** The value that was given, by identity, unless something in it was coerced. */
  value: unknown;
  /** Their paths start at the value. */
  faults: Fault[];
}

export function broken(text: string, path: Path = []): Fault {
  return { kind: 'broken', path, text };
}

export function under(key: string | number, fault: Fault): Fault {
  return { ...fault, path: [key, ...fault.path] };
}
