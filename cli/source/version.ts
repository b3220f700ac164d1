import type { DataFile } from '../description.ts';
import { isObject, type Json, type JsonObject, member } from '../json.ts';
import { GatewrightError } from '../problem.ts';

/** `2.0`, or a full 3.x version. Whichever of the two fields holds it, the number decides. */
export function versionOf({ value, locate }: DataFile): string {
  const field = ['openapi', 'swagger'].find((key) => /^(?:string|number)$/.test(typeof member(value, key)));
  if (!field) {
    throw new GatewrightError('this is not an OpenAPI description: it has no "openapi" or "swagger" version', {
      place: { file: locate([]).file },
      hint: hintFor(value),
    });
  }
  const written = String(member(value, field)).trim();
  if (/^v?2(?:\.0){0,2}$/.test(written)) return '2.0';
  const [, major, minor = '0', patch = '0'] = /^v?(3)(?:\.(\d+)(?:\.(\d+(?:-[\w.]+)?)|\.x)?)?$/.exec(written) ?? [];
  if (major) return `${major}.${minor}.${patch}`;
  throw new GatewrightError(`unknown OpenAPI version ${JSON.stringify(written)}`, {
    place: locate([field]),
    hint: "this is the format's version, not the API's: 2.0, 3.0.x, 3.1.x or 3.2.x",
  });
}

function hintFor(value: Json): string {
  const fields: JsonObject = isObject(value) ? value : {};
  if (String(value).startsWith('version https://git-lfs')) return 'it is a Git LFS pointer: run git lfs pull';
  if (fields.paths) return 'add a first line such as openapi: 3.1.0';
  if (fields.overlay) return 'it is an overlay: pass it with --overlay';
  if (fields.asyncapi) return 'it is AsyncAPI, which describes no HTTP operations';
  if (fields.swaggerVersion) return 'it is Swagger 1: convert it to 2.0 or later';
  if (fields.info && fields.item) return 'it is a Postman collection: convert it with gatewright transform import';
  if (fields.requests && fields.order) return 'it is a Postman collection of version 1: export it as version 2.1';
  if (fields._postman_variable_scope)
    return 'it is a Postman environment: give the collection, and its URL as target_url';
  if (member(fields.log, 'entries')) return 'it is a HAR file: use "Copy all as cURL" in the browser instead';
  if (/Invoke-(?:WebRequest|RestMethod)/.test(JSON.stringify(value)))
    return 'it is PowerShell: use "Copy as cURL" instead';
  return 'give the main file of the description, which starts with a line such as openapi: 3.1.0';
}
