// What a catalog and its options ask of the project around them. The runtime's own rules decide, so that render and
// the Worker cannot disagree.
import type { Options } from '../../worker/api.ts';
import { OptionError } from '../../worker/options.ts';
import { type Settings, settle } from '../../worker/settings.ts';
import type { Compilation } from '../compile/index.ts';
import type { JsonObject } from '../json.ts';
import { GatewrightError, type Warn } from '../problem.ts';
import { reviewAccess, reviewProducts } from './review.ts';

export { type Bindings, bindingsOf } from './bindings.ts';
export { accessNotes } from './notes.ts';
export { type Secret, secretsOf } from './secrets.ts';

export function reviewGateway(compilation: Compilation, options: JsonObject, warn: Warn): void {
  const settings = settingsOf(compilation, options);
  reviewAccess(compilation, settings, warn);
  reviewProducts(compilation, settings, warn);
}

/** Throws where the Worker would refuse to start. */
export function settingsOf({ catalog }: Compilation, options: JsonObject): Settings {
  try {
    return settle(options as Options, catalog);
  } catch (error) {
    throw error instanceof OptionError ? new GatewrightError(error.message) : error;
  }
}
