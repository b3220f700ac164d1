import { isObject } from '../json.ts';
import { didYouMean } from '../problem.ts';
import type { Context } from './context.ts';
import { type Cursor, Fault } from './cursor.ts';
import { type Extension, extend } from './extension.ts';

const METHOD_KEYS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace', 'query'];

export interface Operation {
  context: Context;
  /** In upper case. */
  method: string;
  path: string;
  cursor: Cursor;
  /** Its path item, then those that the path item refers to. */
  items: Cursor[];
  operationId?: string;
  tags: string[];
  deprecated: boolean;
  extension: Extension;
  /** Why it cannot be read. It is reported only if no filter excludes the operation. */
  fault?: Fault;
}

/** In the description's order. Webhooks and callbacks are calls that the API makes, so they are none. */
export function operationsOf(context: Context): Operation[] {
  const defaults = extend({}, context.root);
  const operations: Operation[] = [];
  const [paths, unreadable] = attempt(context.root.at('paths'), (cursor) => context.references.follow(cursor));
  if (unreadable) throw unreadable.cursor.error(unreadable.message, unreadable.hint);
  if (paths.value && !isObject(paths.value)) throw paths.error('paths must be a map from each path to its operations');

  for (const [path, item] of [...paths.entries(), ...context.root.at('x-ms-paths').entries()]) {
    if (path.startsWith('x-')) continue;
    const [items, broken] = attempt([item], () => context.references.chain(item));
    const inherited = items.reduceRight(extend, defaults);
    const add = (method: string, written: Cursor, known?: Fault): void => {
      const [cursor, fault] = attempt(written, (each) => readOperation(each, context));
      const operationId = cursor.text('operationId');
      const [tags, deprecated] = [cursor.texts('tags'), cursor.flag('deprecated') ?? false];
      const extension = extend(inherited, cursor);
      const common = { context, method, path, cursor, items, operationId, tags, deprecated, extension };
      operations.push({ ...common, fault: known ?? fault ?? misplaced(item) });
    };
    if (broken) add('*', item, broken);
    else if (item.value && !isObject(item.value)) {
      add('*', item, new Fault(item, 'the path item is not an object', 'list its operations by method: get, post'));
    }
    for (const [method, [cursor, fault]] of methodsOf(items)) add(method, cursor, fault);
  }
  return operations;
}

/** Nothing has upgraded what stands under AutoRest's extension, or loaded its references. */
function misplaced(item: Cursor): Fault | undefined {
  if (item.parent?.key !== 'x-ms-paths') return undefined;
  return new Fault(item, 'it stands under x-ms-paths', 'move it under paths, where a path may have a query too');
}

function methodsOf(items: Cursor[]): Map<string, [Cursor, Fault?]> {
  const found = new Map<string, [Cursor, Fault?]>();
  const add = (key: string, cursor: Cursor, fault?: Fault): void => {
    if (!found.has(key.toUpperCase())) found.set(key.toUpperCase(), [cursor, fault]);
  };
  for (const [key, cursor] of items.flatMap((item) => item.entries())) {
    if (METHOD_KEYS.includes(key)) add(key, cursor);
    else if (key === 'additionalOperations') for (const entry of cursor.entries()) add(...entry);
    else if (!key.startsWith('x-') && (cursor.has('responses') || cursor.has('operationId'))) {
      const hint = didYouMean(key, METHOD_KEYS) ?? 'other methods belong under additionalOperations';
      add(key, cursor, new Fault(cursor, `a path item has no method "${key}"`, hint));
    }
  }
  return found;
}

function readOperation(written: Cursor, context: Context): Cursor {
  const cursor = context.references.follow(written);
  if (isObject(cursor.value)) return cursor;
  throw new Fault(cursor, 'the operation is not an object', 'give it at least a summary or responses');
}

/** What `read` makes of `value`, or else `value` itself with the fault. */
function attempt<T>(value: T, read: (value: T) => T): [T, Fault?] {
  try {
    return [read(value)];
  } catch (error) {
    if (error instanceof Fault) return [value, error];
    throw error;
  }
}
