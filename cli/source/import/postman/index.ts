// Postman collections, versions 2.0 and 2.1. `@scalar/postman-to-openapi` is not used: it merges requests that share
// a path, which cannot be undone afterwards, and curl needs the step from example to operation anyway.
import type { DataFile } from '../../../description.ts';
import { isObject, type Json, member, type Path, valueAt } from '../../../json.ts';
import type { Place, Warn } from '../../../problem.ts';
import { describe, type Examples } from '../describe.ts';
import { Secrets } from '../secrets.ts';
import { Variables } from '../variables.ts';
import { descriptionOf, listOf, textOf } from './fields.ts';
import { exampleOf, type Scope } from './request.ts';

export function importPostman(file: DataFile, warn: Warn): DataFile {
  const root = member(file.value, 'item') ? [] : ['collection'];
  const info = valueAt(file.value, [...root, 'info']);
  const secrets = new Secrets();
  const found: Pick<Examples, 'examples' | 'folders'> = { examples: [], folders: new Map() };

  function visit(item: Json | undefined, path: Path, outer: Scope): void {
    const scope = scopeOf(item, outer);
    const items = member(item, 'item');
    const place = (): Place => file.locate(path);
    if (Array.isArray(items)) {
      const name = path === root ? '' : textOf(item, 'name').trim();
      if (name) found.folders.set(name, found.folders.get(name) ?? descriptionOf(item));
      const folders = name ? [...new Set([...scope.folders, name])] : scope.folders;
      for (const [index, each] of items.entries()) visit(each, [...path, 'item', index], { ...scope, folders });
    } else if (member(item, 'request')) {
      found.examples.push({
        ...exampleOf(item, scope, (message, hint) => warn({ message, hint, place: place() })),
        place,
      });
    } else {
      warn({
        message: 'this item is neither a request nor a folder',
        place: place(),
        hint: 'give it "request" or "item"',
      });
    }
  }

  visit(valueAt(file.value, root), root, { variables: new Variables(secrets), secrets, folders: [] });
  const about = {
    title: textOf(info, 'name'),
    description: descriptionOf(info),
    version: textOf(info, 'version') || undefined,
  };
  return describe({ ...found, file: file.locate([]).file, info: about, secrets }, warn);
}

function scopeOf(item: Json | undefined, outer: Scope): Scope {
  const own = listOf(item, 'variable').filter((variable) => member(variable, 'disabled') !== true);
  const variables = own.length > 0 ? outer.variables.inner() : outer.variables;
  for (const variable of own) {
    const isSecret = member(variable, 'type') === 'secret' || member(variable, 'secret') === true;
    variables.define(textOf(variable, 'key') || textOf(variable, 'id'), textOf(variable, 'value'), isSecret);
  }
  const auth = [valueAt(item, ['request', 'auth']), member(item, 'auth')].find(
    (each) => isObject(each) && each.type && each.type !== 'inherit',
  );
  return { ...outer, variables, auth: auth ?? outer.auth };
}
