import { isObject, type Json, type JsonObject, type Path, setMember } from '../json.ts';

/** A deep copy in which `change` may replace any value, from the top down. It must copy `path` to keep it. */
export function mapJson(root: Json, change: (value: Json, path: Path) => Json): Json {
  const path: (string | number)[] = [];

  function copyMember(value: Json, key: string | number): Json {
    path.push(key);
    const result = copy(value);
    path.pop();
    return result;
  }

  function copy(original: Json): Json {
    const value = change(original, path);
    if (Array.isArray(value)) return value.map(copyMember);
    if (!isObject(value)) return value;
    const object: JsonObject = {};
    for (const [key, inner] of Object.entries(value)) setMember(object, key, copyMember(inner, key));
    return object;
  }

  return copy(root);
}
