// What an operation answers, read from the description itself: a listing's output schema is cut short, or absent.
import { fromPointer, type Json } from '../../json.ts';
import type { Cursor } from '../cursor.ts';
import type { References } from '../references.ts';

export interface Reply {
  /** The names of its fields, down to those of the records that it lists. */
  fields: string[];
  /** Present where it lists records: what the description calls them, by property and by schema. */
  listed?: string[];
}

const MAX_DEPTH = 2;
/** Of schemas read for one reply. It keeps the build linear, whatever the schemas' graph. */
const MAX_VISITS = 300;
const NOTHING: Reply = { fields: [] };

/** Never warns and never throws: the compiler has already reported what is broken. */
export class Replies {
  readonly #references: References;
  readonly #read = new Map<Json | undefined, Reply>();

  constructor(references: References) {
    this.#references = references;
  }

  of(operation: Cursor): Reply {
    const schemas = this.#successes(operation).flatMap((response) =>
      response
        .at('content')
        .entries()
        .map(([, media]) => this.#follow(this.#follow(media).at('schema'))),
    );
    const schema = schemas.find(({ value }) => value);
    if (!schema) return NOTHING;
    const reply = this.#read.get(schema.value) ?? this.#survey(schema);
    this.#read.set(schema.value, reply);
    return reply;
  }

  /** The operations that its Link Objects lead to: each an operationId, or the keys of a pointer joined by spaces. */
  linksOf(operation: Cursor): string[] {
    return this.#successes(operation)
      .flatMap((response) => response.at('links').entries())
      .map(([, link]) => this.#follow(link))
      .flatMap((link) => link.text('operationId') ?? fromPointer(link.text('operationRef') ?? '')?.join(' ') ?? []);
  }

  #successes(operation: Cursor): Cursor[] {
    const responses = this.#follow(operation.at('responses')).entries();
    return responses.filter(([status]) => /^2|^default$/.test(status)).map(([, response]) => this.#follow(response));
  }

  #survey(root: Cursor): Reply {
    const fields = new Set<string>();
    const listed = new Set<string>();
    const queue = [{ written: root, depth: 0, inList: false, name: '' }];
    for (const { written, ...place } of queue) {
      const schema = this.#follow(written);
      const add = (next: Cursor, change: Partial<typeof place> = {}): void => {
        if (queue.length < MAX_VISITS) queue.push({ ...place, written: next, ...change });
      };
      const properties = schema.at('properties').entries();
      if (place.inList && (properties.length > 0 || schema.has('allOf'))) {
        listed.add(place.name).add(schema === written ? (schema.text('title') ?? '') : String(schema.key));
      }
      for (const key of ['allOf', 'oneOf', 'anyOf']) for (const branch of schema.at(key).items()) add(branch);
      if (schema.has('items')) add(schema.at('items'), { inList: true });
      for (const [name] of properties) fields.add(name);
      // What a record holds is not what the reply is about.
      if (place.inList || place.depth === MAX_DEPTH) continue;
      if (place.depth > 0 && schema.at('properties').has('id')) continue;
      for (const [name, property] of properties)
        add(property, { depth: place.depth + 1, name: `${place.name} ${name}` });
    }
    return { fields: [...fields], ...(listed.size > 0 && { listed: [...listed] }) };
  }

  #follow(cursor: Cursor, hops = 0): Cursor {
    const ref = cursor.get('$ref');
    const target = typeof ref === 'string' && hops < 8 ? this.#references.find(ref, cursor) : undefined;
    return target ? this.#follow(target, hops + 1) : cursor;
  }
}
