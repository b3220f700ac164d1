// The `x-mcp` extension. Its mistakes are errors: a slip here could expose an operation that was meant to be hidden.
import type { Listing, ToolSettings } from '../../worker/catalog.ts';
import { isObject, type Json } from '../json.ts';
import { didYouMean } from '../problem.ts';
import type { Cursor } from './cursor.ts';
import { isRounded } from './schema/types.ts';

const TOOL_NAME = /^[A-Za-z_][A-Za-z0-9_-]{0,63}$/;

export interface Extension extends ToolSettings {
  /** Absent where no `x-mcp` applies. */
  enabled?: boolean;
  name?: string;
  title?: string;
  description?: string;
  annotations?: Partial<Listing['annotations']>;
}

type Rule = { expected: string; test(value: Json | undefined): boolean } | { keys: Rules; required?: string[] };
type Rules = Record<string, Rule>;

const TEXT: Rule = { expected: 'text', test: (value) => typeof value === 'string' && value.trim() !== '' };
const BOOLEAN = oneOf(true, false);

const TOOL: Rules = {
  name: {
    expected: 'at most 64 letters, digits, _ or -, starting with a letter or _',
    test: (value) => typeof value === 'string' && TOOL_NAME.test(value),
  },
  title: TEXT,
  description: TEXT,
  annotations: {
    keys: { readOnlyHint: BOOLEAN, destructiveHint: BOOLEAN, idempotentHint: BOOLEAN, openWorldHint: BOOLEAN },
  },
  select: TEXT,
  format: oneOf('json', 'table'),
  timeout_ms: wholeNumber(1),
  cache_ttl: wholeNumber(0),
  rate_limit: { keys: { limit: wholeNumber(1), period: oneOf(10, 60) }, required: ['limit'] },
};

const PARAMETER: Rules = { value: { expected: 'a value', test: (value) => value !== undefined && value !== null } };

/** The settings of the root, a path or an operation, laid over those that it inherits. */
export function extend(inherited: Extension, owner: Cursor): Extension {
  const own = read(owner, { keys: TOOL }) as Extension | boolean | undefined;
  if (own === undefined) return inherited;
  if (typeof own === 'boolean') return { ...inherited, enabled: own };
  return { ...inherited, ...own, annotations: { ...inherited.annotations, ...own.annotations }, enabled: true };
}

export function parameterExtension(parameter: Cursor): { hidden: boolean; fixed?: Json } {
  const own = read(parameter, { keys: PARAMETER, required: ['value'] });
  const value = isObject(own) ? own.value : undefined;
  // A 64-bit id keeps its digits only as it was typed.
  return { hidden: own === false, fixed: isRounded(value) ? parameter.at('x-mcp').text('value') : value };
}

function read(owner: Cursor, rule: Rule): Json | undefined {
  const value = owner.get('x-mcp');
  if (value === undefined || typeof value === 'boolean') return value;
  const cursor = owner.at('x-mcp');
  if (!isObject(value)) throw cursor.error('x-mcp must be true, false or an object', 'write false without quotes');
  check(cursor, 'x-mcp', rule);
  return value;
}

function check(cursor: Cursor, label: string, rule: Rule): void {
  if ('test' in rule) {
    if (rule.test(cursor.value)) return;
    const given = cursor.value === undefined ? 'it is missing' : `it is ${JSON.stringify(cursor.value)}`;
    throw cursor.error(`${label} must be ${rule.expected}, but ${given}`);
  }
  const known = Object.keys(rule.keys);
  const keys = `its keys are ${known.join(', ')}`;
  if (!isObject(cursor.value)) throw cursor.error(`${label} must be an object`, keys);
  for (const [key, child] of cursor.entries()) {
    if (!known.includes(key)) throw child.error(`${label} has no key "${key}"`, didYouMean(key, known) ?? keys);
  }
  for (const [key, inner] of Object.entries(rule.keys)) {
    if (rule.required?.includes(key) || cursor.has(key)) check(cursor.at(key), `${label}.${key}`, inner);
  }
}

function oneOf(...values: Json[]): Rule {
  return { expected: values.join(' or '), test: (value) => values.some((each) => each === value) };
}

function wholeNumber(least: number): Rule {
  return {
    expected: `a whole number of at least ${least}`,
    test: (value) => Number.isSafeInteger(value) && Number(value) >= least,
  };
}
