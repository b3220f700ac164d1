// The `dynamic` template compiles at run time, so nothing that steers the compiler can be set when it is rendered.
import { join } from 'node:path';
import type { JsonObject } from '../json.ts';
import { GatewrightError } from '../problem.ts';
import { BUILT_IN_TEMPLATES } from './locate.ts';
import type { Manifest } from './manifest.ts';
import type { Declaration } from './values/declaration.ts';

/** Whether a template is `dynamic`, or extends it. */
export function isDynamic(manifests: readonly Manifest[]): boolean {
  return manifests.some(({ folder }) => folder.path === join(BUILT_IN_TEMPLATES, 'dynamic'));
}

/** `spec` and `overlays` stay, since SOURCE and --overlay set them, and deserve a better answer than "unknown". */
export function withoutCompilerValues(declarations: readonly Declaration[]): Declaration[] {
  return declarations.filter(
    ({ name, owner }) => owner !== BUILT_IN_TEMPLATES || ['name', 'spec', 'overlays'].includes(name),
  );
}

export function refuseDescription({ spec, overlays }: JsonObject): void {
  if (!spec && !(Array.isArray(overlays) && overlays.length > 0)) return;
  throw new GatewrightError('the dynamic template takes no description or overlay', {
    code: 'usage',
    hint: 'leave it out, since each request names its description with ?s=URL, or use the mcp template',
  });
}
