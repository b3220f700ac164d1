import type { Options } from './api.ts';

/** Options with their defaults filled in. */
export type Settings = Options & Required<Pick<Options, 'base_path' | 'public' | 'fetch'>>;

type Rule = [expected: string, holds: (value: unknown) => boolean];

const flag: Rule = ['true or false', (value) => typeof value === 'boolean'];
const texts: Rule = ['a list of strings', (value) => Array.isArray(value) && value.every(isText)];

const RULES: Record<keyof Options, Rule> = {
  base_path: ['a path such as "/mcp"', (value) => isText(value) && /^\/[^?#\s]*$/.test(value)],
  allowed_origins: texts,
  public: flag,
  fetch: ['a function', (value) => typeof value === 'function'],
};

/** Throws on a wrong option, so that a mistake stops the deploy and never loosens a running gateway. */
export function settle(options: Options): Settings {
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(RULES, name)) throw new TypeError(`createGateway: unknown option "${name}"`);
    const [expected, holds] = RULES[name as keyof Options];
    if (value !== undefined && !holds(value)) throw new TypeError(`createGateway: ${name} must be ${expected}`);
  }
  return {
    ...options,
    base_path: withoutLastSlash(options.base_path ?? '/mcp'),
    public: options.public ?? false,
    fetch: options.fetch ?? ((url, init) => fetch(url, init)),
  };
}

export function withoutLastSlash(path: string): string {
  return path.length > 1 && path.endsWith('/') ? path.slice(0, -1) : path;
}

function isText(value: unknown): value is string {
  return typeof value === 'string';
}
