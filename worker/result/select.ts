// `select`: JMESPath on the whole reply.

import { isRecord } from '../json.ts';
import { ToolError } from '../outcome.ts';
import { type Data, mapScalars } from './data.ts';
import { abridge } from './size.ts';
import { MAX_DEPTH } from './survey.ts';

const MAX_LENGTH = 4096;
/** `[@,@]|[@,@]|…` doubles its result at each step. */
const MAX_VALUES = 2_000_000;
const EXAMPLE = "It is a JMESPath expression, such as items[].{id: id, name: name} or items[?state=='open'] | [:10].";

interface Token {
  type: string;
  value: unknown;
  start: number;
}

/** The library's published types know only `search`. */
interface Jmespath {
  search(value: unknown, expression: string): unknown;
  compile(expression: string): unknown;
  tokenize(expression: string): Token[];
}

async function load(): Promise<Jmespath> {
  return (await import('jmespath')).default as Jmespath;
}

/** Finds what can be found without a reply, so that no request is sent for a result that cannot be given. */
export async function checkSelect(select: string): Promise<void> {
  if (select.length > MAX_LENGTH) throw new ToolError(`select is longer than the limit of ${MAX_LENGTH} characters.`);
  const jmespath = await load();
  try {
    checkCalls(jmespath.compile(select), jmespath);
  } catch (error) {
    throw new ToolError(`select is not valid: ${reasonOf(error)}. ${EXAMPLE}`);
  }
}

/** The library looks at a function's name and number of arguments only when it is called. */
function checkCalls(node: unknown, jmespath: Jmespath): void {
  if (typeof node !== 'object' || node === null || (isRecord(node) && node.type === 'Literal')) return;
  if (isRecord(node) && node.type === 'Function' && Array.isArray(node.children)) {
    try {
      jmespath.search(null, `${node.name}(${node.children.map(() => '@')})`);
    } catch (error) {
      if (/^(?:Unknown function|ArgumentError)/.test(reasonOf(error))) throw error;
    }
  }
  for (const child of Object.values(node)) checkCalls(child, jmespath);
}

/** A failure leaves the reply whole: the API has acted, and calling it again may not be safe. */
export async function applySelect(data: Data, select: string): Promise<{ value?: unknown; note?: string }> {
  const jmespath = await load();
  const longs = new Map<unknown, bigint>();
  try {
    const found = jmespath.search(data.long ? withoutLongs(data.value, longs) : data.value, mend(select, jmespath));
    checkSize(found, 0, { left: MAX_VALUES });
    // The library finds `constructor` on every object.
    const value = mapScalars(found, (each) => (typeof each === 'function' ? null : (longs.get(each) ?? each ?? null)));
    return { value, note: value === null ? `select matched nothing. ${outline(data.value)}` : undefined };
  } catch (error) {
    return { note: `select failed, so this is the reply without it: ${reasonOf(error)}.` };
  }
}

/** JMESPath has no long integers, so it sees them as strings. `longs` learns the way back, where it is certain. */
function withoutLongs(value: unknown, longs: Map<unknown, bigint>): unknown {
  const strings: string[] = [];
  const copy = mapScalars(value, (each) => {
    if (typeof each === 'string') strings.push(each);
    if (typeof each !== 'bigint') return each;
    longs.set(String(each), each);
    return String(each);
  });
  for (const each of strings) longs.delete(each);
  return copy;
}

/** Quotes long integers, to match the data, and turns `sort` into `sort_by`: the library's `sort` puts 10 before 9. */
function mend(select: string, jmespath: Jmespath): string {
  const tokens = jmespath.tokenize(select);
  const sorts: boolean[] = [];
  const pieces = tokens.map(({ type, value, start }, at) => {
    const piece = select.slice(start, tokens[at + 1]?.start);
    const isSort = (index: number): boolean =>
      tokens[index]?.type === 'UnquotedIdentifier' &&
      tokens[index].value === 'sort' &&
      tokens[index + 1]?.type === 'Lparen';
    if (isSort(at)) return 'sort_by';
    if (type === 'Lparen') sorts.push(isSort(at - 1));
    if (type === 'Rparen' && sorts.pop()) return `,&@${piece}`;
    return type === 'Literal' && !Number.isSafeInteger(value) ? piece.replace(/^`\s*(-?\d+)\s*`/, "'$1'") : piece;
  });
  return pieces.join('');
}

function checkSize(value: unknown, depth: number, budget: { left: number }): void {
  budget.left -= typeof value === 'string' ? 1 + (value.length >> 4) : 1;
  if (budget.left < 0 || depth >= MAX_DEPTH) throw new RangeError('its result is too large or too deep');
  if (typeof value === 'object' && value !== null)
    for (const each of Object.values(value)) checkSize(each, depth + 1, budget);
}

function outline(value: unknown): string {
  if (Array.isArray(value)) return `The reply is a list of ${value.length}: start with [] or [0].`;
  return isRecord(value)
    ? `The reply has: ${abridge(Object.keys(value).join(', '), 300)}.`
    : 'The reply has no fields.';
}

function reasonOf(error: unknown): string {
  return abridge(error instanceof Error ? error.message : String(error), 200).replace(/\.$/, '');
}
