import type { Json } from '../../json.ts';
import type { Filter } from '../engine/guard.ts';
import { camelCase, constantCase, kebabCase, pascalCase, slug, snakeCase } from './case.ts';
import { js, json, toml, yaml } from './literal.ts';
import { docComment, lines, markdown, oneLine } from './text.ts';
import { tsType } from './typescript.ts';

function onText(filter: (text: string) => unknown): Filter {
  return (value: unknown) => {
    // A macro returns a String object.
    if (typeof value !== 'object' || value instanceof String) return filter(String(value));
    throw new Error(`it takes text, not ${value === null ? 'null' : 'a list or a map'}`);
  };
}

function onData(filter: (value: Json, layout?: number) => string): Filter {
  const plain = (_: string, value: unknown): unknown => (value instanceof String ? String(value) : value);
  return (value: unknown, layout?: number) => filter(JSON.parse(JSON.stringify(value, plain)), layout);
}

/** These stand beside Nunjucks's own. */
export const FILTERS: Record<string, Filter> = {
  camel_case: onText(camelCase),
  pascal_case: onText(pascalCase),
  snake_case: onText(snakeCase),
  kebab_case: onText(kebabCase),
  constant_case: onText(constantCase),
  slug: onText(slug),
  lines: onText(lines),
  one_line: onText(oneLine),
  markdown: onText(markdown),
  doc_comment: onText(docComment),
  json: onData(json),
  yaml: onData(yaml),
  toml: onData(toml),
  js: onData(js),
  ts_type: tsType,
};
