import type { Path } from '../check/fault.ts';

/** A valid value that its place in the request cannot carry safely. The message follows the value's path. */
export class Unsendable extends Error {
  override name = 'Unsendable';
  readonly path: Path = [];
}

/** Runs `write` for a member of a value, so that a refusal says which. */
export function within<T>(key: string | number, write: () => T): T {
  try {
    return write();
  } catch (error) {
    if (error instanceof Unsendable) error.path.unshift(key);
    throw error;
  }
}
