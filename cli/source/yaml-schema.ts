import * as yaml from 'js-yaml';
import { MAX_ALIASED_VALUES, MAX_DEPTH } from './limits.ts';

/** A number or boolean that was typed otherwise than JavaScript prints it. As a key, `007` then stays `007`. */
export class Spelled {
  readonly value: number | boolean;
  readonly text: string;
  // js-yaml calls toString on a key unless it is a plain object.
  readonly [Symbol.toStringTag] = 'Spelled';

  constructor(value: number | boolean, text: string) {
    this.value = value;
    this.text = text;
  }

  toString(): string {
    return this.text;
  }
}

// The published typings leave out js-yaml's `types`.
const { types } = yaml as unknown as { types: Record<'null' | 'bool' | 'int' | 'float' | 'merge', yaml.Type> };

function keepingSpelling(tag: 'bool' | 'int' | 'float'): yaml.Type {
  return new yaml.Type(`tag:yaml.org,2002:${tag}`, {
    kind: 'scalar',
    resolve: (text) => types[tag].resolve(text),
    construct(text: string) {
      const value: number | boolean = types[tag].construct(text);
      // JSON has no .inf or .nan.
      if (typeof value === 'number' && !Number.isFinite(value)) return text;
      return String(value) === text ? value : new Spelled(value, text);
    },
  });
}

/** The core schema and merge keys. Dates stay text, even with a tag. */
export const YAML_OPTIONS = {
  schema: yaml.FAILSAFE_SCHEMA.extend({
    implicit: [types.null, keepingSpelling('bool'), keepingSpelling('int'), keepingSpelling('float'), types.merge],
    explicit: ['timestamp', 'binary'].map((tag) => new yaml.Type(`tag:yaml.org,2002:${tag}`, { kind: 'scalar' })),
  }),
  // js-yaml counts the scalar at the bottom too, at times twice.
  maxDepth: MAX_DEPTH + 2,
  maxTotalMergeKeys: MAX_ALIASED_VALUES,
};
