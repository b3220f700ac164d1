import type { JsonObject } from '../cli/json.ts';
import { walkLinked } from '../cli/source/walk.ts';

/** The caller sends the headers that `h` names. As arguments, a model would be asked for what it cannot know. */
export function hideForwarded(document: JsonObject, headers: string[]): void {
  if (headers.length === 0) return;
  walkLinked(document, (object, kind) => {
    const name = kind === 'parameter' && object.in === 'header' && object.name;
    if (typeof name === 'string' && headers.includes(name.toLowerCase())) {
      Object.assign(object, { required: false, 'x-mcp': false });
    }
    return kind !== 'schema';
  });
}
