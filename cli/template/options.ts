// Where values become the options of the compiler and of the runtime. Both use the values' own names.
import { join } from 'node:path';
import type { ApiOptions } from '../compile/index.ts';
import { type Json, type JsonObject, member, valueAt } from '../json.ts';
import { BUILT_IN_TEMPLATES } from './locate.ts';
import type { Template } from './template.ts';
import { merged } from './values/assign.ts';
import type { Slot } from './values/resolve.ts';

const MCP = join(BUILT_IN_TEMPLATES, 'mcp');

/** Whether a template is `mcp`, or extends it. */
export function isGateway({ manifests }: Template): boolean {
  return manifests.some(({ folder }) => folder.path === MCP);
}

/** What `compile` takes for one API: each `per_api` value of common.yaml, with the API's own setting on top. */
export function compileOptions({ declarations }: Template, values: JsonObject, api: string): ApiOptions {
  const own = valueAt(values, ['apis', api]);
  const options: JsonObject = {};
  for (const { name, owner, perApi } of declarations) {
    const [key = ''] = name.split('.');
    const value = perApi && owner === BUILT_IN_TEMPLATES ? overlaid(member(values, key), member(own, key)) : undefined;
    if (value !== undefined) options[key] = value;
  }
  return options;
}

/** What `createGateway` takes: each value that is set and that the `mcp` template itself brings. */
export function gatewayOptions(values: JsonObject, slots: readonly Slot[]): JsonObject {
  let options: JsonObject = {};
  for (const { path, declaration } of slots) {
    const value = declaration.owner === MCP ? valueAt(values, path) : undefined;
    if (value === undefined) continue;
    const nested = path.reduceRight((inner, key) => ({ [key]: inner }), value);
    options = merged(options, nested) as JsonObject;
  }
  return options;
}

function overlaid(shared: Json | undefined, own: Json | undefined): Json | undefined {
  return own === undefined ? shared : merged(shared, own);
}
