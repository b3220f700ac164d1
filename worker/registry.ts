import type { CustomTool } from './api.ts';
import type { Api, Card, Catalog, Listing, Plan, Schema, ToolEntry } from './catalog.ts';
import { OptionError } from './options.ts';

/** The catalog's shared schemas, each parsed when it is first needed. */
export class Schemas {
  /** By `$ref`, in the form that the validator takes. */
  readonly lookup: Record<string, Schema>;

  constructor(texts: readonly string[]) {
    const parsed = new Map<string, Schema>();
    const get = (_: object, ref: string): Schema | undefined => {
      const text = texts[Number(ref)];
      if (text !== undefined && !parsed.has(ref)) parsed.set(ref, JSON.parse(text));
      return parsed.get(ref);
    };
    this.lookup = new Proxy({}, { get });
  }

  resolve(schema: Schema): Schema {
    return schema.$ref === undefined ? schema : (this.lookup[schema.$ref] ?? {});
  }
}

/** One entry of the catalog. Its parts are parsed on first use, and kept. */
export class Tool {
  readonly name: string;
  /** `listing` as JSON text. */
  readonly listingText: string;
  /** Into `Catalog.tools`. */
  readonly index: number;
  readonly #entry: ToolEntry;
  readonly #registry: Registry;
  #listing?: Listing;
  #plan?: Plan;
  #card?: Card;

  constructor(entry: ToolEntry, index: number, registry: Registry) {
    [this.name, this.listingText] = entry;
    this.index = index;
    this.#entry = entry;
    this.#registry = registry;
  }

  get listing(): Listing {
    this.#listing ??= JSON.parse(this.listingText) as Listing;
    return this.#listing;
  }

  get plan(): Plan {
    this.#plan ??= JSON.parse(this.#entry[2]) as Plan;
    return this.#plan;
  }

  get card(): Card {
    this.#card ??= JSON.parse(this.#entry[3]) as Card;
    return this.#card;
  }

  get api(): Api {
    return this.#registry.catalog.apis[this.plan.api] as Api;
  }

  get schemas(): Schemas {
    return this.#registry.schemas;
  }
}

/** For a tool of which only this much is known. */
export function annotationsOver(readOnly: boolean): Listing['annotations'] {
  return { readOnlyHint: readOnly, destructiveHint: !readOnly, idempotentHint: readOnly, openWorldHint: true };
}

/** A tool that the user wrote, in the form of a generated one. */
export class Handwritten {
  readonly name: string;
  readonly listing: Listing;
  readonly listingText: string;
  readonly card: Pick<Card, 'summary' | 'readOnly'>;
  readonly definition: CustomTool<object>;

  constructor(definition: CustomTool<object>) {
    const { name, title = name, description, inputSchema, annotations } = definition;
    const readOnly = annotations?.readOnlyHint ?? false;
    this.name = name;
    this.listing = {
      name,
      title,
      description,
      inputSchema,
      annotations: { ...annotationsOver(readOnly), ...annotations },
    };
    this.listingText = JSON.stringify(this.listing);
    this.card = { summary: description.replace(/\n.*/s, ''), readOnly };
    this.definition = definition;
  }
}

/** Whatever can be called by name. */
export type Callable = Tool | Handwritten;

/** The catalog, opened for use. */
export class Registry {
  readonly catalog: Catalog;
  readonly schemas: Schemas;
  readonly tools: readonly Tool[];
  /** The user's own tools first. */
  readonly callables: readonly Callable[];
  readonly #byName = new Map<string, Callable>();

  constructor(catalog: Catalog, custom: CustomTool<object>[] = []) {
    this.catalog = catalog;
    this.schemas = new Schemas(catalog.schemas);
    this.tools = catalog.tools.map((entry, index) => new Tool(entry, index, this));
    this.callables = [...custom.map((definition) => new Handwritten(definition)), ...this.tools];
    for (const tool of this.callables) {
      if (this.#byName.has(tool.name))
        throw new OptionError(`two tools are named ${tool.name}: rename the one in custom.tools`);
      this.#byName.set(tool.name, tool);
    }
  }

  find(name: string): Callable | undefined {
    return this.#byName.get(name);
  }
}
