import { fromPointer, isObject, type Json, type JsonObject, toPointer, valueAt } from '../../json.ts';
import { pascalCase } from '../filters/case.ts';

const BRANCHES = ['allOf', 'anyOf', 'oneOf'];
const SUBSCHEMAS = [...BRANCHES, 'prefixItems', 'items', 'additionalProperties', 'not'];
const SCHEMA_MAPS = ['properties', 'patternProperties'];

/** The named schemas of some descriptions, rewritten so that each `$ref` is the name of one of them. */
export class NamedSchemas {
  readonly byName = new Map<string, JsonObject>();
  /** For each document, the name that each pointer has. */
  private readonly names = new Map<JsonObject, Map<string, string>>();
  private readonly taken = new Set<string>();

  constructor(apis: readonly { name: string; document: JsonObject }[]) {
    for (const { name: api, document } of apis) {
      const schemas = valueAt(document, ['components', 'schemas']);
      const keys = Object.keys(isObject(schemas) ? schemas : {});
      const names = new Map(
        keys.map((key) => [toPointer(['components', 'schemas', key]), this.claim(`${api} ${key}`)]),
      );
      this.names.set(document, names);
      for (const [n, name] of [...names.values()].entries()) {
        const linked = this.link(document, valueAt(schemas, [keys[n] ?? '']));
        this.byName.set(name, isObject(linked) ? linked : {});
      }
    }
    // Cutting `allOf` first lets a parent stay the union of its subtypes.
    for (const keywords of [['allOf'], BRANCHES]) {
      for (const [name, schema] of this.byName) this.byName.set(name, this.untangled(name, schema, keywords));
    }
  }

  /** A copy of a schema of `document`. What it refers to is named where it has a name, and otherwise copied in. */
  link(document: JsonObject, schema: Json | undefined, open: readonly string[] = []): Json {
    if (Array.isArray(schema)) return schema.map((each) => this.link(document, each, open));
    if (!isObject(schema)) return schema ?? {};
    const { $ref, ...copy } = schema;
    for (const keyword of SUBSCHEMAS) if (keyword in copy) copy[keyword] = this.link(document, copy[keyword], open);
    for (const keyword of SCHEMA_MAPS) {
      const map = copy[keyword];
      if (!isObject(map)) continue;
      copy[keyword] = Object.fromEntries(
        Object.entries(map).map(([key, each]) => [key, this.link(document, each, open)]),
      );
    }
    const path = typeof $ref === 'string' ? fromPointer($ref) : undefined;
    if (!path || open.includes(toPointer(path))) return copy;
    const name = this.names.get(document)?.get(toPointer(path));
    if (name) return { $ref: name, ...copy };
    const target = this.link(document, valueAt(document, path), [...open, toPointer(path)]);
    return { ...(isObject(target) && target), ...copy };
  }

  /** An identifier in most languages, and a file name on any disk. */
  private claim(key: string): string {
    const base = pascalCase(key).replace(/^(?!\p{L})/u, 'Model');
    let name = base;
    for (let n = 2; this.taken.has(name.toLowerCase()); n++) name = `${base}${n}`;
    this.taken.add(name.toLowerCase());
    return name;
  }

  /** No language lets a type be made of itself. A branch that leads back to `name` keeps only its own keywords. */
  private untangled(
    name: string,
    schema: JsonObject,
    keywords: string[],
    isBranch = keywords === BRANCHES,
  ): JsonObject {
    const { $ref, ...rest } = schema;
    let copy = { ...schema };
    if (isBranch && typeof $ref === 'string' && this.leadsTo(name, { $ref }, new Set())) {
      const own = Object.entries(this.byName.get($ref) ?? {}).filter(([key]) => ![...BRANCHES, '$ref'].includes(key));
      copy = { ...Object.fromEntries(own), ...rest };
    }
    for (const keyword of keywords) {
      const branches = schema[keyword];
      if (!Array.isArray(branches)) continue;
      copy[keyword] = branches.map((branch) =>
        isObject(branch) ? this.untangled(name, branch, keywords, true) : branch,
      );
    }
    return copy;
  }

  private leadsTo(name: string, schema: Json | undefined, seen: Set<string>): boolean {
    if (!isObject(schema)) return false;
    const { $ref } = schema;
    if ($ref === name) return true;
    const next: (Json | undefined)[] = BRANCHES.flatMap((keyword) => schema[keyword] ?? []);
    if (typeof $ref === 'string' && !seen.has($ref)) {
      seen.add($ref);
      next.push(this.byName.get($ref));
    }
    return next.some((each) => this.leadsTo(name, each, seen));
  }
}
